#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Alarms with real keys, lights, commands and other programs. selftests/lcdctl/engine/ has the rules.
# shellcheck disable=SC2016

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh
# shellcheck source=selftests/support/lib/pages.sh
. ./lib/pages.sh

FROST='page\n---\n{alarm:below:4:var:t}Frost'

a_held_key_answers_nothing()
{
	attach adafruit_plate
	start "{key:down:true}$FROST"
	echo 4 >"$sim/keys"
	sleep 1
	after_setting t=3 Frost
	shows_after 3 Frost
	echo 0 >"$sim/keys"
	shows_after 0.2 Frost
	press down
	shows page
}

a_turning_knob_answers_nothing()
{
	plug contacts
	attach with_knob
	start "$FROST"
	after_setting t=3 Frost
	for _ in $(seq 10); do
		echo 1 >"$DEBUGFS/contacts/clockwise"
		shows_after 0.3 Frost
	done
	sleep 1
	echo 1 >"$DEBUGFS/contacts/clockwise"
	shows_after 0.1 page
}

# The press comes while the service is stopped, half a second after the alarm.
a_press_counts_from_when_it_went_down()
{
	attach adafruit_plate
	start "$FROST"
	after_setting t=3 Frost
	kill -STOP "$pages"
	press select
	sleep 3
	kill -CONT "$pages"
	shows_after 0.2 Frost
}

an_alarm_on_a_silent_panel_is_not_seen()
{
	plug contacts
	attach wh1604a2_100k
	lcd_rig=$rig lcd_sim=$sim
	attach with_knob
	start "$FROST" -d lcd --keys "$(keys_node)"
	echo 1 >"$lcd_sim/silent"
	lcdctl set t=3
	sleep 5
	echo 1 >"$DEBUGFS/contacts/clockwise"
	echo 0 >"$lcd_sim/silent"
	use "$lcd_rig"
	shows_after 3 Frost
}

no_other_program_gets_the_answer()
{
	attach adafruit_plate
	start "$FROST"
	lcdctl keys >"$tmp/keys" &
	after_setting t=3 Frost
	press left
	sleep 1
	press select select
	sleep 0.5
	press right
	stop
	same "$(cat "$tmp/keys")" right
}

a_second_press_does_not_reach_the_menu_beneath()
{
	attach adafruit_plate
	start "$FROST"
	lcdctl menu One Two >"$tmp/choice" &
	shows_after 0.3 '>One| Two'
	after_setting t=3 Frost
	sleep 1
	press select select
	shows_after 0.6 '>One| Two'
	press down select
	wait $!
	same "$(cat "$tmp/choice")" Two
}

an_alarm_waits_for_room()
{
	attach wh1602_gpio4
	start "$FROST"
	(lcdctl show --urgent --for 3 first &)
	for _ in $(seq 7); do
		sleep 0.1
		(lcdctl show --urgent --for 5 notice &)
	done
	sleep 0.1
	after_setting t=3 notice
	shows_after 2.5 Frost
	after_setting t=9 notice
	shows_after 3 page
}

an_alarm_that_begins_goes_above_an_urgent_notice()
{
	attach wh1602_gpio4
	start "$FROST"'\n---\n{alarm:var:fire}Fire'
	after_setting t=3 Frost
	(lcdctl show --urgent --for 2 notice &)
	shows_after 0.2 notice
	after_setting fire=1 Fire
	sleep 2
}

# start_in_blue PAGES: on a light that has levels, which the user has set to blue.
start_in_blue()
{
	attach grove_rgb_v4
	lcdctl light blue
	start "$1"
}

# the_users_light_waits_beneath PAGES COLOUR DIMMED: t=3 brings that colour.
the_users_light_waits_beneath()
{
	start_in_blue "$1"
	after_setting t=3 Frost
	has "colour=$2"
	lcdctl light 50%
	has "colour=$3"
	after_setting t=9 page
	has colour=000080

	after_setting t=3 Frost
	lcdctl light green
	has "colour=$2"
	stop
	sleep 0.1
	has colour=00ff00
}

a_killed_service_leaves_no_colour()
{
	start_in_blue "$FROST"
	after_setting t=3 Frost
	kill -KILL "$pages"
	sleep 0.2
	has colour=0000ff
}

