#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The system calls on /dev/lcd, and what they cost on the bus.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

call()
{
	attach wh1604a_gpio4
	calls "$1" "$rig" "$lcd"
}

is_misc_156()
{
	attach wh1602_gpio4
	same "$(cat /sys/class/misc/lcd/dev)" 10:156
	same "$(readlink -f /sys/class/misc/lcd/device)" "$(readlink -f "$device")"
}

takes_a_file_from_cat()
{
	attach wh1602_gpio4
	printf 'from\nfile' >"$tmp/text"
	cat "$tmp/text" >"$lcd"
	shows 'from|file'
}

sends_only_changes()
{
	attach "$1"
	send 'Tuesday\n12:00:00'
	control forget
	send '\fTuesday\n12:00:00'
	counted bytes=0 wire_bytes=0
	send '\fTuesday\n12:00:01'
	counted bytes=2 changes=1 light_switches=0
}

# Bash makes one write of each line.
bash_does_not_flicker()
{
	attach "$1"
	send 'one\ntwo\nthree\nfour 00'
	control forget
	# shellcheck disable=SC2016
	bash -c 'for i in {01..09}; do printf "\f%s\n%s\n%s\nfour %s" one two three $i >$0; done' \
		"$lcd"
	shows 'one|two|three|four 09'
	counted bytes=18 changes=9
}

# Bash writes each line separately, and only the last line keeps a character of the old frame. The
# driver must not send Clear Display for the earlier writes, or that character would flicker.
clear_is_not_seen()
{
	attach wh1604a_pcf
	send '%s\n' 0123456789abcdef 0123456789abcdef 0123456789abcdef 0123456789abcdef
	control forget
	# shellcheck disable=SC2016
	bash -c 'printf "\f\n\n\n0" >$0' "$lcd"
	shows '|||0'
	counted clears=0

	send '\f%s\n%s\n%s\n' 0123456789abcdef 0123456789abcdef 0123456789abcdef
	control forget
	send '\fOK'
	shows OK
	counted clears=1
}

# The two middle rows take longer here than the 20 ms for which blanking is deferred. The last row
# must still not be blanked and redrawn.
a_slow_frame_does_not_flicker()
{
	attach wh1604a2_20k
	send 'top\n%s\n%s\nstays' aaaaaaaaaaaaaaaa aaaaaaaaaaaaaaaa
	echo 0 >"$sysfs/refresh_period_ms"
	echo 10000 >"$sysfs/min_oscillator_hz"
	sleep 1
	control forget
	# shellcheck disable=SC2016
	bash -c 'printf "\ftop\n%s\n%s\nstays" $1 $1 >$0' "$lcd" bbbbbbbbbbbbbbbb
	counted changes=32
}

a_flood_costs_a_frame_a_write()
{
	attach "$1"
	: >"$lcd"
	seq 200000 >"$tmp/flood"
	control forget
	dd if="$tmp/flood" of="$lcd" bs=64k count=16 2>/dev/null
	shows '165665|165666|165667|165668'
	at_most "$(count bytes)" $((16 * 68))
}

the_backlight_never_pulses()
{
	attach "$1"
	control forget
	send 'lit\e[LI\e[L+again'
	sleep 20
	counted light_switches=0
	send '\e[L-\e[LIdark'
	sleep 20
	counted light_switches=1
}

run_each call odd_calls bad_pointer one_update_a_write \
	a_snapshot_lasts_until_the_next_read_from_the_start a_last_byte_is_shown_within_20ms \
	blanks_wait_20ms_at_most erasing_does_not_postpone_blanks fsync_draws_blanks \
	signals_shorten_no_wait
run is_misc_156
run takes_a_file_from_cat
run clear_is_not_seen
run a_slow_frame_does_not_flicker
for wiring in $WIRINGS; do
	run sends_only_changes "$wiring"
	run bash_does_not_flicker "$wiring"
done
run_each a_flood_costs_a_frame_a_write wh1604a_gpio4 wh1604a2_100k
run_each the_backlight_never_pulses wh1604a_pcf pcf_e_first hd_expander wh1604a_gpio4

finish
