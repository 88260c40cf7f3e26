# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# Checks on the simulated panel $rig.

# shows TEXT: the panel must show TEXT, with | between rows and no trailing blanks.
shows()
{
	glass=$(look "$rig" glass) || fail "cannot look at $rig"
	same "$glass" "$1"
}

shows_part()
{
	contains "$(look "$rig" glass)" "$1"
}

# shows_like PATTERN: an extended regular expression.
shows_like()
{
	glass=$(look "$rig" glass)
	printf '%s\n' "$glass" | grep -qE -- "$1" || fail "'$glass' is not like '$1'"
}

# has FIELD=VALUE...: the panel's state must have these values; see selftests/support/programs/look.c.
has()
{
	state=" $(look "$rig" state) "
	for field; do
		contains "$state" " $field "
	done
}
