#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The test for real panels, tried on simulated ones.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

passes_and_leaves_the_glass_as_it_was()
{
	attach "$1"
	send '\e[LG01f11;\0Ёж 5°\nbefore\e[LC\e[L-'
	picture=$(look "$rig" picture)
	control forget
	said=$(LCD=$lcd ../lcd-panel/smoke.sh) || fail "$said"
	contains "$said" 'not the panel'
	[ "$(count changes)" -gt 64 ]
	same "$(look "$rig" picture)" "$picture"
}

fails_on_a_silent_panel()
{
	attach wh1604a_pcf
	echo 1 >"$sim/silent"
	refused 'not ok' ../lcd-panel/smoke.sh
}

run_each passes_and_leaves_the_glass_as_it_was wh1602_busy4 wh1604a2_100k
run fails_on_a_silent_panel

finish
