#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The limits and faults of real I2C and SPI adapters, which the simulator's imitate.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

# works RIG [ERRORS]: the driver may need that many failures to find the adapter's limit.
works()
{
	attach "$1"
	echo 0 >"$sysfs/refresh_period_ms"
	takes_a_frame 1
	errors=$(cat "$sysfs/bus_errors")
	at_most "$errors" "${2:-0}"
	send '\e[LI'
	takes_a_frame 5
	same "$(cat "$sysfs/bus_errors")" "$errors"
	same "$(logged)" ''
}

# noise_leaves_messages_long RIG: on a bus whose clock is known, a failure says nothing of a limit.
noise_leaves_messages_long()
{
	attach "$1"
	echo 50 >"$sim/cut"
	takes_a_frame 1
	same "$(cat "$sysfs/bus_errors")" 1
	control forget
	takes_a_frame 5
	at_most 9900000 "$(count hold_ns)"
}

# A bus with no stated clock may be a USB bridge, but a silent panel says nothing of its limit.
silence_leaves_messages_long()
{
	attach pcf_unknown
	echo 0 >"$sysfs/refresh_period_ms"
	control forget
	takes_a_frame 1
	longest=$(count hold_ns)
	for fault in silent=1 cut=50; do
		echo "${fault#*=}" >"$sim/${fault%=*}"
		send '\e[H%s' 0123456789abcdef 2>/dev/null || true
		echo 0 >"$sim/silent"
		takes_a_frame 5
		control forget
		takes_a_frame 1
		counted hold_ns="$longest"
	done
}

# On a bus with no stated clock, noise that spoils two long messages looks like a limit at first.
noise_shortens_messages_only_for_a_while()
{
	attach pcf_unknown
	echo 0 >"$sysfs/refresh_period_ms"
	control forget
	takes_a_frame 1
	longest=$(count hold_ns)

	echo 2 >"$sim/spoil_long"
	takes_a_frame 5
	same "$(cat "$sysfs/bus_errors")" 2
	for digit in 1 5 1 5; do
		takes_a_frame "$digit"
	done
	control forget
	takes_a_frame 1
	counted hold_ns="$longest"
}

run_each works pcf_cp2112 mcp_cp2112 rw1063_cp2112 pcf_mcp2221
run works pcf_clocked_cp2112 1
run works pcf_slow_mcp2221 2
run works mcp_slow_mcp2221 3
run works rw1063_slow_mcp2221 3
run noise_leaves_messages_long wh1604a_pcf
run silence_leaves_messages_long
run noise_shortens_messages_only_for_a_while
run_each works rw1063_pi5 oled_pi5 short_spi piface_short piface_ch341 piface_cut_short
run_each works rw1063_lines oled_lines

finish
