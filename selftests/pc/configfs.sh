#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# winstar-lcd-config, on the rigs of selftests/support/sim/pc-rigs.c.

echo 0 >/sys/bus/platform/drivers_autoprobe
modprobe pc-rigs

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

FOLDER=/sys/kernel/config/winstar-lcd/front
WIRES='chip=sim_wh1602_gpio4 rs=8 enable=10 data=4,5,6,7'
export LCD_ROM=a00
lcd=/dev/lcd

modprobe winstar-lcd-config
mount -t configfs configfs /sys/kernel/config
set_autoprobe 1

# describe RIG ATTRIBUTE=VALUE...: plug the rig in and fill a folder. BUS stands for the rig's bus.
describe()
{
	trap 'rmdir $FOLDER' EXIT
	plug "$1"
	shift
	bus=$(find "$PLATFORM/devices/sim_$rig/" -maxdepth 2 -name 'i2c-*' -o -name 'spi[0-9]*' | head -n 1)
	mkdir -p "$FOLDER"
	for setting; do
		echo "${setting#*=}" | sed "s/^BUS$/${bus##*/}/" >"$FOLDER/${setting%%=*}"
	done
}

# put ATTRIBUTE VALUE: through dd, which says why a write failed.
put()
{
	echo "$2" | dd of="$FOLDER/$1" status=none
}

# works RIG ATTRIBUTE=VALUE...
works()
{
	describe "$@"
	put live 1
	same "$(cat "$FOLDER/live")" 1
	same "$(basename "$(readlink /sys/class/misc/lcd/device)")" "$(cat "$FOLDER/dev_name")"
	send '\fone\ntwo'
	shows 'one|two'
	put live 0
	[ ! -e /dev/lcd ]
	put live 1
	send '\fagain'
	shows again
}

# is_refused CAUSE RIG ATTRIBUTE=VALUE...: and nothing is left, so that the right one then works.
is_refused()
{
	cause=$1
	shift
	describe "$@"
	nodes=$(ls /sys/kernel/software_nodes)
	refused "dd: " put live 1
	contains "$(dmesg)" "$cause"
	same "$(cat "$FOLDER/live" "$FOLDER/dev_name")" 0
	same "$(ls /sys/kernel/software_nodes)" "$nodes"
	rmdir "$FOLDER"
	# shellcheck disable=SC2086
	works wh1602_gpio4 model=wh1602 $WIRES
}

# The manual's bus is a Raspberry Pi's.
follows_the_manual()
{
	describe plate
	rmdir "$FOLDER"
	sed "s/i2c-1/${bus##*/}/" /recipes/configfs.sh | sh -e
	send '\fby hand'
	shows 'by hand'
}

# modprobe must pass the backslash on, and an empty value.
takes_the_manuals_options()
{
	rmmod winstar_lcd
	cp /recipes/modprobe.conf /etc/modprobe.d/lcd.conf
	modprobe winstar-lcd
	rm /etc/modprobe.d/lcd.conf
	# shellcheck disable=SC2086
	describe wh1602_gpio4 model=wh1602 $WIRES live=1
	sleep 0.5
	shows 'Weather station|starting...'
	same "$(cat /sys/module/winstar_lcd/parameters/halt_message)" ''
}

has_its_properties()
{
	# shellcheck disable=SC2086
	works wh1602_gpio4 model=wh-parallel columns=16 rows=2 rom=a00 label=front $WIRES \
		backlight=11 backlight_active_low=1
	same "$(cd /sys/class/misc/lcd && cat model character_rom label | xargs)" 'wh-parallel a00 front'
	has light=0
}

# ignores WHAT RIG ATTRIBUTE=VALUE...: the display works, and the log names that and nothing else.
ignores()
{
	ignored=$1
	shift
	works "$@"
	same "$(dmesg | sed -n 's/.*: \([^ ]*\) is ignored: .*/\1/p' | sort -u | xargs)" "$ignored"
}

ignores_lines_on_i2c()
{
	plug wh1602_gpio4
	ignores 'rs-gpios[0] rw-gpios[0]' backpack model=lcd2004 bus=BUS address=0x3f \
		chip=sim_wh1602_gpio4 rs=8 rw=9
}

