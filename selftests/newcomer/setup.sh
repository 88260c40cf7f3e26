#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl setup, on panels that have no device tree node.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

CONFIG=/boot/firmware/config.txt
CUSTOM=/etc/default/raspi-firmware-custom
PINS=8,10,4,5,6,7
export LCD_ROM=a00

# afresh CASE ARGUMENT...: run the case with I2C autoprobe on, as on a real system, and then remove
# the boot files that it made.
afresh()
{
	trap 'echo 0 >/sys/bus/i2c/drivers_autoprobe; rm -rf /boot $CUSTOM' EXIT
	echo 1 >/sys/bus/i2c/drivers_autoprobe
	"$@"
}

connect()
{
	plug "$1"
	bus=$(echo "$PLATFORM/devices/sim_$1"/i2c-*)
	bus=${bus##*-}
}

be_a_pi()
{
	mkdir -p /boot/firmware /etc/default
	printf %b "$1" >"$CONFIG"
}

# answering 'ANSWER...' OPTION...
answering()
{
	answers=$1
	shift
	echo "$answers" | tr ' ' '\n' | lcdctl setup "$@"
}

# by_eye VOLTS OPTION...: answer as the owner of a panel with that supply, who looks at
# the glass. Sets $said.
by_eye()
{
	volts=$1
	shift
	rm -f "$tmp/answers"
	mkfifo "$tmp/answers"
	lcdctl setup --no-save "$@" >"$tmp/said" 2>&1 <"$tmp/answers" &
	while sleep 0.5 && kill -0 $! 2>/dev/null; do
		case $(tail -n 1 "$tmp/said") in
		*'written to. (y/n) ') echo y ;;
		*'5 V? ') echo "$volts" ;;
		*'Hello? (y/n) ') [ "$(look "$rig" glass)" = Hello ] && echo y || echo n ;;
		*'Which number? ') echo 1 ;;
		esac
	done >"$tmp/answers"
	said=$(cat "$tmp/said")
	wait $! || fail "$said"
}

finds_a_backpack_after_a_wrong_size()
{
	connect bare_backpack
	said=$(answering 'y y 9x9 16x2 n 20x4 y 1 n' 2>&1) || fail "$said"
	contains "$said" "There is no size '9x9'"
	contains "$said" 'dtoverlay=winstar-lcd-i2c,model=lcd2004,addr=0x3f,rom=a00
dtparam=i2c-path=/sim_bare_backpack'
	same "$(lcdctl list | tr -s ' ')" '/dev/lcd 20x4 lcd2004 - rom=a00 answers=yes'
	shows Ready
}

# The simulated RW1063 counts any read as a breach.
finds_an_rw1063()
{
	connect undescribed
	refused 'with --yes, give --model' lcdctl setup --yes
	contains "$(answering 'y y 2 n' 2>&1)" 'model=wh1604a2,addr=0x3c,rom=cyrillic'
	shows Ready
}

# The second time, the chip's voltage is on already, and it could pass for an AiP31068.
finds_an_st7032()
{
	connect bare_st7032
	for _ in 1 2; do
		by_eye 3.3
		contains "$said" 'model=wo1602g,addr=0x3e,rom='
		shows Ready
	done
}

# The simulator counts a booster that is on at 5 V as a breach.
leaves_the_booster_off_at_5v()
{
	connect bare_st7032_5v
	by_eye '5 V'
	contains "$said" 'model=st7032,addr=0x3e,rom='
	shows Ready
}

# Taken for an ST7032, it would get too little time for Clear and Return Home.
finds_an_aip31068()
{
	connect grove
	by_eye 5
	contains "$said" 'model=aip31068,addr=0x3e,rom=a00'
	shows Ready
}

names_the_bus_by_its_alias()
{
	connect aliased_backpack
	contains "$(lcdctl setup --yes --size 16x2 --no-save)" 'addr=0x27,rom=ascii,bus=3'
}

sends_only_addresses_until_allowed()
{
	connect bare_backpack
	refused 'no panel was set up' answering n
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
	contains "$(lcdctl list | tr -s ' ')" '20x4 lcd2004 - rom=a02'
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
	contains "$(answering n 2>&1)" "Something answers at 0x3c on bus $bus."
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

saves_once_in_config_txt()
{
	connect bare_backpack
	be_a_pi '[pi5]\nmine=1'
	lcdctl setup --bus "$bus" --yes --size 16x2 --save >/dev/null
	echo later=1 >>"$CONFIG"
	contains "$(lcdctl setup --bus "$bus" --yes --size 20x2 --rom a00 --save)" 'this replaces:
[all]
dtoverlay=winstar-lcd-i2c,model=lcd1602'
	same "$(grep -v '^#' "$CONFIG")" '[pi5]
mine=1
[all]
dtoverlay=winstar-lcd-i2c,model=wh2002l,backpack,addr=0x3f,rom=a00
dtparam=i2c-path=/sim_bare_backpack
later=1'
	[ ! -e "$CUSTOM" ]
}

keeps_lines_after_a_lost_mark()
{
	plug pi_header
	be_a_pi '# lcdctl setup: GPIO\nmine=1\n# lcdctl setup: other\n# end of lcdctl setup\n'
	refused 'has lost the line' lcdctl setup --chip "$(chip)" --pins "$PINS" --size 16x2 --save
	grep -qx mine=1 "$CONFIG"
}

describes_gpio_lines_on_debian()
{
	plug pi_header
	be_a_pi '# Set parameters in /etc/default/raspi-firmware-custom\n'
	answering '8 10 4 5 6 7 11 20x4 y' --gpio >/dev/null 2>&1
	for file in $CONFIG $CUSTOM; do
		same "$(grep ^dt "$file")" 'dtoverlay=winstar-lcd,model=lcd2004,rom=ascii
dtparam=pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_bl=11'
	done
	counted pulses=0
}

# The overlay would drive the header's lines of the same numbers.
saves_no_overlay_for_another_chip()
{
	plug pi_header
	refused 'from 0 to 27' lcdctl setup --chip "$(chip)" --pins 34
	plug wh1602_gpio4
	be_a_pi ''
	set -- lcdctl setup --chip "$(chip)" --pins "$PINS" --size 16x2
	refused "only the lines of a Raspberry Pi's header" "$@" --save
	contains "$("$@")" "Put those pins in the board's device tree"
	same "$(cat "$CONFIG")" ''
}

refuses_wrong_pins()
{
	plug wh1602_gpio4
	refused 'give --chip' lcdctl setup --gpio
	refused 'both GPIO 8' lcdctl setup --chip "$(chip)" --pins "$PINS",8
	refused 'no number for DB4' lcdctl setup --chip "$(chip)" --pins 8,10
	refused 'give a whole number' lcdctl setup --chip "$(chip)" --pins 99
	bind
	refused 'GPIO 8 is held by "rs"' lcdctl setup --chip "$(chip)" --pins "$PINS"
}

run_each afresh finds_a_backpack_after_a_wrong_size finds_an_rw1063 finds_an_st7032 \
	leaves_the_booster_off_at_5v finds_an_aip31068 names_the_bus_by_its_alias \
	sends_only_addresses_until_allowed undoes_a_wrong_guess says_why_there_is_no_panel \
	takes_only_names_that_will_boot finds_the_header_by_its_label names_a_second_display \
	saves_once_in_config_txt keeps_lines_after_a_lost_mark describes_gpio_lines_on_debian \
	saves_no_overlay_for_another_chip refuses_wrong_pins

finish
