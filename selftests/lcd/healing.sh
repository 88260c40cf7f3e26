#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Noise, power cuts and panels that stop answering.

# shellcheck source=selftests/lib/case.sh
. ../lib/case.sh

SCREEN='\e[LG01f111f;\f\0 Ёж\n{ok}\nthree\nfour\e[LR\e[LC'
GLASS=' ₀ Ёж| {ok}| three| four'

attach_with_rom()
{
	attach "$1"
	echo cyrillic >"$sysfs/character_rom"
}

draw()
{
	attach_with_rom "$1"
	send "$SCREEN"
	control forget
}

is_right()
{
	shows "$GLASS"
	has cursor=1 at=5,3 lines=2 half_byte=0 glyph0=1f111f0000000000
}

# Breaches between a fault and its healing do not count.
is_healed()
{
	is_right
	control forget
}

a_refresh_is_unseen()
{
	draw "$1"
	sleep 6
	counted bytes=0
	sleep 21
	[ "$(count bytes)" -gt 20 ]
	counted clears=0 display_offs=0 changes=0 morphs=0 light_switches=0
	# Through an expander each pin change is a transfer of its own.
	[ "$rig" = hd_expander ] || at_most "$(count one_line_ns)" 2000000
	is_right
	same "$(cat "$sysfs/readback_errors")" 0
}

takes_under_1_percent_of_the_bus()
{
	draw "$1"
	sleep 80
	at_most "$(count wire_ns)" 800000000
}

writing_does_not_postpone_it()
{
	draw wh1604a_gpio4
	control ddram 0x41 88
	for tick in $(seq 50); do
		send '\e[Lx9y0;%s' "$tick"
		sleep 0.2
	done
	shows ' ₀ Ёж     50| {ok}| three| four'
}

the_period_is_settable()
{
	draw wh1604a_gpio4
	period=$sysfs/refresh_period_ms
	same "$(cat "$period")" 8000
	echo 0 >"$period"
	control power 1
	sleep 100
	counted bytes=0
	echo 500 >"$period"
	sleep 0.7
	# This waits for any refresh that is under way.
	echo 5000 >"$period"
	is_healed
	refused 'out of range' sh -c "echo 5 >$period"
	refused 'Invalid argument' sh -c "echo soon >$period"
	same "$(cat "$period")" 5000
}

reads_back()
{
	draw "$1"
	control ddram 0x10 88
	control ddram 0x45 88
	control cgram 1 0
	sleep 20
	same "$(cat "$sysfs/readback_errors")" 3
	is_right
}

a_stuck_busy_flag_is_an_error()
{
	draw wh1604a_busy4
	echo 100 >"$sim/clock_hz"
	refused 'timed out' send_aloud '\rslow'
	echo 190000 >"$sim/clock_hz"
	control power 1
	sleep 3
	shows ' ₀ Ёж| {ok}| three| slow'
	control forget
}

silence_is_an_error()
{
	attach_with_rom "$1"
	control power 0
	for try in 1 2 3; do
		refused 'No such device or address' send_aloud "\\ftry $try"
	done
	send "$SCREEN" 2>/dev/null || true
	sleep 30
	same "$(logged | sed 's/ (.*)//')" 'the panel does not answer: check its power and wiring'
	[ "$(cat "$sysfs/bus_errors")" -ge 4 ]
	control power 1
	sleep 2
	is_healed
}

silent_at_probe()
{
	plug "$1"
	control power 0
	bind
	contains "$(logged)" 'does not answer'
	control power 1
	sleep 2
	contains "$(look "$rig" glass)" Linux-
}

with_no_timer_a_write_recovers()
{
	draw wh1604a2_100k
	echo 0 >"$sysfs/refresh_period_ms"
	control power 0
	refused 'No such device' send_aloud '\e[Lx0;four\e[Lr'
	control power 1
	sleep 30
	counted bytes=0
	send '\e[Ll'
	is_right
}

cut_at_each_byte()
{
	attach "$1"
	send '\fabcd'
	control forget
	send '\fABCD'
	for byte in $(seq "$(count wire_bytes)"); do
		send '\fabcd'
		echo "$byte" >"$sim/cut"
		refused 'rror' send_aloud '\fABCD'
		echo "$said" | grep -qE 'Input/output error|No such device or address'
		sleep 2
		shows ABCD
		control forget
	done
}

# heals RIG FAULT...: an eighth of the faults. The expander takes ten times as long
# to simulate, so it leaves any over a thousand to the other seven.
heals()
{
	attach_with_rom "$1"
	shift
	share=$((${FAULTS:=1000} < 8000 ? (FAULTS + 7) / 8 : 1000))
	[ "$rig" = hd_expander ] || share=$(((FAULTS - share + 6) / 7))
	campaign "$rig" "$lcd" "$share" $((${SEED:-1} * 8 + cases)) \
		instruction ddram cgram power "$@"
}

for wiring in $WIRINGS; do
	run a_refresh_is_unseen "$wiring"
done
run_each takes_under_1_percent_of_the_bus wh1604a2_100k wh1604a_pcf
run writing_does_not_postpone_it
run the_period_is_settable
run_each reads_back wh1604a_busy4 wh1604a_busy8
run a_stuck_busy_flag_is_an_error
for wiring in $I2C_WIRINGS; do
	run silence_is_an_error "$wiring"
done
run_each silent_at_probe wh1604a_pcf wh1604a2_100k
run with_no_timer_a_write_recovers
run_each cut_at_each_byte wh1604a_pcf wh1604a2_100k wh1604a2_400k

for wiring in gpio4 gpio8 busy4 busy8; do
	run heals wh1604a_$wiring stray_pulse lost_pulse
done
run heals wh1604a_pcf stray_pulse lost_pulse cut
run heals hd_expander stray_pulse lost_pulse cut
run heals wh1604a2_100k cut
run heals wh1604a2_400k cut

finish
