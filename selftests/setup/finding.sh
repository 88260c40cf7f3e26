#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# How lcdctl setup finds out what a panel is.

# shellcheck source=selftests/setup/machine.sh
. /setup/machine.sh

# recognises BOARD [RIG SIZE]: the owner gives the board's name only if asked which of some it is.
recognises()
{
	board=$1 typed=${3:-16x2} volts=5
	case $1 in grove* | dfrobot* | waveshare*) backpack=no ;; esac
	connect "${2:-bare_$(echo "$1" | tr .- __)}"
	by_eye --no-save
	same "$(cat "$DESCRIPTIONS"/*/board)" "$1"
	shows Ready
	is_lit
	# These two swap RS and E, so no read tells them apart. Trying both upsets only the timing.
	case $1 in mjkdz | lcdxio) may_have_broken select-setup select-hold data-hold ;; esac
}

finds_a_backpack_after_a_wrong_size()
{
	connect bare_backpack
	typed='9x9|16x2|20 x 4 '
	by_eye --no-save
	contains "$said" "There is no size '9x9'"
	contains "$said" 'dtoverlay=winstar-lcd-i2c,model=lcd2004,addr=0x3f,rom=a00
dtparam=i2c-path=/sim_bare_backpack'
	same "$(listed)" '/dev/lcd 20x4 lcd2004 - rom=a00 answers=yes'
	shows Ready
}

# The simulated RW1063 counts any read as a breach.
finds_an_rw1063()
{
	connect undescribed
	refused 'with --yes, give --model' lcdctl setup --yes
	export LCD_ROM=cyrillic
	backpack=no by_eye --no-save
	contains "$said" 'model=wh1604a2,addr=0x3c,rom=cyrillic'
	shows Ready
}

# The second time, the chip's voltage is on already, and it could pass for an AiP31068.
finds_an_st7032()
{
	connect bare_st7032
	for _ in 1 2; do
		backpack=no volts=3.3 by_eye --no-save
		contains "$said" 'model=wo1602g,addr=0x3e,rom='
		shows Ready
	done
}

# The simulator counts a booster that is on at 5 V as a breach.
leaves_the_booster_off_at_5v()
{
	connect bare_st7032_5v
	backpack=no volts='5 V' by_eye --no-save
	contains "$said" 'model=st7032,addr=0x3e,rom='
	shows Ready
}

# The owner can see nothing, so every guess is tried, and none may be a breach.
harms_no_st7032_that_stays_blank()
{
	connect bare_st7032_5v
	refused 'no panel was set up' answering 'y n 5 n n'
	contains "$said" 'as a WH1604A2'
}

# Taken for an ST7032, it would get too little time for Clear and Return Home.
leaves_a_light_chip_alone_unless_allowed()
{
	connect grove
	contains "$(answering 'y n y 1' --no-save 2>&1)" 'i2c,model=aip31068,addr=0x3e,rom=a00'
	shows Ready
	counted light_switches=0
}

# The same chip gets 42 mA on Waveshare's module, which would be too much for DFRobot's.
guesses_the_lower_current()
{
	connect bare_waveshare_mono
	refused 'Which is it?' answering 'y y y'
	has milliamperes=10
}

takes_a_boards_name()
{
	connect bare_keypad_plate
	refused 'give one of pcf8574 pcf8574-low' lcdctl setup --board plate
	refused 'a lcd2004 does not fit' lcdctl setup --board keypad-plate --size 20x4
	said=$(lcdctl setup --board keypad-plate --yes --no-save)
	contains "$said" 'dtoverlay=winstar-lcd-board,board=keypad-plate,model=lcd1602,addr=0x20'
	shows Ready
	has light=1
}

# While there is no node, the other program's write would make a plain file in its place.
keeps_the_same_panel_bound()
{
	connect bare_backpack
	lcdctl setup --yes --size 20x4 --no-save >/dev/null
	exec 3>/dev/lcd
	typed=20x4 by_eye --no-save
	printf '\fstill open' >&3
	shows 'still open'

	exec 3>&-
	while :; do printf x >/dev/lcd || true; sleep 0.5; done >/dev/null 2>&1 &
	trap 'kill $!; put_back' EXIT
	for size in 16x2 20x4 16x2 20x4 16x2 20x4; do
		lcdctl setup --yes --size "$size" --no-save >/dev/null
		[ -c /dev/lcd ] || fail "at $size, there is no node"
	done
}

# The driver alone can still take the usual backpack.
does_without_configfs()
{
	connect bare_backpack
	rmmod winstar_lcd_config
	cover "$(echo /lib/modules/*/updates)" -t tmpfs none
	lcdctl setup --yes --size 20x4 --no-save >/dev/null
	shows Ready
	refused 'cannot load winstar-lcd-config' lcdctl setup --yes --board mjkdz
}

# The HDCP chip of a monitor answers at an address that a backpack can have.
passes_a_monitor_by()
{
	connect bare_backpack
	cover /sys/class -t tmpfs none
	mkdir -p /sys/class/drm/card0-HDMI-A-1
	ln -s "/sys/bus/i2c/devices/i2c-$bus" /sys/class/drm/card0-HDMI-A-1/ddc
	refused 'no new panel answers' lcdctl setup --yes
	counted wire_bytes=0
}

names_the_bus_by_its_alias()
{
	connect aliased_backpack
	contains "$(lcdctl setup --yes --size 16x2 --no-save)" 'addr=0x27,rom=ascii,bus=3'
}

sends_only_addresses_until_allowed()
{
	connect bare_backpack
	refused 'no panel was set up' answering 'n n'
	counted wire_bytes=16 pulses=0
}

