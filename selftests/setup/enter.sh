#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What Enter alone does at each question of lcdctl setup. It never agrees to anything.

# shellcheck source=selftests/setup/machine.sh
. /setup/machine.sh

USER_FILE=/etc/systemd/system/lcdctl-status@lcd.service.d/lcdctl-user.conf

# typing 'ANSWER...' OPTION...: as answering, with - for Enter alone. Sets $said.
typing()
{
	answers=$1
	shift
	said=$(echo "$answers" | tr ' ' '\n' | sed 's/^-$//' | lcdctl setup "$@" 2>&1) || true
}

# asks_again QUESTION 'ANSWER...' OPTION...: the answers lead to the question, which has no default.
asks_again()
{
	question=$1 before=$2
	shift 2
	typing "${before:+$before }-" "$@"
	contains "$said" 'the input ended with no answer'
	same "$(echo "$said" | grep -cF "$question")" 2
	contains "$(echo "$said" | tail -n 2 | head -n 1)" "$question"
}

# with RIG CASE ARGUMENT...
with()
{
	connect "$1"
	shift
	"$@"
}

# with_old_block CASE ARGUMENT...: on a Pi for which an earlier release has saved a panel.
with_old_block()
{
	be_a_pi ''
	cp /saved/format-2/config.txt "$CONFIG"
	with pi_header "$@"
	cmp /saved/format-2/config.txt "$CONFIG"
}

with_raspi_config()
{
	be_a_pi ''
	printf '#!/bin/sh\ntouch %s/configured\n' "$tmp" >/usr/bin/raspi-config
	chmod +x /usr/bin/raspi-config
	trap 'rm /usr/bin/raspi-config; put_back' EXIT
	"$@"
	[ ! -e "$tmp/configured" ]
}

# with_systemd CASE ARGUMENT...: setup runs under sudo, and systemctl only records its calls.
with_systemd()
{
	mkdir -p /run/systemd/system /etc/systemd/system "$tmp/bin"
	trap 'rm -r /run/systemd /etc/systemd; put_back' EXIT
	printf '#!/bin/sh\necho "$*" >>%s/calls\n' "$tmp" >"$tmp/bin/systemctl"
	chmod +x "$tmp/bin/systemctl"
	: >"$tmp/calls"
	export PATH="$tmp/bin:$PATH" SUDO_USER=member
	with bare_backpack "$@"
}

# The unbranded model has the slowest timing, which suits every make.
the_part_number_is_none()
{
	typing '- y y 1' --size 20x4 --no-save
	contains "$(listed)" '20x4 lcd2004'
}

the_size_is_tried_and_then_asked_about()
{
	asks_again 'Does it?' 'none y y -'
	contains "$said" '    2--------------2'
}

no_light_chip_is_written_to()
{
	typing 'none y - y 1' --bus "$bus" --address 3e --size 16x2 --no-save
	contains "$said" 'model aip31068, ROM a00.'
	counted light_switches=0
}

# Another board on the header, such as one with relays, may have the usual lines.
the_usual_pins_are_driven_only_after_a_yes()
{
	asks_again 'Drive those lines' 'none 8 10 - 5 4 7 -' --gpio
	counted pulses=0
}

the_backlight_has_no_line()
{
	typing 'none 8 10 4 5 6 7 - y 1' --gpio --size 16x2 --no-save
	shows Ready
	same "$(cat "$DESCRIPTIONS"/*/backlight)" ''
}

the_pages_stay_in_their_sandbox()
{
	typing 'none y y y -' --size 20x4 --rom a00 --no-save
	contains "$said" 'Run the pages as which user'
	grep -q '^enable' "$tmp/calls"
	[ ! -e "$USER_FILE" ]

	typing 'none y y y member' --size 20x4 --rom a00 --no-save
	grep -qx User=member "$USER_FILE"

	typing 'none y y y -' --size 20x4 --rom a00 --no-save
	contains "$said" 'The pages are back in their sandbox'
	[ ! -e "$USER_FILE" ]
}

keeps_the_file_of_an_absent_display()
{
	mkdir /etc/lcdctl
	echo 'model = lcd1602' >/etc/lcdctl/lcd.conf
	asks_again 'Delete all of that?' '' --remove
	[ -e /etc/lcdctl/lcd.conf ]
}

run afresh with bare_backpack the_part_number_is_none
run afresh with_raspi_config asks_again 'Have raspi-config turn it on' none
run afresh with aliased_backpack asks_again 'the panel? It will be written to' none
run afresh with bare_backpack asks_again 'a panel with a backpack?' none
run afresh with bare_backpack asks_again 'a panel with no backpack?' 'none n'
run afresh with grove asks_again "the module's light?" 'none y'
run afresh with bare_waveshare_mono asks_again 'Which is it?' 'none y y y'
run afresh with blind_grove no_light_chip_is_written_to
run afresh with bare_st7032_5v asks_again '3.3 V or 5 V?' y --model wo1602g
run afresh with bare_backpack asks_again 'say Hello?' 'none y'
run afresh with bare_plate asks_again 'Is its backlight on?' 'none y y'
run afresh with bare_plate asks_again 'Is it the RGB kind' 'none y y y'
run afresh with bare_plate asks_again 'backlight on now?' 'none y y n'
run afresh with bare_backpack the_size_is_tried_and_then_asked_about
run afresh with bare_backpack asks_again 'Which number?' 'none y y' --size 20x4
run afresh with bare_backpack asks_again 'Save that in' 'none y y 1' --size 20x4
run afresh with bare_spi asks_again 'Is the board on chip select' '' --board piface-cad --address 0
run afresh with wh1602_gpio4 asks_again 'The number of the GPIO chip?' none --gpio
run afresh with wh1602_gpio4 asks_again 'GPIO for RS' none --chip sim_wh1602_gpio4
run afresh with pi_header the_usual_pins_are_driven_only_after_a_yes
run afresh with pi_header the_backlight_has_no_line
run afresh with_old_block asks_again 'Delete that, so that' 'none y y 1 y' --pins $PINS --size 16x2
run afresh with_old_block asks_again 'Delete that?' '' --remove --gpio
run afresh keeps_the_file_of_an_absent_display
run afresh with_systemd asks_again 'Keep a status page' 'none y y 1' --size 20x4 --no-save
run afresh with_systemd the_pages_stay_in_their_sandbox

finish
