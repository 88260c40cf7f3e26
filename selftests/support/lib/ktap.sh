# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Run shell functions as test cases, and report them in KTAP.

cases=0
failures=0
echo "KTAP version 1"

fail()
{
	printf '%s\n' "$*" >&2
	exit 1
}

# same ACTUAL EXPECTED
same()
{
	[ "$1" = "$2" ] || fail "got '$1', not '$2'"
}

# at_most NUMBER LIMIT
at_most()
{
	[ "$1" -le "$2" ] || fail "$1 is over $2"
}

# contains TEXT PART
contains()
{
	case $1 in
	*"$2"*) ;;
	*) fail "no '$2' in '$1'" ;;
	esac
}

# refused MESSAGE COMMAND...: the command must fail, and say so.
refused()
{
	message=$1
	shift
	said=$("$@" 2>&1) && fail "'$*' succeeded"
	contains "$said" "$message"
}

centiseconds()
{
	read -r uptime _ </proc/uptime
	echo "${uptime%.*}${uptime#*.}"
}

# within SECONDS COMMAND...: retry until the command succeeds.
within()
{
	deadline=$(($(centiseconds) + $1 * 100))
	shift
	while [ "$(centiseconds)" -lt $deadline ]; do
		("$@") 2>/dev/null && return
		sleep 0.1
	done
	"$@"
}

# soon COMMAND...: a machine that runs in real time sets PATIENCE, since its host may be busy.
soon()
{
	within "${PATIENCE:-3}" "$@"
}

# A suite may replace this. It runs after each case, and can fail it.
tear_down()
{
	:
}

# run FUNCTION ARGUMENT...: one case. Any command that fails ends it. LEAVE_OUT is a regular
# expression for the cases that this machine has no means to run.
run()
{
	[ -z "${LEAVE_OUT:-}" ] || ! echo "$*" | grep -qE "$LEAVE_OUT" || return 0
	cases=$((cases + 1))
	set +e
	output=$(
		exec 2>&1
		(
			set -e
			"$@"
		)
		status=$?
		tear_down && exit $status
	)
	# Test $? afterwards: as the condition of an "if", the case would run with "set -e" off.
	# shellcheck disable=SC2181
	if [ $? = 0 ]; then
		verdict=ok
	else
		verdict='not ok'
		failures=$((failures + 1))
	fi
	[ -z "$output" ] || printf '%s\n' "$output" | sed 's/^/# /'
	printf '%s %d %s\n' "$verdict" $cases "$*"
}

# step FUNCTION ARGUMENT...: a case on which the later ones build, so that its failure ends the suite.
step()
{
	failures_before=$failures
	run "$@"
	[ $failures = $failures_before ] || finish
}

# run_each FUNCTION ARGUMENT...: one case for each argument.
run_each()
{
	function=$1
	shift
	for argument; do
		run "$function" "$argument"
	done
}

skip_all()
{
	echo "1..0 # SKIP $*"
	exit 4
}

finish()
{
	echo "1..$cases"
	exit $((failures > 0))
}