# a_colour_with_no_owner_comes_off COMMAND...: each process of the service is killed first.
a_colour_with_no_owner_comes_off()
{
	start_in_blue "$FROST"
	after_setting t=3 Frost
	killall -STOP lcdctl
	killall -KILL lcdctl
	sleep 0.2
	has colour=ff0000
	timeout 1 lcdctl "$@" || true
	has colour=0000ff
}

then_gets_the_text_and_is_tried_again()
{
	attach wh1602_gpio4
	rm -f "$tmp/told" "$tmp/up"
	start "page\\n---\\n{alarm:var:a}{then:echo \"\$LCDCTL_TEXT\" >>$tmp/told; test -e $tmp/up}
{var:a}\\n{%%d:cmd:sleep 1; echo 5}"
	lcdctl set 'a=$(reboot); "x'
	sleep 30
	same "$(cat "$tmp/told")" '$(reboot); "x
5'
	contains "$(cat "$tmp/said")" 'a {then:} ended with status 1'
	touch "$tmp/up"
	sleep 120
	same "$(grep -c reboot "$tmp/told")" 2
}

a_fault_rings_at_the_start_of_a_named_file()
{
	attach adafruit_plate
	hostname pi
	start 'page\n{tmep}'
	shows "pages:2|no field 'tmep'"
	has colour=ff0000
	sleep 1
	press select
	shows 'pi|no network'
	echo mended >"$tmp/pages"
	shows_after 0.4 mended
}

# All lines of the stream come in one write.
a_latch_catches_a_short_leak()
{
	attach wh1602_gpio4
	rm -f "$tmp/port"
	mkfifo "$tmp/port"
	start "page\\n---\\n{alarm:is:wet:follow:cat $tmp/port}{latch}Leak"
	exec 3>"$tmp/port"
	{ echo wet && seq 255; } >"$tmp/lines"
	cat "$tmp/lines" >&3
	shows_after 5 Leak
	touch "$tmp/pages"
	shows_after 0.4 page
}

# a_slow_writer_does_not_ring_again NAME: a file that is named through a link is read by a child.
a_slow_writer_does_not_ring_again()
{
	attach adafruit_plate
	echo open >"$tmp/door"
	ln -sf door "$tmp/link"
	start "{stay:99}page\\n---\\n{alarm:is:open:file:$tmp/$1}Door"
	sleep 1
	press select
	for _ in 1 2 3; do
		{ sleep 2.5 && echo open; } >"$tmp/door"
	done
	for _ in 1 2 3; do
		rm "$tmp/door"
		sleep 0.1
		echo open >"$tmp/door"
		sleep 0.5
	done
	shows page
	: >"$tmp/door"
	sleep 0.3
	echo open >"$tmp/door"
	shows_after 0.2 Door
}

a_held_key_leaves_no_commands_behind()
{
	attach adafruit_plate
	: >"$tmp/runs"
	start "page{key:up:sleep 0.5; echo >>$tmp/runs}"
	echo 8 >"$sim/keys"
	sleep 5
	echo 0 >"$sim/keys"
	sleep 0.6
	runs=$(wc -l <"$tmp/runs")
	at_most 7 "$runs"
	sleep 5
	same "$(wc -l <"$tmp/runs")" "$runs"
}

run a_held_key_answers_nothing
run a_turning_knob_answers_nothing
run a_press_counts_from_when_it_went_down
run an_alarm_on_a_silent_panel_is_not_seen
run no_other_program_gets_the_answer
run a_second_press_does_not_reach_the_menu_beneath
run an_alarm_waits_for_room
run an_alarm_that_begins_goes_above_an_urgent_notice
run the_users_light_waits_beneath "$FROST" ff0000 800000
run the_users_light_waits_beneath '{if:missing:below:4:var:t}page\n---\n{if:below:4:var:t}{light:orange}Frost' \
	ff8000 804000
run a_killed_service_leaves_no_colour
run a_colour_with_no_owner_comes_off light on
run a_colour_with_no_owner_comes_off status --format page
run then_gets_the_text_and_is_tried_again
run a_fault_rings_at_the_start_of_a_named_file
run a_latch_catches_a_short_leak
run_each a_slow_writer_does_not_ring_again door link
run a_held_key_leaves_no_commands_behind

finish