# The simulated backpack has the usual polarity, so an inverted light is dark.
inverts_a_backpacks_light()
{
	ignores '' backpack model=lcd2004 bus=BUS address=0x3f backlight_active_low=1 "$@"
	has light=0
}

keeps_its_refresh_period()
{
	works backpack model=lcd2004 bus=BUS address=0x3f refresh_period_ms=0
	same "$(cat /sys/class/misc/lcd/refresh_period_ms)" 0
	sleep 0.1
	control forget
	sleep 10
	counted wire_bytes=0
}

has_the_boards_lights_and_keys()
{
	works plate board=adafruit-plate bus=BUS address=0x20
	lcdctl light red
	has colour=ff0000
	grep -qx 'lcd keys' /sys/class/input/*/name
}

does_not_change_while_live()
{
	works backpack model=lcd2004 bus=BUS address=0x3f
	refused busy put model lcd1602
	refused Invalid put live perhaps
	put live 1
	shows again
	refused 'in use' rmmod winstar_lcd_config
	put live 0
	refused 'too long' put label "$(printf %070d 0)"
	same "$(cat "$FOLDER/model")" lcd2004
}

ends_with_its_folder()
{
	works backpack model=lcd2004 bus=BUS address=0x3f
	removed_in_a_write rmdir "$FOLDER"
	mkdir "$FOLDER"
}

# ends_with_its_bus RIG ATTRIBUTE=VALUE...
ends_with_its_bus()
{
	works "$@"
	unplug
	same "$(cat "$FOLDER/live")" 0
	refused 'No such device' put live 1
	works "$@"
}

# Print every attribute of the folder, of the display and of its lights, as any user can.
read_everything()
{
	su stranger -c "grep -s '' $FOLDER/* /sys/class/misc/lcd/* /sys/class/leds/lcd:*/*" || true
}

reading_changes_nothing()
{
	works plate board=adafruit-plate bus=BUS address=0x20
	echo 0 >/sys/class/misc/lcd/refresh_period_ms
	sleep 0.1
	control forget
	same "$(read_everything)" "$(read_everything)"
	contains "$(read_everything)" 'lcd:red:backlight/brightness:1'
	counted wire_bytes=0

	use plate
	unbind
	contains "$(read_everything)" '/live:0'
	same "$(cat "$FOLDER/dev_name")" ''
	bind
	same "$(cat "$FOLDER/live" "$FOLDER/dev_name" | xargs)" "1 ${device##*/}"
	send '\fback'
	shows back
}

is_refused_beside_another()
{
	works backpack model=lcd2004 bus=BUS address=0x3f
	mkdir "$FOLDER-2"
	trap 'rmdir $FOLDER $FOLDER-2' EXIT
	for name in model bus address; do
		cat "$FOLDER"/"$name" >"$FOLDER-2"/"$name"
	done
	refused busy put ../front-2/live 1
	contains "$(dmesg)" 'front-2: address 0x3f on'
	shows again
}

is_started_again_after_the_driver_was_unloaded()
{
	works backpack model=lcd2004 bus=BUS address=0x3f
	rmmod winstar_lcd
	same "$(cat "$FOLDER/live")" 0
	refused 'No such device' put live 1
	modprobe winstar-lcd
	works backpack
}

