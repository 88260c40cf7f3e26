#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A test that is safe on a real machine with a real panel: $LCD, or /dev/lcd.
# It changes no setting, and draws on a screen of its own that goes when it ends.

cd "$(dirname "$0")" || exit
# shellcheck source=selftests/support/lib/ktap.sh
. ./lib/ktap.sh

lcd=$(readlink -f "${LCD:-/dev/lcd}")
sysfs=/sys/class/misc/${lcd##*/}
[ -c "$lcd" ] || skip_all "there is no panel at $lcd"
[ -e "$sysfs/character_rom" ] || skip_all "$lcd belongs to another driver"
[ -w "$lcd" ] || skip_all "no access to $lcd: join the group video"

read -r rows <"$sysfs/rows"
read -r columns <"$sysfs/columns"
shown=$(cat "$lcd")
counters=$(cat "$sysfs/bus_errors" "$sysfs/readback_errors")
exec 3>"$lcd"

# pattern FIRST: a full screen of digits and capitals, which every ROM has.
pattern()
{
	awk -v rows="$rows" -v columns="$columns" -v first="$1" 'BEGIN {
		for (i = 0; i < rows * columns; i++)
			printf "%s%s", substr("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ",
				(first + i) % 36 + 1, 1), (i + 1) % columns ? "" : "\n"
	}'
}

driver_holds_a_full_screen()
{
	printf '\033[?1049h%s' "$(pattern "$1")" >&3
	same "$(cat "$lcd")" "$(pattern "$1")"
	# Long enough for a person to check the glass.
	sleep 1
}

driver_holds_one_cell()
{
	printf '\f\033[%d;%dH#' "$rows" "$columns" >&3
	same "$(tr -d ' \n' <"$lcd")" '#'
	same "$(tail -n 1 "$lcd" | cut -c "$columns")" '#'
}

counts_no_error()
{
	same "$(cat "$sysfs/bus_errors" "$sysfs/readback_errors")" "$counters"
}

puts_back_what_was_shown()
{
	printf '\033[?1049l' >&3
	same "$(cat "$lcd")" "$shown"
}

echo "# This reads the driver's copy of the screen, and not the panel: watch the glass too."
run_each driver_holds_a_full_screen 0 10
run driver_holds_one_cell
run counts_no_error
run puts_back_what_was_shown

finish
