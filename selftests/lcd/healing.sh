#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Noise, power cuts and panels that stop answering.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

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

setting_the_period_does_not_postpone_it()
{
	draw wh1604a_gpio4
	control ddram 0x41 88
	for period in 8000 8000 7999; do
		echo "$period" >"$sysfs/refresh_period_ms"
		sleep 3
	done
	is_right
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
	echo 5000 >"$period"
	sleep 0.1
	is_right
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
	# Resynchronising cannot poll the busy flag, and its fixed delays were too short at 100 Hz.
	broke busy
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
	same "$(logged | sed 's/: .*its power and wiring$//')" 'the panel does not answer'
	[ "$(cat "$sysfs/bus_errors")" -ge 4 ]
	control power 1
	sleep 2
	is_right
	same "$(logged | sed 1d)" 'the panel answers again'
	# gpio-pcf857x does not know that the power cycle set all of the expander's pins high.
	[ "$rig" != hd_expander ] || may_have_broken select-hold data-hold
}

silent_at_probe()
{
	plug "$1"
	control power 0
	bind
	contains "$(logged)" "check that its address is 0x${device##*-00}"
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

# Fail each I2C byte of a write in turn. The driver retries at once, so the write still succeeds.
cut_at_each_byte()
{
	attach "$1"
	send '\fabcd'
	control forget
	send '\fABCD'
	bytes=$(count wire_bytes)
	for byte in $(seq "$bytes"); do
		send '\fabcd'
		echo "$byte" >"$sim/cut"
		send '\fABCD'
		shows ABCD
	done
	same "$(cat "$sysfs/bus_errors")" "$bytes"
	same "$(logged)" ''
}

# \e[LI sends the same sequence as a refresh, whose first bytes pass through one-line mode. A bus
# error there must not leave the panel in that mode for long enough to be seen.
cut_early_in_a_refresh()
{
	attach "$1"
	for byte in $(seq 24); do
		echo "$byte" >"$sim/cut"
		send '\e[LIone\ntwo'
		shows 'one|two'
	done
	# The glass takes about 150 ms to respond.
	at_most "$(count one_line_ns)" 70000000
}

# Lost arbitration must give EIO. The adapter's EAGAIN would make a writer send its text twice.
lost_arbitration_is_an_io_error()
{
	attach wh1604a2_100k
	echo 0 >"$sysfs/refresh_period_ms"
	control power 0
	refused 'No such device' send_aloud a
	control power 1
	echo 2 >"$sim/cut"
	refused 'Input/output error' send_aloud b
	send c
	shows abc
}

a_flood_is_no_readback_error()
{
	attach wh1602_busy4
	echo 100 >"$sysfs/refresh_period_ms"
	yes ąćę | head -c 1000000 >"$tmp/flood"
	control forget
	dd if="$tmp/flood" of="$lcd" bs=1000000 2>/dev/null
	sleep 0.3
	[ "$(count reads)" -gt 500 ]
	same "$(cat "$sysfs/readback_errors")" 0
}

# survives_a_bad_bus RIG FILE: for 30 frames, one I2C byte in 200 fails. FILE is refuse_one_in (not
# acknowledged) or lose_one_in (acknowledged but lost); see struct sim_panel.
survives_a_bad_bus()
{
	draw "$1"
	echo "${SEED:-1}" >"$sim/seed"
	echo 200 >"$sim/$2"
	for frame in $(seq 30); do
		send '\f%s\n%016d\n%016d' "$frame" $((frame * 1234567)) $((frame * 7654321)) \
			2>/dev/null || true
	done
	echo 0 >"$sim/$2"
	[ "$2" = lose_one_in ] || [ "$(count failures)" -gt 0 ]
	send "$SCREEN"
	sleep 10
	is_right
	# The driver cannot detect a byte that is acknowledged but lost, so only that fault may make
	# it break the controller's rules.
	[ "$2" != lose_one_in ] ||
		may_have_broken busy address framing select-setup select-hold data-hold
}

# noise_fails_no_write RIG LINES: one I2C byte in 1000 is refused while a log scrolls.
noise_fails_no_write()
{
	attach "$1"
	echo "${SEED:-1}" >"$sim/seed"
	echo 1000 >"$sim/refuse_one_in"
	send '\e[?8004h'
	for line in $(seq "$2"); do
		echo "$line: $((line * 1234567))"
	done >"$lcd"
	echo 0 >"$sim/refuse_one_in"
	contains "$(look "$rig" glass)" "|$2: $(($2 * 1234567))"
	same "$(logged)" ''
	at_most 20 "$(cat "$sysfs/bus_errors")"
}

an_absent_panel_fails_quickly()
{
	attach "$1"
	control power 0
	timed refused 'No such device' send_aloud text
	at_most "$ms" 300
	at_most "$(cat "$sysfs/bus_errors")" 6
}

a_failing_gpio_chip_is_an_error()
{
	draw sleeping_gpio
	echo 1 >"$sim/gpio_fails"
	refused 'Input/output error' send_aloud '\rFOUR'
	contains "$(logged)" 'does not answer'
	echo 0 >"$sim/gpio_fails"
	sleep 2
	shows ' ₀ Ёж| {ok}| three| FOUR'
}

a_hung_bus_is_an_error()
{
	draw "$1"
	echo 1000 >"$sim/hang_ms"
	refused 'timed out' send_aloud '\rFOUR'
	echo 0 >"$sim/hang_ms"
	sleep 3
	shows ' ₀ Ёж| {ok}| three| FOUR'
}

# heals RIG FAULT...: inject an eighth of $FAULTS, and check that the panel recovers from each.
# hd_expander takes ten times as long to simulate, so it gets at most 1000, and the other seven rigs
# share the rest.
heals()
{
	attach_with_rom "$1"
	shift
	share=$((${FAULTS:=1000} < 8000 ? (FAULTS + 7) / 8 : 1000))
	[ "$rig" = hd_expander ] || share=$(((FAULTS - share + 6) / 7))
	campaign "$rig" "$lcd" "$share" $((${SEED:-1} * 100 + cases)) \
		instruction ddram cgram power "$@"
}

for wiring in $WIRINGS; do
	run a_refresh_is_unseen "$wiring"
done
run_each takes_under_1_percent_of_the_bus wh1604a2_100k wh1604a_pcf
run writing_does_not_postpone_it
run setting_the_period_does_not_postpone_it
run the_period_is_settable
run_each reads_back wh1604a_busy4 wh1604a_busy8
run a_stuck_busy_flag_is_an_error
for wiring in $I2C_WIRINGS; do
	run silence_is_an_error "$wiring"
done
run_each silent_at_probe wh1604a_pcf wh1604a2_100k
run with_no_timer_a_write_recovers
run_each cut_at_each_byte wh1604a_pcf wh1604a2_100k wh1604a2_400k
run_each cut_early_in_a_refresh wh1604a_pcf pcf_e_first
run lost_arbitration_is_an_io_error
run a_flood_is_no_readback_error
for wiring in wh1604a_pcf wh1604a2_100k; do
	run survives_a_bad_bus $wiring refuse_one_in
	run survives_a_bad_bus $wiring lose_one_in
	run a_hung_bus_is_an_error $wiring
done
run noise_fails_no_write wh1604a_pcf 1000
run noise_fails_no_write adafruit_plate 300
run_each an_absent_panel_fails_quickly wh1604a_pcf wh1604a2_100k oled_pcf
run a_failing_gpio_chip_is_an_error

for wiring in gpio4 gpio8 busy4 busy8; do
	run heals wh1604a_$wiring stray_pulse lost_pulse
done
run heals wh1604a_pcf stray_pulse lost_pulse cut
# Linux 6.1 cannot tell the driver that setting a line of an expander has failed.
case $(uname -r) in
6.1.*) run heals hd_expander stray_pulse lost_pulse unreported_cut ;;
*) run heals hd_expander stray_pulse lost_pulse cut ;;
esac
run heals wh1604a2_100k cut
run heals wh1604a2_400k cut

finish