unloads()
{
	rmmod winstar_lcd_config winstar_lcd
	insmod /lib/modules/*/updates/winstar-lcd-config.ko
	describe backpack model=lcd2004 bus=BUS address=0x3f
	refused 'No such device' put live 1
	contains "$(dmesg)" 'load the driver'
	modprobe winstar-lcd
	put live 1
}

# shellcheck disable=SC2086
{
	run works wh1602_gpio4 model=wh1602 $WIRES
	run works wh1602_gpio4 model=lcd1602 $WIRES rw=9 'data=0 1 2 3 4 5 6 7'
	run works wh4004_gpio4 model=wh4004 $WIRES chip=sim_wh4004_gpio4 'enable=10, 12'
	run works backpack model=lcd2004 board=pcf8574 bus=BUS address=63
	run works st7032 model=st7032 columns=8 rows=2 booster=1 bus=BUS address=0x3e
	run works rw1063_spi model=wh1604a2 bus=BUS address=0 chip=sim_rw1063_spi rs=8
	run works piface board=piface-cad bus=BUS address=0
	run has_its_properties
	run keeps_its_refresh_period
	run inverts_a_backpacks_light
	run inverts_a_backpacks_light board=pcf8574
	run ignores '' wh1602_gpio4 model=wh1602 $WIRES backlight=11 backlight_active_low=1
	run ignores 'enable-gpios[1]' wh1602_gpio4 model=wh1602 $WIRES enable=10,12
	run ignores 'keys_chip spi_max_frequency' wh1602_gpio4 model=wh1602 $WIRES \
		keys_chip=absent spi_max_frequency=100000
	run ignores 'buttons_active_high linux,keycodes winstar,knob-clicks' wh1602_gpio4 \
		model=wh1602 $WIRES buttons_active_high=1 keycodes=28 knob_clicks=2
	run ignores 'internal-buffer-width winstar,backlight-active-low winstar,booster' \
		wh1602_gpio4 model=wh1602 $WIRES internal_buffer_width=20 backlight_active_low=1 \
		booster=1
	run ignores 'rw-gpios[0] winstar,read-enable' rw1063_spi model=wh1604a2 bus=BUS address=0 \
		chip=sim_rw1063_spi rs=8 rw=9 read_enable=1
	run ignores_lines_on_i2c
	run has_the_boards_lights_and_keys
	run does_not_change_while_live
	run ends_with_its_folder
	run ends_with_its_bus backpack model=lcd2004 bus=BUS address=0x3f
	run ends_with_its_bus piface board=piface-cad bus=BUS address=0
	run ends_with_its_bus wh1602_gpio4 model=wh1602 $WIRES
	run reading_changes_nothing
	run is_refused_beside_another
	run is_started_again_after_the_driver_was_unloaded

	run is_refused 'model is "": give one of lcd1602' wh1602_gpio4 $WIRES
	run is_refused 'model is "wh9"' wh1602_gpio4 model=wh9 $WIRES
	run is_refused 'give either a bus' wh1602_gpio4 model=wh1602
	run is_refused 'chip is missing' wh1602_gpio4 model=wh1602 rs=8
	run is_refused 'cannot find GPIO chip other' wh1602_gpio4 model=wh1602 $WIRES chip=other
	run is_refused 'rs-gpios is missing' wh1602_gpio4 model=wh1602 $WIRES rs=
	run is_refused 'rs is "eight"' wh1602_gpio4 model=wh1602 $WIRES rs=eight
	run is_refused 'at most 8' wh1602_gpio4 model=wh1602 $WIRES data=0,1,2,3,4,5,6,7,9
	run is_refused 'data-gpios has 3 lines' wh1602_gpio4 model=wh1602 $WIRES data=4,5,6
	run is_refused 'out of range' wh1602_gpio4 model=wh1602 $WIRES rs=99
	run is_refused 'is in use' wh1602_gpio4 model=wh1602 $WIRES rs=10
	run is_refused 'the size is missing' wh1602_gpio4 model=wh-parallel $WIRES
	run is_refused 'rows is "-1"' wh1602_gpio4 model=wh-parallel $WIRES rows=-1
	run is_refused '"runes"' wh1602_gpio4 model=wh1602 $WIRES rom=runes
	run is_refused 'address is missing' backpack model=lcd2004 bus=BUS
	run is_refused 'address is "3f"' backpack model=lcd2004 bus=BUS address=3f
	run is_refused 'bus is "1"' backpack model=lcd2004 bus=1 address=0x3f
	run is_refused 'no bus i2c-99' backpack model=lcd2004 bus=i2c-99 address=0x3f
	run is_refused 'no data or enable' backpack model=lcd2004 bus=BUS address=0x3f $WIRES
	run is_refused 'no board "plate"' plate model=lcd1602 board=plate bus=BUS address=0x20
	run is_refused 'does not fit' plate model=lcd2004 board=keypad-plate bus=BUS address=0x20
	run is_refused 'no bus spi9' piface board=piface-cad bus=spi9 address=0
	run is_refused 'chip select 5' piface board=piface-cad bus=BUS address=5
	run is_refused 'rs-gpios is missing' rw1063_spi model=wh1604a2 bus=BUS address=0
}
run unloads
run follows_the_manual
run takes_the_manuals_options

finish
