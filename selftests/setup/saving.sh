#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The file that lcdctl setup saves and lcdctl start reads.

# shellcheck source=selftests/setup/machine.sh
. /setup/machine.sh

FILE=/etc/lcdctl/lcd.conf
BACKPACK='model = lcd2004\nbus = platform-sim_bare_backpack\naddress = 0x3f\n'

# save RIG OPTION...
save()
{
	connect "$1"
	shift
	said=$(lcdctl setup --bus "$bus" --yes --save "$@" 2>&1) || fail "$said"
}

# write NODE FORMAT
write()
{
	mkdir -p /etc/lcdctl
	# shellcheck disable=SC2059
	printf "$2" >"/etc/lcdctl/$1.conf"
}

node_of_rig()
{
	basename "$PLATFORM/devices/sim_$1"/i2c-*/*-00??/misc/lcd*
}

# It writes no other file, also on a Raspberry Pi.
saves_one_file()
{
	be_a_pi '# DO NOT EDIT\n'
	save bare_backpack --size 20x4 --rom a00 --label 'Room #2'
	same "$(grep -v '^#' "$FILE")" 'model = lcd2004
board = pcf8574
rom = a00
label = "Room #2"
bus = platform-sim_bare_backpack
address = 0x3f'
	same "$(cat "$CONFIG")" '# DO NOT EDIT'
	[ ! -e "$RULES" ]
}

# starts_from FORMAT: a file as people save it.
starts_from()
{
	connect bare_backpack
	write lcd "$1"
	same "$(lcdctl start)" '/dev/lcd is running.'
	same "$(listed)" '/dev/lcd 20x4 lcd2004 Hall rom=a02 answers=yes top=shared'
}

starts_the_manuals_file()
{
	connect bare_backpack
	write lcd "$(sed 's/fe804000.i2c/sim_bare_backpack/; s/0x27/0x3f/' /recipes/lcd.conf)"
	lcdctl start >/dev/null
	same "$(cat /sys/class/misc/lcd/min_oscillator_hz)" 100000
}

# a_fault_stops_no_other MESSAGE FORMAT
a_fault_stops_no_other()
{
	connect bare_backpack
	connect aliased_backpack
	write lcd "$2"
	write lcd1 'model = lcd1602\nbus = i2c-3\naddress = 0x27\n'
	refused "$1" lcdctl start
	same "$(echo /dev/lcd*)" /dev/lcd1
}

an_edit_applies_and_outlasts_another_setup()
{
	save bare_backpack --size 16x2
	exec 3>/dev/lcd
	sed -i 's/^rom.*/ROM = a02 # by eye/' "$FILE"
	lcdctl start >/dev/null
	printf '\fstill open' >&3
	exec 3>&-

	printf '# It is slow.\nmin_oscillator_hz = 90000\n' >>"$FILE"
	save bare_backpack --size 20x4
	same "$(cd /sys/class/misc/lcd && cat min_oscillator_hz character_rom rows | xargs)" '90000 a02 4'
	same "$(grep -c -e '^# It is slow.$' -e '^ROM = a02 # by eye$' "$FILE")" 2

	connect aliased_backpack
	sed -i 's/^bus.*/bus = i2c-3/; s/0x3f/0x27/' "$FILE"
	lcdctl start >/dev/null
	same "$(node_of_rig aliased_backpack)" lcd
}

a_wrong_edit_costs_nothing()
{
	save bare_backpack --size 20x4
	cp "$FILE" /etc/lcdctl/lcd.old.conf
	echo 'rows = 2' >>"$FILE"
	refused 'does not start' lcdctl start
	[ -c /dev/lcd ]

	printf 'colums = 20\nlabel\n' >>"$FILE"
	save bare_backpack --size 20x4
	lcdctl start >/dev/null
	same "$(grep -c -e '^# colums = 20' -e '^# rows = 2' "$FILE")" 2
	refused 'names no display' lcdctl setup --remove -d ''
	same "$(echo /etc/lcdctl/*)" "$FILE /etc/lcdctl/lcd.old.conf"
}