undoes_a_wrong_guess()
{
	connect bare_backpack
	refused 'no answer' answering 'y y'
	refused 'does not take a wo1602g' lcdctl setup --yes --model wo1602g
	same "$(ls /sys/bus/i2c/devices)" "i2c-$bus"

	lcdctl setup --yes --size 20x4 --rom a02 --no-save >/dev/null
	refused 'no answer' answering 'y y 16x2'
	contains "$(listed)" '20x4 lcd2004 - rom=a02'
}

takes_only_names_that_will_boot()
{
	refused "no ROM 'runes'" lcdctl setup --gpio --rom runes
	refused "no ROM 'european'" lcdctl setup --gpio --model weh001602 --rom european
	refused "no model 'wh-rw1063'" lcdctl setup --model wh-rw1063
	refused 'a wo1602g is for I2C' lcdctl setup --gpio --model wo1602g
	for table in "$LCD_ROMS"/*.tsv; do
		refused 'I2C is off' lcdctl setup --rom "$(basename "$table" .tsv)"
	done
}

finds_the_header_by_its_label()
{
	connect bare_backpack
	connect wh1602_pcf
	connect undescribed
	be_a_pi ''
	contains "$(answering 'n n' 2>&1)" "Something answers at 0x3c on bus $bus."
}

names_a_second_display()
{
	attach wh1602_gpio4
	connect bare_backpack
	said=$(lcdctl setup --yes --size 16x4 --no-save)
	contains "$said" 'model=wh1604a,backpack,addr=0x3f,rom=ascii'
	contains "$said" 'lcdctl -d lcd1 status'
}

says_why_there_is_no_panel()
{
	refused 'I2C is off' lcdctl setup
	refused 'needs root' su member -c "lcdctl setup"
	connect bare_backpack
	refused 'no new panel answers' lcdctl setup --address 27
	connect wh1602_pcf
	refused '/dev/lcd is at 0x27' lcdctl setup --bus "$bus"
	unplug
	be_a_pi ''
	refused 'raspi-config nonint do_i2c 0' lcdctl setup
}

asks_again_for_a_mistyped_pin()
{
	plug pi_header
	typed='GPIO8|five|8|34| 10|bcm 4|5|6|7||16x2'
	by_eye --gpio --no-save
	contains "$said" "E is 'five'"
	contains "$said" 'RS and E are both GPIO 8'
	contains "$said" "E is '34'"
	contains "$said" 'dtparam=pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7
'
	shows Ready
}

saves_no_pins_that_show_nothing()
{
	plug pi_header
	be_a_pi ''
	typed='8|11|4|5|6|7||16x2'
	refused 'no panel was set up' by_eye --gpio --save
	same "$(cat "$CONFIG")" ''
	[ ! -e /dev/lcd ]
}

# The lines are those of a pin controller that is not strict, as a Pi's is.
refuses_the_pins_of_a_sound_card()
{
	plug pi_header
	cover /sys/kernel/debug/pinctrl -t tmpfs none
	mkdir /sys/kernel/debug/pinctrl/sim_pi_header-pinctrl-bcm2711
	cat >/sys/kernel/debug/pinctrl/sim_pi_header-pinctrl-bcm2711/pinmux-pins <<-END
		Pinmux settings per pin
		pin 7 (gpio7): fe203000.i2s (GPIO UNCLAIMED) function alt0 group gpio7
		pin 8 (gpio8): (MUX UNCLAIMED) (GPIO UNCLAIMED)
	END
	refused 'GPIO 7 is held by "fe203000.i2s"' lcdctl setup --pins "$PINS" --size 16x2
	counted pulses=0
}

warns_of_shared_pins_without_debugfs()
{
	plug pi_header
	cover /sys/kernel/debug/pinctrl -t tmpfs none
	refused 'GPIO 2 may belong to I2C' lcdctl setup --pins 2,8
}

refuses_wrong_pins()
{
	plug wh1602_gpio4
	refused '--chip can name' lcdctl setup --gpio </dev/null
	refused 'found no GPIO chip other' lcdctl setup --chip other
	refused 'both GPIO 8' lcdctl setup --chip "$(chip)" --pins "$PINS",8
	refused 'no number for DB4' lcdctl setup --chip "$(chip)" --pins 8,10
	refused 'give a whole number' lcdctl setup --chip "$(chip)" --pins 99
	bind
	refused 'GPIO 8 is held by "rs"' lcdctl setup --chip "$(chip)" --pins "$PINS"
}

for name in pcf8574 pcf8574-low mjkdz lcdxio adafruit-292 adafruit-plate keypad-plate grove-rgb-v4 \
	grove-rgb-v5 dfrobot-rgb-v1 dfrobot-rgb-v2 dfrobot-mono-v1 dfrobot-mono-v1.1 waveshare-rgb \
	waveshare-mono; do
	run afresh recognises $name
done
run afresh recognises mjkdz mjkdz_at_3f 20x4
run afresh recognises pcf8574 backpack_at_3e
run afresh recognises pcf8574-low low_at_3f
run_each afresh finds_a_backpack_after_a_wrong_size finds_an_rw1063 finds_an_st7032 \
	leaves_the_booster_off_at_5v harms_no_st7032_that_stays_blank \
	leaves_a_light_chip_alone_unless_allowed \
	guesses_the_lower_current takes_a_boards_name keeps_the_same_panel_bound \
	does_without_configfs passes_a_monitor_by names_the_bus_by_its_alias \
	sends_only_addresses_until_allowed undoes_a_wrong_guess says_why_there_is_no_panel \
	takes_only_names_that_will_boot finds_the_header_by_its_label names_a_second_display \
	asks_again_for_a_mistyped_pin saves_no_pins_that_show_nothing \
	refuses_the_pins_of_a_sound_card warns_of_shared_pins_without_debugfs refuses_wrong_pins

finish
