#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Supplies, dimmers and suspend.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

resumes()
{
	attach "$1"
	send 'Ёж {5°}\nawake\e[LC'
	control forget
	suspend_and_resume
	shows 'Ёж {5°}|awake'
	has cursor=1 at=5,1
	counted clears=0
}

resumes_after_a_power_cut()
{
	plug "$1"
	has power=0
	bind
	send 'Ёж {5°}\nawake'
	echo 77 >"/sys/class/backlight/sim_$rig/brightness"
	control forget
	suspend_and_resume
	shows 'Ёж {5°}|awake'
	has light=77
	counted clears=1 light_switches=2
	unbind
	has power=0 light=0
}

# The simulator counts a line that is high without a supply as a breach.
cuts_the_supply_of_spi_lines()
{
	attach supplied_lines
	send awake
	suspend_and_resume
	shows awake
	unbind
	has power=0
	# The lines are DB5-DB7 and RS.
	same $(($(count pins) & 0x1e0)) 0
}

keeps_a_dark_backlight_dark()
{
	attach "$1"
	send '\e[L-'
	control forget
	suspend_and_resume
	counted light_switches=0
}

a_dimmer_returns_to_its_level()
{
	attach supplied_gpio
	echo 40 >"/sys/class/backlight/sim_$rig/brightness"
	send '\e[L-'
	has light=0
	send '\e[L+'
	has light=40
}

a_failing_dimmer_does_not_stop_text()
{
	attach supplied_gpio
	send 'count 0'
	echo 1 >"$sim/silent"
	send '\e[L-'
	control forget
	for digit in 1 2 3 4 5; do
		send '\rcount %s' "$digit"
		sleep 0.5
	done
	shows 'count 5'
	counted bytes=10
	same "$(logged)" "the backlight's dimmer sim_supplied_gpio fails: text still works"
	same "$(cat "$sysfs/bus_errors")" 0
	echo 0 >"$sim/silent"
	sleep 1.5
	has light=0
}

a_failing_backlight_line_does_not_stop_text()
{
	attach wh1604a2_100k
	echo 1 >"$sim/gpio_fails"
	send '\e[L-still here'
	shows 'still here'
	same "$(logged)" 'the line in backlight-gpios fails: text still works'
	echo 0 >"$sim/gpio_fails"
	sleep 1.5
	has light=0
}

a_failing_supply_is_named()
{
	plug supplied_rw1063
	echo 1 >"$sim/supply_fails"
	refused 'Input/output error' bind
	contains "$(logged)" 'cannot turn on power-supply'
}

a_silent_panel_does_not_stop_suspend()
{
	attach wh1604a_pcf
	send asleep
	echo 1 >"$sim/silent"
	suspend_and_resume
	echo 0 >"$sim/silent"
	sleep 2
	shows asleep
	has light=1
}

is_unbound_while_suspended()
{
	attach wh1604a_pcf
	send asleep
	echo 1 >"$sim/unbinds_in_suspend"
	suspend_and_resume
	[ ! -e "$lcd" ]
	# The driver must not send its unload message over a suspended bus.
	shows asleep
}

run_each resumes wh1604a_gpio4 wh1604a_busy8 wh1604a_pcf wh1604a2_100k
run_each resumes_after_a_power_cut supplied_gpio supplied_rw1063 supplied_pcf
run cuts_the_supply_of_spi_lines
run_each keeps_a_dark_backlight_dark wh1604a_gpio4 wh1604a_pcf supplied_gpio
run a_dimmer_returns_to_its_level
run a_failing_dimmer_does_not_stop_text
run a_failing_backlight_line_does_not_stop_text
run a_failing_supply_is_named
run a_silent_panel_does_not_stop_suspend
run is_unbound_while_suspended

finish