keeps_the_pins_of_a_backpack()
{
	connect mjkdz_at_3f
	write lcd 'model = lcd2004\nbus = platform-sim_mjkdz_at_3f\naddress = 0x3f
backpack_pins = 6 5 4 7 0 1 2 3\nbacklight_active_low = 1\n'
	lcdctl setup --yes --save --size 20x4 --label new >/dev/null
	shows Ready
	grep -qx 'backpack_pins = 6 5 4 7 0 1 2 3' "$FILE"
}

keeps_its_node_in_any_order()
{
	save bare_backpack --size 20x4
	save bare_plate --board adafruit-plate
	unplug
	use bare_backpack
	unplug

	connect bare_plate
	contains "$(lcdctl start)" 'lcd.conf waits for platform-sim_bare_backpack'
	same "$(node_of_rig bare_plate)" lcd1
	save aliased_backpack --size 16x2
	same "$(node_of_rig aliased_backpack)" lcd2
	connect bare_backpack
	lcdctl start >/dev/null
	same "$(node_of_rig bare_backpack)" lcd
}

plug_multiplexer()
{
	connect bare_backpack
	parent=$bus
	echo bus_bare_backpack_mux >"$PLATFORM"/drivers_probe
	bus=$(basename "$(readlink "$PLATFORM"/devices/bus_bare_backpack_mux/channel-1)" | cut -d- -f2)
}

