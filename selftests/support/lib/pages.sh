# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# What the tests of lcdctl status share.

# start FORMAT ARGUMENT...: run status on a pages file with that text. Sets $pages, its process.
start()
{
	rm -rf /run/lcdctl /var/lib/lcdctl
	# shellcheck disable=SC2059
	printf "$1" >"$tmp/pages"
	shift
	lcdctl status --file "$tmp/pages" "$@" 2>"$tmp/said" &
	pages=$!
	trap 'kill "$pages" 2>/dev/null || true; wait' EXIT
	sleep 0.5
}

# shows_after SECONDS TEXT
shows_after()
{
	sleep "$1"
	shows "$2"
}

# after_setting NAME=VALUE TEXT
after_setting()
{
	lcdctl set "$1"
	shows_after 0.2 "$2"
}

# hold_lock [SH]: open the display as file 3, and lock it. BusyBox has no flock.
hold_lock()
{
	exec 3>"$lcd"
	python3 -S -c "import fcntl; fcntl.flock(3, fcntl.LOCK_${1:-EX})"
}
