#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The driver's delays in refresh, resume and error recovery, which plain writes do not reach. This
# script runs on an emulated CPU so fast that execution time cannot hide a delay that is too short.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

through_a_refresh_and_a_resume()
{
	attach "$1"
	send '\e[LG01f;\0\e[LC\ntimed'
	control forget
	sleep 9
	[ "$(count bytes)" -gt 5 ]
	suspend_and_resume
	shows '₀|timed'
}

# posted RIG GAP: GPIO writes are posted, as over a Raspberry Pi 5's PCIe link. They queue up, and
# reach the pins as little as GAP ns apart.
posted()
{
	plug "$1"
	echo "$2" >"$sim/posted_gap_ns"
	bind
	send '\e[LG01f;\0\e[LC\nposted'
	sleep 9
	suspend_and_resume
	shows '₀|posted'
}

through_faults()
{
	attach "$1"
	echo cyrillic >"$sysfs/character_rom"
	campaign "$rig" "$lcd" 0 "${SEED:-1}" "$2"
}

# shellcheck disable=SC2086
run_each through_a_refresh_and_a_resume $WIRINGS $OTHER_WIRINGS supplied_gpio
for wiring in wh1604a_gpio4 wh1604a_gpio8 wh1604a_busy4 wh1604a_busy8 supplied_gpio wh4004_gpio4; do
	run posted $wiring 25
	run posted $wiring 200
done
run through_faults wh1604a_gpio4 stray_pulse
run through_faults wh1604a_busy4 lost_pulse
run through_faults wh1604a_pcf cut
run through_faults wh1604a2_400k cut

finish
