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
	contains "$said" "there is no size '9x9'"
	contains "$said" 'dtoverlay=winstar-lcd-i2c,model=lcd2004,addr=0x3f,rom=a00
dtparam=i2c-path=/sim_bare_backpack'
	same "$(listed)" '/dev/lcd 20x4 lcd2004 - rom=a00 answers=yes top=shared'
	shows Ready
}

# The simulated RW1063 counts any read as a breach.
finds_an_rw1063()
{
	connect undescribed
	refused 'with --yes, give --model' lcdctl setup --yes
	export LCD_ROM=cyrillic
	backpack=no typed=16x4 by_eye --no-save
	contains "$said" 'model=wh1604a2,addr=0x3c,rom=cyrillic'
	shows Ready
}

# has_its_size RIG SIZE MODEL OPTION...
has_its_size()
{
	connect "$1"
	typed=$2 expected="$2 $3 "
	shift 3
	backpack=no volts=3.3 by_eye --no-save "$@"
	contains "$(listed)" "$expected"
	shows Ready
}

# takes_a_part_number RIG NUMBER LISTED: give NUMBER as --model, then in lower case as an answer.
takes_a_part_number()
{
	connect "$1"
	lcdctl setup --yes --no-save --model "$2" >/dev/null
	contains "$(listed)" "$3"
	unplug
	connect "$1"
	[ "$1" != undescribed ] || backpack=no
	part=$(echo "$2" | tr '[:upper:]' '[:lower:]') by_eye --no-save
	contains "$(listed)" "$3"
	shows Ready
}

# The simulator counts an LCD's timing as a breach.
asks_whether_it_is_an_oled()
{
	connect bare_oled
	part=OLED by_eye --size 16x2 --no-save
	contains "$(listed)" '16x2 weh001602 '
	shows Ready
}

asks_for_the_supply_of_a_named_st7032()
{
	connect bare_st7032_5v
	refused 'supply (--supply)' lcdctl setup --model wo1602g --yes --no-save </dev/null
	counted bytes=0
	lcdctl setup --model wo1602g --supply 5 --yes --no-save >/dev/null
	shows Ready
	contains "$(listed)" '16x2 st7032 '
}

takes_the_address_of_a_light_chip()
{
	connect bare_waveshare_mono
	backpack=no board=waveshare-mono by_eye --address 6b --no-save
	has milliamperes=42
}

asks_for_the_board_where_no_chip_can_be_looked_for()
{
	connect blind_grove
	backpack=no board=grove-rgb-v4 by_eye --bus "$bus" --address 3e --no-save
	contains "$said" 'a Grove up to v4 needs 5 V'
	has colour=ffffff
}

# The second time, the chip's voltage is on already, and it could pass for an AiP31068.
finds_an_st7032()
{
	connect bare_st7032
	for _ in 1 2; do
		backpack=no volts=3.3 typed=16x2 by_eye --no-save
		contains "$said" booster=1
		shows Ready
	done
}

# The simulator counts a booster that is on at 5 V as a breach.
leaves_the_booster_off_at_5v()
{
	connect bare_st7032_5v
	backpack=no volts='5 V' typed=16x2 by_eye --no-save
	contains "$said" 'model=st7032,display_width=16,display_height=2,addr=0x3e,rom='
	shows Ready
}

# The owner can see nothing, so every guess is tried, and none may be a breach.
harms_no_st7032_that_stays_blank()
{
	connect bare_st7032_5v
	refused 'no panel was set up' answering 'none y n 5 n n'
	contains "$said" 'as an RW1063'
}

# With its light chip refused, a Grove must still be found as an AiP31068: an ST7032's timing
# would leave too little time for Clear and Return Home.
leaves_a_light_chip_alone_unless_allowed()
{
	connect grove
	contains "$(answering 'none y n y 16x2 y 1' --no-save 2>&1)" 'i2c,model=aip31068,'
	shows Ready
	counted light_switches=0
}