is_found_behind_a_multiplexer()
{
	plug pi_header
	insmod /i2c-mux.ko*
	insmod /i2c-mux-gpio.ko*
	plug_multiplexer
	before=$parent
	lcdctl setup --bus "$bus" --yes --size 20x4 --save >/dev/null
	grep -qx 'bus = platform-sim_bare_backpack/bus_bare_backpack_mux/1' "$FILE"
	rmdir "$DESCRIPTIONS"/*
	echo bus_bare_backpack_mux >"$PLATFORM"/drivers/i2c-mux-gpio/unbind
	unplug

	connect bare_plate
	plug_multiplexer
	[ "$parent" != "$before" ]
	lcdctl start >/dev/null
	same "$(basename "$(readlink /sys/class/misc/lcd/device)")" "$bus-003f"
	rmdir "$DESCRIPTIONS"/*
	rmmod i2c_mux_gpio i2c_mux
}

says_that_an_overlay_has_its_node()
{
	connect wh1602_pcf
	connect bare_backpack
	write lcd "$BACKPACK"
	refused "lcd.conf: another display, such as an overlay's, has taken /dev/lcd" lcdctl start
}

two_setups_at_once_are_both_kept()
{
	connect bare_backpack
	lcdctl setup --bus "$bus" --yes --size 20x4 --save >/dev/null &
	connect aliased_backpack
	lcdctl setup --bus "$bus" --yes --size 16x2 --save >/dev/null
	wait $!
	same "$(sed -n 's/^address = //p' /etc/lcdctl/lcd.conf /etc/lcdctl/lcd1.conf | sort | xargs)" \
		'0x27 0x3f'
}

a_signal_saves_nothing()
{
	connect bare_backpack
	lcdctl setup --yes --size 20x4 --save >/dev/null 2>&1 &
	until [ -c /dev/lcd ]; do sleep 0.002; done
	kill $!
	wait $! && fail 'it went on'
	[ ! -e "$FILE" ] && [ ! -e /dev/lcd ]
}

changes_nothing_on_a_full_disk()
{
	mkdir -p /etc/lcdctl
	cover /etc/lcdctl -t tmpfs -o size=4k none
	save bare_backpack --size 16x2
	cp "$FILE" "$tmp/before"
	refused 'which is as it was: No space left' lcdctl setup --yes --size 20x4 --save
	cmp "$FILE" "$tmp/before"
	same "$(ls -A /etc/lcdctl) $(cat /sys/class/misc/lcd/rows)" 'lcd.conf 2'
}

has_buttons_and_a_knob()
{
	plug contacts
	save bare_backpack --size 20x4 --knob 0,1 --button Select=2 --keys-chip sim_contacts
	rmdir "$DESCRIPTIONS"/*
	lcdctl start >/dev/null
	lcdctl menu One Two >"$tmp/choice" &
	sleep 0.5
	echo 1 >"$DEBUGFS/contacts/clockwise"
	echo 4 >"$DEBUGFS/contacts/closed"
	wait $!
	same "$(cat "$tmp/choice")" Two

	refused 'give KEY=LINE, with one of up down' lcdctl setup --button enter=3
	connect aliased_backpack
	refused 'GPIO 2 is held by "' lcdctl setup --bus "$bus" --yes --size 16x2 --button up=2 \
		--keys-chip sim_contacts
}

removes_a_display_that_is_absent()
{
	save bare_backpack --size 20x4
	save bare_plate --board adafruit-plate --label keys
	unplug
	lcdctl setup --remove -d keys >/dev/null
	same "$(ls /etc/lcdctl)" lcd.conf
	contains "$(lcdctl setup --remove)" '/dev/lcd is stopped'
	refused 'setup has saved none' lcdctl setup --remove
}

removes_no_display_that_it_did_not_make()
{
	connect wh1602_pcf
	refused 'neither started nor saved' lcdctl setup --remove
	[ -c /dev/lcd ]
}

prints_the_line_for_a_piface_while_spi_is_off()
{
	be_a_pi ''
	cover /sys/firmware/devicetree/base/aliases -t tmpfs none
	touch /sys/firmware/devicetree/base/aliases/spi0
	refused 'dtoverlay=winstar-lcd-board,board=piface-cad,rom=ascii' \
		lcdctl setup --board piface-cad --yes --save
	same "$(cat "$CONFIG")" ''
}

run afresh saves_one_file
for format in "${BACKPACK}rom = a02\\nlabel = Hall\\n" \
	'\357\273\277# Mine\r\n\r\n MODEL=LCD2004 \r\nBus\t= Platform-SIM_bare_backpack # here\r\nADDRESS = 0X3F\r\nrom =A02\r\nlabel = "Hall"'; do
	run afresh starts_from "$format"
done
run afresh a_fault_stops_no_other "lcd.conf:4: there is no key 'colour': give one of model board" \
	"${BACKPACK}colour = red"
run afresh a_fault_stops_no_other "lcd.conf:4: rom is 'runes': give one of " "${BACKPACK}rom = runes"
run afresh a_fault_stops_no_other "lcd.conf:4: rows is '5': give a number from 0 to 4" \
	"${BACKPACK}rows = 5"
run afresh a_fault_stops_no_other 'lcd.conf:4: model has a value already' "${BACKPACK}model = wh1602"
run afresh a_fault_stops_no_other "lcd.conf:1: 'lcd2004' is not KEY = VALUE" 'lcd2004'
run afresh a_fault_stops_no_other 'lcd.conf: it is not in UTF-8' '\377\376m\000'
run afresh a_fault_stops_no_other 'lcd.conf: it is longer than 16 KiB' '%17000s'
run afresh a_fault_stops_no_other 'lcd.conf: it names neither a bus' 'model = lcd1602'
run afresh a_fault_stops_no_other 'a lcd2004 is 20x4, not 20x2' "${BACKPACK}rows = 2"
run_each afresh starts_the_manuals_file an_edit_applies_and_outlasts_another_setup \
	a_wrong_edit_costs_nothing keeps_the_pins_of_a_backpack \
	keeps_its_node_in_any_order is_found_behind_a_multiplexer says_that_an_overlay_has_its_node \
	two_setups_at_once_are_both_kept a_signal_saves_nothing changes_nothing_on_a_full_disk \
	has_buttons_and_a_knob removes_a_display_that_is_absent removes_no_display_that_it_did_not_make \
	prints_the_line_for_a_piface_while_spi_is_off

finish
