#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Binding, and refusing to.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

# Unload mainline's hd44780, if another test loaded it: it would bind the devices that ours rejects.
modprobe -r hd44780

# rejected RIG MESSAGE
rejected()
{
	plug "$1"
	echo "${device##*/}" >"$device/subsystem/drivers_probe"
	[ ! -e "$device/driver" ]
	[ ! -e /dev/lcd ]
	# The driver core adds its own "probe failed".
	same "$(logged | grep -vc '^probe with driver')" 1
	contains "$(logged)" "$2"
	counted bytes=0
}

# starts_and_logs RIG LINE
starts_and_logs()
{
	attach "$1"
	send started
	shows started
	same "$(logged)" "$2"
}

takes_the_first_model_of_its_compatibles()
{
	attach three_compatibles
	same "$(cat "$sysfs/model")" wh1602
}

# from_state RIG WORD...: probe must initialise a panel that another program left in the state that
# the words produce; see bitbang.c.
from_state()
{
	plug "$1"
	shift
	sleep 0.05
	bitbang "$(chip)" c38 c38 c38 c0f c01 tleftovers c1c c05 "$@"
	bind
	send 'one\ntwo'
	shows 'one|two'
	has cursor=0 lines=2 shift=0 increment=1 half_byte=0
}

from_each_half_byte()
{
	for nibble in 0 1 2 3 4 5 6 7 8 9 a b c d e f; do
		from_state "$1" n2 n"$nibble"
		unbind
		unplug
	done
}

rebinds()
{
	attach "$1"
	send before
	unbind
	[ ! -e /dev/lcd ]
	bind
	send after
	shows after
}

# waits_for RIG PROVIDER: the probe of RIG must be deferred until the rig PROVIDER is plugged in.
waits_for()
{
	[ "$1" = "$2" ] || plug "$1"
	echo "$1" >"$PLATFORM"/drivers_probe 2>/dev/null || true
	contains "$(cat "$DEBUGFS/devices_deferred")" "$1"
	[ ! -e /dev/lcd ]
	echo 1 >"$PLATFORM"/drivers_autoprobe
	plug "$2"
	sleep 1
	echo 0 >"$PLATFORM"/drivers_autoprobe
	use "$1"
	echo deferred >/dev/lcd
	shows deferred
	same "$(logged | grep -v "^waiting for the backlight's dimmer")" ''
	unbind
}

autoloads()
{
	plug "$1"
	rmmod winstar_lcd
	modprobe "$(cat "$device/modalias")"
	bind
	send loaded
	shows loaded
}

# new_device RIG ADDRESS MODEL TEXT
new_device()
{
	plug "$1"
	adapter=$(echo "$PLATFORM/devices/sim_$1"/i2c-*)
	echo 1 >/sys/bus/i2c/drivers_autoprobe
	echo "$3 0x$2" >"$adapter/new_device"
	echo 0 >/sys/bus/i2c/drivers_autoprobe
	echo "$4" | tr '|' '\n' >/dev/lcd
	shows "$4"
	same "$(modprobe -R "$(cat "$adapter"/*-00"$2"/modalias)")" winstar_lcd
	echo "0x$2" >"$adapter/delete_device"
	[ ! -e /dev/lcd ]
}

# holds GPIOD_BUILD RIG LINES: the driver must hold exactly these GPIO lines, and none after unbind.
holds()
{
	attach "$2"
	send text
	same "$("$1/held-lines" "$(chip)")" "$3"
	unbind
	same "$("$1/held-lines" "$(chip)")" ''
}

run rejected five_lines 'data-gpios has 5 lines: give 4'
run rejected no_data 'data-gpios has 0 lines: give 4'
run rejected no_rs 'rs-gpios is missing: add'
run rejected no_enable 'enable-gpios is missing: add'
run rejected line_twice 'rs-gpios[0] is in use: choose'
run rejected no_rw 'winstar,read-enable needs rw-gpios: add'
run rejected no_size 'the size is missing: set'
run rejected too_big 'cannot hold 40x4: give at most'
run rejected other_size 'a wh1602 is 16x2, not 20x4: drop'
run rejected no_such_rom '"klingon": on this wiring use a00, a02, ascii, cyrillic'
run rejected clock_in_khz 'winstar,min-oscillator-hz is 190: give'
run rejected rw1063_on_gpio 'has an RW1063, which has no parallel bus: put'
run rejected rw1063_at_27 'cannot be at 0x27: use 0x3c-0x3f'
run rejected one_byte_bus 'cannot write two bytes: use'
run rejected one_enable 'a wh4004 has two controllers: give enable-gpios two lines'
run rejected western_on_4 '"european": on this wiring use a00, ascii, ws0010-russian, raw'
run rejected oled_on_pi_spi 'needs 10-bit words, which this SPI controller cannot send: give'
run rejected spi_no_rs 'rs-gpios is missing: add'
run rejected no_mode_3 'cannot set SPI mode 3: use'
run rejected lines_no_rs 'rs-gpios is missing: add'
run rejected piface_on_lines 'a board needs an SPI controller: put'
run rejected parallel_on_spi 'has an HD44780, which has no SPI bus'
run rejected contrast_64 'winstar,contrast is 64: give 0 to 63'
run rejected booster_at_5v 'the booster is for supplies up to 3.5 V: lower'
run rejected no_such_chip '"74hc595": use pcf8574 or mcp23008'
run rejected mcp_no_pins 'winstar,backpack-pins is wrong or missing: give'
run rejected period_in_seconds 'winstar,refresh-period-ms is 8: give 100 to'
run rejected pin_twice 'winstar,backpack-pins is wrong or missing: give'

run starts_and_logs no_pins ''
run starts_and_logs rw1063_read \
	'winstar,read-enable is ignored: it is only for a parallel module on GPIO lines'
run starts_and_logs no_contrast 'winstar,contrast is ignored: it is only for an ST7032'
run starts_and_logs board_and_pins 'winstar,backpack-pins is ignored: it is only for a backpack'
run starts_and_logs six_keycodes 'linux,keycodes is ignored: give up to 5 codes from 1 to 767'
run takes_the_first_model_of_its_compatibles

for wiring in gpio4 gpio8 busy4; do
	run from_state wh1602_$wiring
	run from_state wh1602_$wiring n2 4 c28
	run from_state wh1602_$wiring w0 c01
	run from_each_half_byte wh1602_$wiring
done

# shellcheck disable=SC2086
run_each rebinds $WIRINGS
run waits_for wh1602_gpio4 wh1602_gpio4
run waits_for late_supply supplied_gpio
run waits_for late_dimmer supplied_gpio
run_each autoloads wh1601l_gpio4 wh1602_gpio4 wh1604a_gpio4 wh2002l_gpio4 any_20x4 hd_16x2 \
	wh1604a2_100k any_20x2 wh1602_pcf wh1604a2_spi oled_spi st7032_5v aip31068_100k
run new_device undescribed 3c wh1604a2 'no|device|tree|here'
run new_device bare_backpack 3f wh2002l 'the usual|pins'
run new_device bare_backpack 3f wh-parallel 'sixteen|by two'
run new_device bare_backpack 3f lcd2004 '21°C|and|all|four rows'

for gpiod in $GPIOD_BUILDS; do
	run holds "$gpiod" wh1602_gpio4 '4 5 6 7 8 10 11'
	run holds "$gpiod" wh1602_gpio8 '0 1 2 3 4 5 6 7 8 9 10 11'
	run holds "$gpiod" wh1602_busy4 '4 5 6 7 8 9 10 11'
done

finish