# The same chip gets 42 mA on Waveshare's module, which would be too much for DFRobot's.
guesses_the_lower_current()
{
	connect bare_waveshare_mono
	refused 'Which is it?' answering 'none y y y'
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

keeps_the_same_panel_bound()
{
	connect bare_backpack
	lcdctl setup --yes --size 20x4 --no-save >/dev/null
	exec 3>/dev/lcd
	typed=20x4 by_eye --no-save
	printf '\fstill open' >&3
	shows 'still open'
}

# The device of the description outlasts the driver, and must not pass for another chip's.
finds_its_own_panel_after_an_rmmod()
{
	connect bare_backpack
	lcdctl setup --yes --size 20x4 --no-save >/dev/null
	rmmod winstar_lcd
	lcdctl setup --yes --size 20x4 --no-save >/dev/null
	shows Ready
}

starts_an_edited_file_after_an_rmmod()
{
	connect bare_backpack
	lcdctl setup --yes --size 20x4 --save >/dev/null
	rmmod winstar_lcd
	sed -i 's/^address = .*/address = 0x27/' /etc/lcdctl/lcd.conf
	lcdctl start >/dev/null
	contains "$(readlink /sys/class/misc/lcd/device)" -0027
}

gives_modprobes_reason()
{
	connect bare_backpack
	rmmod winstar_lcd_config
	cover "$(echo /lib/modules/*/updates)" -t tmpfs none
	refused 'modprobe: ERROR: could not insert' lcdctl setup --yes --size 20x4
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
	refused 'no panel was set up' answering 'none n n'
	counted wire_bytes=16 pulses=0
}

undoes_a_wrong_guess()
{
	connect bare_backpack
	refused 'no answer' answering 'none y y'
	refused 'no panel was set up' lcdctl setup --yes --model wo1602g --supply 5
	same "$(ls /sys/bus/i2c/devices)" "i2c-$bus"

	lcdctl setup --yes --size 20x4 --rom a02 --no-save >/dev/null
	echo 5000 >/sys/class/misc/lcd/refresh_period_ms
	refused 'no answer' answering 'none y y 16x2'
	contains "$(listed)" '20x4 lcd2004 - rom=a02'
	same "$(cat /sys/class/misc/lcd/refresh_period_ms)" 5000
}

takes_only_names_that_will_boot()
{
	refused "--rom is 'runes': give one of" lcdctl setup --gpio --rom runes
	refused "no ROM 'european'" lcdctl setup --gpio --model weh001602 --rom european
	refused "no model 'WG12864A-YYH-V'" lcdctl setup --model WG12864A-YYH-V
	refused 'a wo1602g is for I2C' lcdctl setup --gpio --model wo1602g
	for table in "$LCD_ROMS"/*.tsv; do
		refused 'I2C is off' lcdctl setup --yes --rom "$(basename "$table" .tsv)"
	done
}

finds_the_header_by_its_label()
{
	connect bare_backpack
	connect wh1602_pcf
	connect undescribed
	be_a_pi ''
	contains "$(answering 'none n n' 2>&1)" "Something answers at 0x3c on bus $bus."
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
	refused 'I2C is off' answering none
	refused 'needs root' su member -c "lcdctl setup"
	connect bare_backpack
	refused 'no new panel answers' answering none --address 27
	connect wh1602_pcf
	refused '/dev/lcd is at 0x27' answering none --bus "$bus"
	unplug
	be_a_pi ''
	refused 'raspi-config nonint do_i2c 0' answering none
}

asks_again_for_a_mistyped_pin()
{
	plug pi_header
	typed='GPIO8|five|8|34| 10|bcm 4|5|6|7||16x2'
	by_eye --gpio --no-save
	contains "$said" "E is 'five'"
	contains "$said" 'rs and enable are both GPIO 8'
	contains "$said" 'there is no GPIO 34'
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
	[ ! -e /etc/lcdctl ] && [ ! -e /dev/lcd ]
}

drives_no_pin_unasked()
{
	plug pi_header
	refused 'Drive those lines' lcdctl setup --pins "$PINS" --model wh1602 --no-save </dev/null
	counted pulses=0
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
	refused 'GPIO 7 is held by "fe203000.i2s"' lcdctl setup --yes --pins "$PINS" --size 16x2
	counted pulses=0
}

warns_of_shared_pins_without_debugfs()
{
	plug pi_header
	cover /sys/kernel/debug/pinctrl -t tmpfs none
	refused 'GPIO 2 may belong to I2C' lcdctl setup --yes --pins 2,8
}

refuses_wrong_pins()
{
	plug wh1602_gpio4
	refused 'there are these chips' answering none --gpio
	refused 'found no GPIO chip other' answering none --chip other
	refused 'both GPIO 8' answering none --chip "$(chip)" --pins "$PINS",8
	refused 'no number for DB4' answering none --chip "$(chip)" --pins 8,10
	refused 'there is no GPIO 99' answering none --chip "$(chip)" --pins 99
	bind
	refused 'GPIO 8 is held by "rs"' answering none --chip "$(chip)" --pins "$PINS"
}

for name in pcf8574 pcf8574-low mjkdz lcdxio adafruit-292 adafruit-plate keypad-plate grove-rgb-v4 \
	grove-rgb-v5 dfrobot-rgb-v1 dfrobot-rgb-v2 dfrobot-mono-v1 dfrobot-mono-v1.1 waveshare-rgb \
	waveshare-mono adafruit-plate-mono; do
	run afresh recognises $name
done
run afresh recognises mjkdz mjkdz_at_3f 20x4
run afresh recognises pcf8574 backpack_at_3e
run afresh recognises pcf8574-low low_at_3f
run afresh has_its_size bare_rw1063_20x4 20x4 wh-rw1063
run afresh has_its_size bare_rw1063_20x4 20x4 wh-rw1063 --model wh-rw1063 --size 20x4
run afresh has_its_size bare_st7032_8x2 8x2 st7032
run afresh takes_a_part_number bare_backpack WH1601L-YYH-CT '16x1 wh1601l - rom=cyrillic'
run afresh takes_a_part_number bare_backpack WH1604A-YYH-CP '16x4 wh1604a - rom=cyrillic'
run afresh takes_a_part_number undescribed 'WH1604A2-YYH-CW#' '16x4 wh1604a2 - rom=cyrillic'
run afresh takes_a_part_number bare_backpack WH2002L-YYB-CT '20x2 wh2002l - rom=cyrillic'
run afresh takes_a_part_number aliased_backpack WH1602B-YYH-CT '16x2 wh1602 - rom=cyrillic'
run afresh takes_a_part_number bare_backpack WH2004A-TMI-JT '20x4 wh2004 - rom=a00'
run afresh takes_a_part_number aliased_backpack WH1602B2-TMI-ET '16x2 wh1602 - rom=european'
run afresh takes_a_part_number aliased_backpack WH1602B-TMI-XY '16x2 wh1602 - rom=ascii'
run afresh takes_a_part_number bare_oled WEH001602ALPP5N00001 '16x2 weh001602 - rom=a00'
run_each afresh finds_a_backpack_after_a_wrong_size finds_an_rw1063 finds_an_st7032 \
	asks_whether_it_is_an_oled asks_for_the_supply_of_a_named_st7032 drives_no_pin_unasked \
	takes_the_address_of_a_light_chip asks_for_the_board_where_no_chip_can_be_looked_for \
	leaves_the_booster_off_at_5v harms_no_st7032_that_stays_blank \
	leaves_a_light_chip_alone_unless_allowed \
	guesses_the_lower_current takes_a_boards_name keeps_the_same_panel_bound \
	finds_its_own_panel_after_an_rmmod starts_an_edited_file_after_an_rmmod \
	gives_modprobes_reason passes_a_monitor_by names_the_bus_by_its_alias \
	sends_only_addresses_until_allowed undoes_a_wrong_guess says_why_there_is_no_panel \
	takes_only_names_that_will_boot finds_the_header_by_its_label names_a_second_display \
	asks_again_for_a_mistyped_pin saves_no_pins_that_show_nothing \
	refuses_the_pins_of_a_sound_card warns_of_shared_pins_without_debugfs refuses_wrong_pins

finish
