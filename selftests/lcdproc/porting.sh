#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What the manual tells users of RPLCD. The library itself is not in Debian, and is not run here:
# each expected picture is what its documentation says that the call does.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

export LCD_ROM=a00
[ -e /sys/module/i2c_dev ] || insmod /i2c-dev.ko*
echo 1 >/sys/bus/i2c/drivers_autoprobe

with_a_backpack()
{
	plug bare_backpack
	lcdctl setup --yes --size 20x4 --rom a00 --no-save --no-service >/dev/null
	lcd=/dev/lcd
	"$@"
}

# Select the backpack with the ioctl I2C_SLAVE, as smbus does before any transfer, and write a byte.
write_as_smbus_does()
{
	bus=$(basename "$PLATFORM/devices/sim_$rig"/i2c-*)
	python3 -S -c "import fcntl, os
bus = os.open('/dev/$bus', os.O_RDWR)
fcntl.ioctl(bus, 0x0703, 0x3f)
os.write(bus, bytes([$1]))"
}

the_address_is_busy_until()
{
	refused 'OSError: [Errno 16] Device or resource busy' write_as_smbus_does 0
	"$@" >/dev/null
	write_as_smbus_does 8
	has light=1
	write_as_smbus_does 0
	has light=0
}

unbound_as_in_the_manual()
{
	sed 's/sudo //' /recipes/give-back.sh | sh -e
}

# The a00 ROM's degree sign is a kana mark.
the_ported_script_runs()
{
	python3 -S /recipes/ported.py
	shows 'Grüße|21ﾟC'
}

# call CALL BEFORE AFTER GLASS FIELD=VALUE...: send the manual's string for CALL between two others.
call()
{
	string=$(call=$1 awk -F '\t' '$1 == ENVIRON["call"] { print $2 }' /recipes/calls)
	[ -n "$string" ] || fail "the manual has no row for $1"
	send "\033c\033[L+$2$string$3"
	shows "$4"
	printf '%s\n' "$1" >>"$tmp/checked"
	shift 4
	has "$@"
}

each_row_of_the_table_does_what_its_call_does()
{
	call 'write_string("Hi")' 'Oh ' '' 'Oh Hi'
	call 'clear()' 'one\ntwo\033[LL' x x
	call 'home()' 'one\ntwo' x 'xne|two'
	call 'cursor_pos = (1, 4)' '' x '|    x'
	call 'crlf()' 'one\rO' x 'One|x'
	call 'cr()' 'one\ntwo' x 'one|xwo'
	call 'lf()' 'one\rO' x 'One| x'
	call 'auto_linebreaks=True' '' 0123456789abcdefghijkl '0123456789abcdefghij|kl'
	call 'cursor_mode = "line"' '\033[LBa' '' a cursor=1 blink=0 at=1,0
	call 'cursor_mode = "blink"' '\033[LCa' '' a cursor=0 blink=1 at=1,0
	call 'cursor_mode = "hide"' '\033[LB\033[LCa' '' a cursor=0 blink=0
	call 'backlight_enabled = False' a '' a light=0
	call 'backlight_enabled = True' '\033[L-a' '' a light=1
	call 'display_enabled = False' a '' '' display=0
	call 'display_enabled = True' 'a\033[Ld' '' a display=1
	call 'shift_display(-1)' '\n  one' '' '| one'
	call 'shift_display(1)' '\n  one' '' '|   one'
	call 'text_align_mode = "right"' '\033[6G' abc '   cba'
	call 'write_shift_mode = "display"' '\033[6G' abc '  abc'
	call 'create_char(1, [0x1b] * 8)' a '\001' a₁ glyph1=1b1b1b1b1b1b1b1b
	call 'write(1)' '\033[LG11b1b1b1b1b1b1b1b;' '' ₁ code0=01
	same "$(cat "$tmp/checked")" "$(cut -f 1 /recipes/calls)"
}

the_differences_are_as_listed()
{
	send '\fone\rO\nx\033[4Ha\033[Eb\033[Bc'
	shows 'O|x||bc'
	send '\f one\033[LL\033[H'
	shows one
	send '\033[LC\033[LB'
	has cursor=1 blink=1
}

# As in RPLCD, a line end after a full row leaves no empty row, and the last row wraps to the first.
wraps_as_rplcd_does()
{
	row=0123456789abcdefghij
	send "\f\033[?7h$row\033[Etwo\033[4H${row}x"
	shows "x${row#0}|two||$row"
}

run with_a_backpack the_address_is_busy_until unbound_as_in_the_manual
run with_a_backpack the_address_is_busy_until lcdctl setup --remove
run_each with_a_backpack the_ported_script_runs each_row_of_the_table_does_what_its_call_does \
	the_differences_are_as_listed wraps_as_rplcd_does

finish
