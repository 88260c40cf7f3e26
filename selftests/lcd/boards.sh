#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Boards: their text and their lights.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

# lights: the name and the level of each LED of the display.
lights()
{
	(cd "$device/leds" && grep -H '' -- */brightness | sed 's|/brightness||' | xargs)
}

# set_light COLOUR LEVEL: the LED core and the driver act on it a moment later.
set_light()
{
	echo "$2" >"$(echo /sys/class/leds/"${lcd##*/}:$1":*)/brightness"
	sleep 0.1
}

# works RIG LIGHTS FIELD=VALUE: it starts with those LEDs, which look like that.
works()
{
	attach "$1"
	same "$(lights)" "$2"
	send 'żółć\n21°C'
	LCD_ROM=ascii shows 'żółć|21°C'
	has "$3"
	send '\e[L-'
	has light=0 colour=000000
	send '\e[L+'
	has "$3"

	# A refresh must not make the light blink.
	control forget
	sleep 9
	counted light_switches=0 changes=0
	same "$(logged)" ''
	unbind
	has light=0 colour=000000
	[ ! -e "/sys/class/leds/${2%%:[0-9]*}" ]
}

# keeps_its_colour RIG RED GREEN COLOUR [COLOUR_WITH_THE_BACKLIGHT_OFF]
keeps_its_colour()
{
	attach "$1"
	send kept
	set_light red "$2"
	set_light green "$3"
	set_light blue 0
	has colour="$4"
	send '\e[L-'
	set_light green "$3"
	has colour="${5:-000000}"
	send '\e[L+'
	has colour="$4"

	control power 1
	has colour=000000
	sleep 10
	has colour="$4"
	shows kept

	control forget
	suspend_and_resume
	has colour="$4"
	[ "$(count light_switches)" -ge 2 ]
	shows kept
}

has_its_makers_current()
{
	attach "$1"
	set_light white 100
	has light=100 milliamperes="$2"
}

a_silent_light_chip_does_not_stop_text()
{
	plug grove_rgb_v4
	echo 1 >"$sim/light_chip_silent"
	bind
	send 'still\e[L-'
	sleep 9
	send ' here\e[L+'
	shows 'still here'
	same "$(logged)" \
		"the light chip at 0x62 does not answer: text still works; check the board's name"
	same "$(cat "$sysfs/bus_errors")" 0
	echo 0 >"$sim/light_chip_silent"
	sleep 1.5
	has colour=ffffff
}

# After the first failure, nothing waits for the bus but the display's own retries.
a_hung_bus_holds_up_nothing()
{
	attach "$1"
	send before
	echo 3000 >"$sim/hang_ms"
	refused 'timed out' send_aloud x
	begun=$(date +%s)
	set_light red 0
	suspend_and_resume
	at_most $(($(date +%s) - begun)) 4
	echo 0 >"$sim/hang_ms"
	sleep 5
	has colour=00ffff
	shows beforex

	echo 3000 >"$sim/hang_ms"
	begun=$(date +%s)
	unbind
	at_most $(($(date +%s) - begun)) 4
}

unbinding_restores_the_register_map()
{
	attach "$1"
	[ "$(count iocon)" != 0x00 ]
	unbind
	counted iocon=0x00 gpinten=0x00
	shows 'LCD driver|unloaded.'
	# Whatever map it finds, the driver starts again.
	bind
	send again
	shows again
}

by_new_device()
{
	plug "$1"
	adapter=$(echo "$PLATFORM/devices/sim_$1"/i2c-*)
	echo "$2 $3" >"$adapter/new_device"
	use "$1"
	bind
	send 'by name'
	shows 'by name'
	has colour=ffffff
	same "$(cat "$sysfs/columns" "$sysfs/rows" | xargs)" '16 2'
	echo "$3" >"$adapter/delete_device"
	same "$(find "$adapter" -name '*-00??')" ''
}

the_light_chip_gets_no_device()
{
	attach grove_rgb_v4
	has colour=ffffff
	same "$(cd "$device/.." && echo ./*-00?? | sed 's/[^ ]*-//g')" 003e
}

an_indicator_is_no_part_of_the_backlight()
{
	attach keypad_plate
	send '\e[L-'
	set_light red 1
	has light=0 colour=ff0000
	unbind
	has colour=000000
}

an_address_that_is_taken_is_named()
{
	plug grove_rgb_v4
	echo pca9633 0x62 >"$device/../new_device"
	refused busy bind
	contains "$(logged)" 'another device has 0x62'
}

leds_are_named_after_the_node()
{
	attach wh1602_gpio4
	attach pcf8574
	same "$(lights)" lcd1:white:backlight:1
}

refuses()
{
	plug "$1"
	refused 'Invalid argument' bind
	contains "$(logged)" "$2"
}

lcdctl_sets_lights()
{
	attach grove_rgb_v4
	send kept
	for request in red=ff0000 '#10a0ff=10a0ff' 50%=085080 off=000000 on=085080 100%=10a0ff \
		0%=000000 Orange=ff8000 1%=030100 100%=ff8000 black=000000 white=ffffff; do
		lcdctl light "${request%=*}"
		has colour="${request#*=}"
	done
	for request in mauve 101% '#12345' '#-12345'; do
		refused 'give on, off' lcdctl light "$request"
	done
	shows kept
	lcdctl clear
	shows ''

	attach adafruit_plate
	lcdctl -d lcd1 light '#602000'
	has colour=ff0000
	attach waveshare_mono
	lcdctl -d lcd2 light 10%
	has light=26
	refused 'has no coloured light' lcdctl -d lcd2 light red
	attach keypad_plate
	lcdctl -d lcd3 light green
	lcdctl -d lcd3 light 50%
	has light=1 colour=00ff00
}

# a_light_is_one_transfer RIG COLOUR BYTES: with the address, and with no set-up of the chip.
a_light_is_one_transfer()
{
	attach "$1"
	echo 0 >"$sysfs/refresh_period_ms"
	control forget
	echo 0 >"$device/leds/lcd:$2:backlight/brightness"
	sleep 0.1
	counted wire_bytes="$3"
}

lcdctl_sets_a_dimmer()
{
	attach supplied_gpio
	send '\e[L-'
	lcdctl light 20%
	has light=51
	attach wh1602_gpio4
	lcdctl -d lcd1 light off
	has light=0
}

WHITE=lcd:white:backlight
rgb()
{
	echo "lcd:blue:$1:$2 lcd:green:$1:$2 lcd:red:$1:$2"
}

for board in $BOARDS; do
	case $board in
	adafruit_plate) run works "$board" "$(rgb backlight 1)" colour=ffffff ;;
	keypad_plate) run works "$board" "$(rgb indicator 0) $WHITE:1" light=1 ;;
	grove_rgb_v5) run works "$board" "$(rgb backlight 192)" colour=ffffff ;;
	*_rgb*) run works "$board" "$(rgb backlight 255)" colour=ffffff ;;
	adafruit_plate_mono) run works "$board" $WHITE:1 light=1 ;;
	*_mono*) run works "$board" $WHITE:255 light=255 ;;
	*) run works "$board" $WHITE:1 light=1 ;;
	esac
