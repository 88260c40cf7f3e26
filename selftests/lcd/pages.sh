#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Pages that react: alarms, conditions, keys that run commands, and what is read when.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh
# shellcheck source=selftests/support/lib/pages.sh
. ./lib/pages.sh

an_alarm_rings_at_night_until_a_key_answers_it()
{
	attach adafruit_plate
	date -s 23:00:00 >/dev/null
	start '{night:22:00-07:00}\n{stay:99}page\n---\n{alarm:below:4:var:t}\nFrost'
	has lit=0
	(lcdctl show --for 2 notice 2>/dev/null &)
	after_setting t=3 Frost
	has display=1 colour=ff0000
	after_setting t=broken Frost
	sleep 3
	press select
	shows page
	has colour=ffffff
	after_setting t=2 page
	after_setting t=5 page
	after_setting t=2 Frost
}

an_alarm_blinks_a_plain_light()
{
	attach wh1602_gpio4
	start 'page\n---\n{alarm:var:fire}\nFire'
	after_setting fire=yes Fire
	control forget
	sleep 5
	counted light_switches=10
	after_setting fire= page
	has light=1
}

a_page_has_its_colour_and_its_time()
{
	attach grove_rgb_v4
	date -s 12:00:00 >/dev/null
	start '{light:orange}{stay:10}\none\n---\ntwo'
	has colour=ff8000
	shows_after 8 one
	shows_after 3 two
	has colour=ffffff
}

presses_queue_behind_a_command()
{
	attach adafruit_plate
	: >"$tmp/count"
	start "{cmd:wc -l <$tmp/count}\n{key:up:sleep 11; echo >>$tmp/count}"
	press up up up
	shows_after 10.9 1
	shows_after 22.1 3
}

a_held_key_has_its_own_command()
{
	attach adafruit_plate
	start '{var:did}\n{key:select:lcdctl set did=press}{key:hold-select:lcdctl set did=hold}'
	echo 1 >"$sim/keys"
	shows_after 0.3 --
	echo 0 >"$sim/keys"
	shows_after 0.2 press
	echo 1 >"$sim/keys"
	shows_after 1 hold
	echo 0 >"$sim/keys"
	shows_after 0.2 hold
}

a_key_is_deaf_under_a_notice()
{
	attach adafruit_plate
	start '{var:did}\n{key:select:lcdctl set did=it}'
	(lcdctl show --for 1 notice &)
	sleep 0.2
	press select
	shows_after 1 --
}

runs()
{
	wc -l <"$tmp/$1"
}

only_what_is_needed_is_read()
{
	attach wh1602_gpio4
	for name in twice rare left_out; do : >"$tmp/$name"; done
	date -s 12:00:00 >/dev/null
	start "{cmd:echo 1 >>$tmp/twice}{bar:cmd:echo 1 >>$tmp/twice}{every:600:cmd:echo >>$tmp/rare}
---\n{if:var:none}{cmd:echo >>$tmp/left_out}"
	sleep 10
	same "$(runs twice) $(runs rare) $(runs left_out)" '4 1 0'
	same "$(pidof lcdctl)" "$pages"
	lcdctl show --for 30 notice
	at_most "$(runs twice)" 5
}

a_follower_that_ends_is_started_again()
{
	attach wh1602_gpio4
	start '{follow:echo one; echo two; sleep 5}\n{fresh:2:follow:echo new; sleep 99}'
	shows 'two|new'
	shows_after 5 '--|--'
	shows_after 3 'two|--'
}

variables_come_as_lines()
{
	attach wh1602_gpio4
	start '{var:a} {var:b}'
	{ printf 'a=1\r\n' && sleep 1 && echo b=2; } | lcdctl set - &
	shows_after 0.3 '1 --'
	shows_after 1 '1 2'
}

run an_alarm_rings_at_night_until_a_key_answers_it
run an_alarm_blinks_a_plain_light
run a_page_has_its_colour_and_its_time
run presses_queue_behind_a_command
run a_held_key_has_its_own_command
run a_key_is_deaf_under_a_notice
run only_what_is_needed_is_read
run a_follower_that_ends_is_started_again
run variables_come_as_lines

finish
