# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
#
# What the tests of lcdctl on the host start with. They see it through its preview.

# shellcheck source=selftests/support/lib/ktap.sh
. "$top/selftests/support/lib/ktap.sh"

tmp=$(mktemp -d)
trap 'rm -r "$tmp"' EXIT
export XDG_RUNTIME_DIR="$tmp/run" XDG_STATE_HOME="$tmp/state" LC_ALL=C.UTF-8

tear_down()
{
	rm -rf "${tmp:?}"/*
}

# Filter the pictures of a preview: | comes between rows, / between pictures, and no blank before either.
as_glass()
{
	sed -n 's/^│\(.*[^ ]\|\) *│$/\1|/p; s/^└.*/\//p' | tr -d '\n' | sed 's,|*/,/,g; s,/$,,'
}

# previews TEXT COMMAND...: on a panel of $size, or else a 16x4.
previews()
{
	text=$1
	shift
	lcdctl --preview "${size:-16x4}" "$@" >"$tmp/picture" || fail "lcdctl $* has failed"
	same "$(as_glass <"$tmp/picture")" "$text"
}

# gives FORMAT TEXT NAME=VALUE...: pages of that format, with those variables.
gives()
{
	format=$1 text=$2
	shift 2
	[ $# = 0 ] || lcdctl set "$@"
	previews "$text" status --format "$format"
}

# is_refused MESSAGE COMMAND...
is_refused()
{
	message=$1
	shift
	refused "$message" lcdctl --preview 16x2 "$@"
}
