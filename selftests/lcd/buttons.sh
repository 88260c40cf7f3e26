#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Buttons and a knob on GPIO lines. The rig with_knob has its knob on lines 0 and 1, Select on 2,
# and Back on 3.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh
# shellcheck source=selftests/support/lib/keys.sh
. ./lib/keys.sh

FOLDER=/sys/kernel/config/winstar-lcd/front
SELECT='314=1 314=0'
BACK='278=1 278=0'

# describe ATTRIBUTE=VALUE...: start a display through configfs, with its keys on the contacts.
describe()
{
	modprobe winstar-lcd-config
	mount -t configfs configfs /sys/kernel/config
	mkdir "$FOLDER"
	trap 'rmdir $FOLDER; umount /sys/kernel/config; set_autoprobe 0' EXIT
	plug pi_header
	set_autoprobe 1
	for setting in model=wh1602 chip=pinctrl-bcm2711 rs=8 enable=10 data=4,5,6,7 \
		keys_chip=sim_contacts "$@" live=1; do
		echo "${setting#*=}" >"$FOLDER/${setting%=*}" || return
	done
	device=/sys/class/misc/lcd/device
}

# tap LINE...: each for 40 ms.
tap()
{
	for line; do
		echo $((1 << line)) >"$CONTACTS/closed"
		sleep 0.04
		echo 0 >"$CONTACTS/closed"
		sleep 0.04
	done
}

# The contacts bounce, and the knob turns by 20 clicks a second. REL_DIAL is 7.
no_step_is_lost_or_doubled()
{
	listen
	echo 100 >"$CONTACTS/clockwise"
	echo 100 >"$CONTACTS/anticlockwise"
	wait $!
	same "$(uniq -c "$tmp/events" | xargs)" '100 7=1 100 7=-1'
}

by_device_tree()
{
	plug contacts
	attach with_knob
	no_step_is_lost_or_doubled
	listen
	tap 2 3
	heard "$SELECT $BACK"
}

# counts_each_click CLICKS REST: REST is a mask of the contacts that are closed at probe.
counts_each_click()
{
	plug contacts
	echo "$1" >"$CONTACTS/knob_clicks"
	echo "$2" >"$CONTACTS/closed"
	describe knob=0,1 knob_clicks="$1"
	no_step_is_lost_or_doubled

	listen
	for _ in 1 2; do
		echo 1 >"$CONTACTS/anticlockwise"
		echo 1 >"$CONTACTS/clockwise"
	done
	heard '7=-1 7=1 7=-1 7=1'
}

refuses_three_clicks()
{
	plug contacts
	! describe knob=0,1 knob_clicks=3 2>/dev/null || fail 'the display has started'
	contains "$(logged)" 'winstar,knob-clicks is 3: give 1, 2 or 4'
}

# Newer kernels share a line that two nodes of a tree name, so configfs holds this one.
a_taken_line_is_named()
{
	plug contacts
	describe button_up=4
	set_autoprobe 0
	plug with_button
	refused busy bind
	contains "$(logged)" 'button-select-gpios[0] is in use'
}

chatter_holds_up_no_other_button()
{
	plug contacts
	attach with_knob
	listen
	listener=$!
	echo 3 >"$CONTACTS/chatter_line"
	echo 1000 >"$CONTACTS/chatter" &
	tap 2 2 2 2 2
	kill -0 $!
	wait $! "$listener"
	same "$(xargs <"$tmp/events")" "$SELECT $SELECT $SELECT $SELECT $SELECT"
}

reads_in_a_second()
{
	sleep 0.1
	echo 0 >"$CONTACTS/reads"
	sleep 1
	cat "$CONTACTS/reads"
}

is_not_read_while_idle()
{
	plug contacts
	attach with_knob
	echo 100 >"$sysfs/refresh_period_ms"
	exec 3<"$(keys_node)"
	tap 2
	same "$(reads_in_a_second)" 0
}

a_button_with_no_interrupt_is_polled_while_open()
{
	plug contacts
	echo $((1 << 2)) >"$CONTACTS/no_interrupt"
	attach with_knob
	same "$(reads_in_a_second)" 0
	listen
	at_most 50 "$(reads_in_a_second)"
	tap 2 3
	heard "$SELECT $BACK"
	same "$(reads_in_a_second)" 0
}

a_knob_with_no_interrupt_is_refused_before_anything_is_drawn()
{
	plug contacts
	echo $((1 << 1)) >"$CONTACTS/no_interrupt"
	plug with_knob
	refused 'Invalid argument' bind
	contains "$(logged)" 'the knob is on a line with no interrupt'
	counted bytes=0
}

# The knob's contacts still go to ground.
takes_touch_pads()
{
	plug contacts
	echo $((1 << 2)) >"$CONTACTS/to_supply"
	describe knob=0,1 button_select=2 buttons_active_high=1
	listen
	echo 1 >"$CONTACTS/clockwise"
	tap 2
	heard "7=1 $SELECT"
}

# KEY_ENTER is 28.
takes_keycodes()
{
	plug contacts
	attach button_keycodes
	listen
	tap 5 6
	heard "28=1 28=0 $BACK"
}

shares_one_device_with_a_boards_keys()
{
	plug contacts
	echo 8 >"$CONTACTS/knob_line"
	attach plate_and_button
	same "$(cat "$device"/input/*/name)" 'lcd keys'
	listen
	press select
	tap 10
	echo 1 >"$CONTACTS/clockwise"
	heard "$SELECT $BACK 7=1"
}

works_while_the_boards_bus_hangs()
{
	plug contacts
	echo 8 >"$CONTACTS/knob_line"
	attach plate_and_button
	listen
	echo 3000 >"$sim/hang_ms"
	sleep 0.1
	tap 10
	echo 5 >"$CONTACTS/clockwise"
	echo 0 >"$sim/hang_ms"
	heard "$BACK 7=1 7=1 7=1 7=1 7=1"
}

run by_device_tree
for clicks in 1 2 4; do
	for rest in 0 1 2 3; do
		run counts_each_click $clicks $rest
	done
done
run refuses_three_clicks
run a_taken_line_is_named
run chatter_holds_up_no_other_button
run is_not_read_while_idle
run a_button_with_no_interrupt_is_polled_while_open
run a_knob_with_no_interrupt_is_refused_before_anything_is_drawn
run takes_touch_pads
run takes_keycodes
run shares_one_device_with_a_boards_keys
run works_while_the_boards_bus_hangs

finish
