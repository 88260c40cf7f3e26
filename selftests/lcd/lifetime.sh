#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Several writers, several displays, and displays that go away.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

write()
{
	attach "$2"
	writers "$1" "$rig" "$lcd"
}

a_killed_writer_harms_no_other()
{
	attach wh1602_gpio4
	exec 3>"$lcd"
	printf '\e[Lx' >&3
	sh -c 'printf "\033[LG0"; kill -KILL $$' >"$lcd" || true
	printf '3;safe' >&3
	shows '   safe'
} 2>/dev/null

# vanishes RIG COMMAND
vanishes()
{
	attach "$1"
	removed_in_a_write "$2"
}

an_old_file_stays_dead()
{
	attach wh1602_gpio4
	exec 3>"$lcd"
	refused 'in use' rmmod winstar_lcd
	unbind
	bind
	send new
	refused 'No such device' sh -c 'echo old >&3'
	shows new
}

four_at_once()
{
	rigs='wh1602_gpio4 wh1604a2_400k wh2002l_pcf wh1601l_busy8'
	nodes=
	for rig in $rigs; do
		attach "$rig"
		nodes="$nodes $lcd"
		for round in $(seq 20); do
			send '\f%s %s' "$rig" "$round"
		done &
	done
	wait
	same "$nodes" ' /dev/lcd /dev/lcd1 /dev/lcd2 /dev/lcd3'
	for rig in $rigs; do
		shows "$rig 20"
	done

	use wh1604a2_400k
	unbind
	bind
	same "$lcd" /dev/lcd1
}

for wiring in wh1604a_gpio4 wh1604a2_400k; do
	run write own $wiring
	run write shared $wiring
	run write short_count $wiring
	run write no_starving $wiring
done
run a_killed_writer_harms_no_other
for wiring in $WIRINGS; do
	run vanishes "$wiring" unbind
done
run vanishes wh1604a2_100k unplug
run vanishes wh1604a_pcf unplug
run an_old_file_stays_dead
run four_at_once

finish
