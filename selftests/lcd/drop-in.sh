#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Against mainline's hd44780: what is the same, and each thing that is not.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

FULL=0123456789abcdef

modprobe hd44780 || skip_all "mainline's hd44780 is not installed"

# attach_both SIZE: bind mainline's driver to the rig hd_SIZE as /dev/lcd, and ours to the identical
# rig twin_SIZE as /dev/lcd1.
attach_both()
{
	plug "hd_$1"
	# Mainline gives a panel only half of the time it needs after power-on.
	sleep 0.05
	bind hd44780
	attach "twin_$1"
	same "$lcd" /dev/lcd1
}

# Unbind mainline's driver, and ignore the datasheet rules that it may have broken.
release_mainline()
{
	use "hd_$1"
	unbind
	may_have_broken busy address select-setup pulse-width cycle-time
}

# agrees SIZE BUFFER_WIDTH: both drivers must show the same for random programs. Each of the seven
# cases runs a seventh of $PROGRAMS.
agrees()
{
	attach_both "$1"
	# Turn periodic refreshes off: a comparison during a refresh could see one-line mode.
	echo 0 >"$sysfs/refresh_period_ms"
	differential "hd_$1" /dev/lcd "twin_$1" /dev/lcd1 "$2" $(((${PROGRAMS:-500} + 6) / 7)) \
		"$((${SEED:-1} * 100 + cases))"
	release_mainline "$1"
}

# departs SUBJECT SIZE THEIRS OURS INPUT...: a documented difference. Write each INPUT to both
# drivers, reopening the node each time. Mainline must then show THEIRS, and our driver OURS.
departs()
{
	size=$2 theirs=$3 ours=$4
	shift 4
	attach_both "$size"
	for input; do
		# shellcheck disable=SC2059
		printf "$input" | tee /dev/lcd >/dev/lcd1
	done
	shows "$ours"
	use "hd_$size"
	shows "$theirs"
	release_mainline "$size"
}

departs_in_glyphs()
{
	attach_both 16x2
	printf '\e[LG00000000000000000;\e[LG001 02;' | tee /dev/lcd >/dev/lcd1
	has glyph0=0000000000000000
	use hd_16x2
	has glyph0=0100000000000000
	release_mainline 16x2
}

shifts_as_mainline_does()
{
	attach_both 16x2
	printf 'abcdefgh' | tee /dev/lcd >/dev/lcd1
	printf '\e[LL' | tee /dev/lcd >/dev/lcd1
	shows bcdefgh
	has shift=1
	use hd_16x2
	shows bcdefgh
	has shift=1
	release_mainline 16x2
}

departs_in_opening_and_backlight()
{
	attach_both 16x2
	sleep 5
	has light=1
	exec 3>/dev/lcd 4>/dev/lcd1
	echo shared >/dev/lcd1
	contains "$(cat /dev/lcd1)" shared
	refused busy sh -c ': >/dev/lcd'
	exec 3>&-
	refused 'not permitted' cat /dev/lcd
	use hd_16x2
	has light=0
	release_mainline 16x2
}

# Load by modalias, as udev does: modprobe applies the blacklist to aliases, not to module names.
ours_wins_while_installed()
{
	alias=$(cat "$PLATFORM"/devices/hd_16x2/modalias)
	rmmod hd44780 winstar_lcd
	modprobe "$alias"
	[ -d /sys/module/winstar_lcd ]
	[ ! -d /sys/module/hd44780 ]
	modprobe -C /dev/null "$alias"
	[ -d /sys/module/hd44780 ]
}

# Keep the node open and redraw whole frames, as LCDproc does.
holds_the_node_open()
{
	attach hd_16x2
	exec 3>"$lcd"
	printf '\e[LI\e[L+' >&3
	control forget
	for frame in $(seq 10 89); do
		printf '\e[H%s\nframe %-10s\n' "$FULL" "$frame" >&3
		sleep 0.125
	done
	shows "$FULL|frame 89"
	counted changes=$((16 + 7 + 79 + 7)) clears=0
}

reopens_for_every_write()
{
	attach hd_16x2
	for part in one '\n' '\e[Lx2;' '\e[LC' two; do
		send "$part"
	done
	shows 'one|  two'
	has cursor=1 at=5,1
}

defines_a_glyph_after_using_it()
{
	attach hd_16x2
	send '\2\0'
	send '\e[LG20a1f1f0e04000000;\e[LG01f;!'
	shows '₂₀!'
	has glyph2=0a1f1f0e04000000 glyph0=1f00000000000000
}

sends_a_byte_at_a_time()
{
	attach hd_16x2
	printf 'junk\e[2J\e[LG10e;\e[Lx3y1;\1' | dd bs=1 of="$lcd" 2>/dev/null
	shows '|   ₁'
	has glyph1=0e00000000000000
}

sends_raw_codes()
{
	attach hd_16x2
	for code in $(seq 128 255); do
		# shellcheck disable=SC2046
		send "\\r\\320$(printf '\\%o' "$code")"
		has code0=d0 code1="$(printf %x "$code")"
	done
}

runs_clear()
{
	attach hd_16x2
	send 'some\njunk'
	TERM=$1 clear >"$lcd"
	send text
	shows text
}

run agrees 16x1 40
run agrees 16x2 40
run agrees 20x2 40
run agrees 40x2 40
run agrees 16x4 16
run agrees 20x4 20
run agrees buffer 20

run departs 'backspace when parked' 16x2 '0123456789abcd f' 0123456789abcde "$FULL\\b"
run departs 'position after a reset' 16x2 01 $FULL "\\e[Lx14;\\e[LI$FULL"
run departs 'unknown escapes' 16x2 a ab 'a\e[3Jb'
run departs 'an escape in an escape' 16x2 a b 'a\e[\e[Hb'
run departs 'long escapes' 16x2 '1;a' ' a' '\e[Lx0000000000000000000001;a'
run departs 'rows past the last' 16x2 a '' '\e[Ly4;a'
run departs 'close in an escape' 16x2 ' a' '1;a' '\e[Lx' '1;a'
run departs 'CRLF' 16x2 '|two' 'one|two' 'one\r\ntwo'
run departs_in_glyphs
run shifts_as_mainline_does
run departs_in_opening_and_backlight
run ours_wins_while_installed

run holds_the_node_open
run reopens_for_every_write
run defines_a_glyph_after_using_it
run sends_a_byte_at_a_time
run sends_raw_codes
run_each runs_clear xterm linux screen

finish
