#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Keys, menus, brightness and contrast under LCDd.

# shellcheck source=selftests/lcdproc/lcdd.sh
. /lcdproc/lcdd.sh

runs_a_command_from_lcdexec()
{
	panel "$PLATE" "$1"
	serve Device=/dev/lcd
	printf '%s\n' '[lcdexec]' Shell=/bin/sh '[MainMenu]' Entry=first Entry=second \
		'[first]' DisplayName=First Exec=false '[second]' DisplayName=Second \
		"Exec=\"echo ran >$tmp/ran\"" >"$tmp/lcdexec.conf"
	rm -f "$tmp/ran"
	start lcdexec -f -c "$tmp/lcdexec.conf"
	soon shows_part 'Cli: 1'
	hold "$SELECT" 0.8
	soon shows_part '▶Options'
	press up
	soon shows_part '▶lcdexec'
	press select
	soon shows_part '▶First'
	press down select
	soon grep -q ran "$tmp/ran"
}

held_keys_escape_and_repeat()
{
	reports_keys "$PLATE" Enter select
	hold "$SELECT" 2
	keys_heard 'Enter Escape'
	hold "$DOWN" 1.2
	heard=$(grep -c 'key Down' "$tmp/replies")
	at_most 4 "$heard"
	at_most "$heard" 6
	sleep 1
	same "$(grep -c 'key Down' "$tmp/replies")" "$heard"
}

the_menu_sets_the_brightness()
{
	panel "$PLATE"
	serve Device=/dev/lcd Brightness=25
	hold "$SELECT" 0.8
	press select up
	soon shows_part '▶winstar'
	press select down
	soon shows_part '▶On Bright'
	press select down
	soon has colour=000000
	press up
	soon has colour=ffffff
}

dims_and_keeps_the_colour()
{
	panel grove_rgb_v4
	lcdctl light '#ff8000'
	serve Device=/dev/lcd OffBrightness=200
	has colour=ff8000
	connect
	tell 'backlight off'
	soon has colour=331a00
	tell 'backlight on'
	soon has colour=ff8000
	tell 'backlight off'
	soon has colour=331a00
	kill "$server"
	soon has colour=ff8000
	says
}

sets_a_dimmer()
{
	# The udev rule knows a dimmer only by the name that our overlay gives it.
	panel supplied_gpio
	chmod 666 /sys/class/backlight/*/brightness
	serve Device=/dev/lcd Brightness=400
	soon has light=102
	connect
	tell 'backlight off'
	soon has light=0
}

shares_the_light_and_the_screen()
{
	panel "$PLATE"
	lcdctl show --for 4 --urgent Fire &
	sleep 0.5
	configure Device=/dev/lcd
	start_server
	sleep 2
	shows Fire
	soon shows_part 'Cli: 0'

	lcdctl light off
	sleep 1
	has lit=0
	lcdctl light on
	has lit=1
	contains "$(lcdctl show x 2>&1)" 'LCDd covers this text'
}

sets_the_contrast()
{
	panel st7032_400k ascii
	serve Device=/dev/lcd Contrast=600
	soon has contrast=38
	says
}

says_what_the_panel_lacks()
{
	panel "$SMALL"
	serve Device=/dev/lcd Brightness=500 Contrast=500 OffBrightness=100
	connect
	tell 'backlight off'
	soon has light=0
	sleep 2
	says 'cannot set the brightness: this panel has no such control' \
		'cannot set the contrast: this panel has no such control'
}

run_each runs_a_command_from_lcdexec a00 cyrillic
run reports_keys "$PLATE" 'Up Down Left Right Enter' up down left right select
run reports_keys own_keycodes 'Up Down Left Right Enter' up down left right select
run reports_keys piface_cad 'Up Down F1 F2 Escape Enter Left Right' 0 1 2 3 4 5 6 7
run held_keys_escape_and_repeat
run the_menu_sets_the_brightness
run dims_and_keeps_the_colour
run sets_a_dimmer
run shares_the_light_and_the_screen
run sets_the_contrast
run says_what_the_panel_lacks

finish