done
run keeps_its_colour adafruit_plate 1 0 ff0000
run keeps_its_colour keypad_plate 0 1 00ff00 00ff00
run keeps_its_colour grove_rgb_v5 192 96 ff7f00
for board in grove_rgb_v4 dfrobot_rgb_v1 dfrobot_rgb_v2 waveshare_rgb; do
	run keeps_its_colour $board 255 128 ff8000
done
run has_its_makers_current dfrobot_mono_v1_1 10
run has_its_makers_current waveshare_mono 42
run a_silent_light_chip_does_not_stop_text
run_each a_hung_bus_holds_up_nothing adafruit_plate grove_rgb_v4
run_each unbinding_restores_the_register_map adafruit_292 adafruit_plate piface_cad
run by_new_device bare_plate adafruit-plate 0x20
run by_new_device grove grove-rgb-v4 0x3e
run the_light_chip_gets_no_device
run an_indicator_is_no_part_of_the_backlight
run an_address_that_is_taken_is_named
run leds_are_named_after_the_node
run refuses no_such_board 'no board "plate" for this bus: use pcf8574, pcf8574-low, mjkdz,'
run refuses piface_on_i2c 'waveshare-rgb, waveshare-mono'
run refuses board_on_gpio 'drop winstar,board'
run refuses big_plate 'a wh1604a does not fit the board adafruit-plate: use lcd1602, wh1602, weh001602'
run refuses st7032_grove 'a st7032 does not fit the board grove-rgb-v4: use aip31068'
run lcdctl_sets_lights
run lcdctl_sets_a_dimmer
run a_light_is_one_transfer pcf8574 white 2
run a_light_is_one_transfer adafruit_plate red 3
run a_light_is_one_transfer adafruit_plate blue 3
run a_light_is_one_transfer grove_rgb_v4 green 5

finish
