#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Who has the screen and the light: the pages, other writers, holders of the lock, and notices.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh
# shellcheck source=selftests/support/lib/pages.sh
. ./lib/pages.sh

echo_covers_the_pages_for_a_minute()
{
	attach wh1602_gpio4
	start page
	echo hello >"$lcd"
	shows_after 50 hello
	contains "$(lcdctl list)" top=shared
	echo again >"$lcd"
	shows_after 58 'hello|again'
	shows_after 4 page
	contains "$(lcdctl list)" top=background
}

a_key_or_a_clear_brings_the_pages_back()
{
	attach adafruit_plate
	start '{stay:99}one\n---\ntwo'
	lcdctl show text
	shows_after 1 text
	press down
	shows one
	lcdctl show text
	lcdctl clear
	shows one
}

# The text is off the glass for 20 of the 40 steps.
a_marquee_is_not_broken_into()
{
	attach wh1602_gpio4
	start page
	send Hello
	for _ in $(seq 40); do
		send '\e[LL'
		same "$(cat "$sysfs/top_layer")" shared
	done
	shows Hello
}

# only_a_clear_ends_the_cover INPUT: INPUT writes text, and then leaves the glass blank.
only_a_clear_ends_the_cover()
{
	attach wh1602_gpio4
	start page
	send "$1"
	shows_after 1 ''
	same "$(cat "$sysfs/top_layer")" shared
	exec 3>"$lcd"
	printf '\f' >&3
	shows_after 0.1 page
}

a_console_programs_clear_brings_the_pages_back()
{
	attach wh1602_gpio4
	mkdir -p /dev/pts
	[ -e /dev/pts/ptmx ] || mount -t devpts devpts /dev/pts
	start page
	lcdctl run printf 'hi\033[2J\033[H'
	shows_after 1 page
	lcdctl run printf '\033[2Jhi\033[H'
	shows_after 1 hi
}

the_light_works_under_the_pages()
{
	attach adafruit_plate
	start page
	lcdctl light off
	shows_after 2 page
	has lit=0
	send '\e[L+'
	shows_after 2 page
	has lit=1
}

a_colour_lights_no_dark_panel()
{
	attach adafruit_plate
	date -s 23:00:00 >/dev/null
	start page --night 22:00-07:00
	lcdctl light red
	lcdctl light white
	lcdctl light 50%
	sleep 2
	has display=0 lit=0
}

a_log_keeps_a_dark_panel_lit()
{
	attach wh1602_gpio4
	start page --idle 1
	sleep 2
	has lit=0
	control forget
	for line in $(seq 6); do
		echo "line $line"
		sleep 5
	done | lcdctl log
	shows 'line 5|line 6'
	counted light_switches=1
	sleep 62
	has display=0 lit=0
}

the_boot_message_outlasts_a_light_and_a_notice()
{
	attach adafruit_plate
	lcdctl light on
	lcdctl light red
	lcdctl show --for 1 hi
	shows_part Linux
}

# leaves_no_stale_page EX|SH
leaves_no_stale_page()
{
	attach wh1602_gpio4
	start '{time:%%T}'
	hold_lock "$1"
	shows_after 1.1 ''
	stop
	shows ''
}

undoes_what_a_lock_holder_left()
{
	attach wh1602_gpio4
	start 'right\npage'
	hold_lock
	printf 'held\033[Ld\033[?8001h\033[L-\033[LL\033[LC\033[Ln' >&3
	sleep 100
	has display=0
	exec 3>&-
	shows_after 0.2 'right|page'
	has display=1 lit=0 cursor=0 lines=2
}

leaves_a_lock_holder_alone()
{
	attach wh1602_gpio4
	hold_lock
	printf 'held\033[L-' >&3
	lcdctl status --format page 3>&- &
	shows_after 1 held
	stop
	shows held
	has lit=0
}

an_urgent_notice_finds_room_and_stays_on_top()
{
	attach wh1602_gpio4
	for number in 1 2 3 4 5 6 7 8; do
		lcdctl show --for 9 "$number" &
		sleep 0.1
	done
	lcdctl show --for 20 --urgent Fire &
	shows_after 0.5 Fire
	sleep 10
	send '\e[?1049hlater'
	shows Fire
	wait
}

pages_do_without_keys_that_are_missing()
{
	attach wh1602_gpio4
	start '{stay:99}one\n---\ntwo' --keys /dev/input/event0
	shows one
	contains "$(cat "$tmp/said")" 'going on without those keys'
	attach adafruit_plate
	sleep 2
	press down
	use wh1602_gpio4
	shows two
}

run echo_covers_the_pages_for_a_minute
run a_key_or_a_clear_brings_the_pages_back
run a_marquee_is_not_broken_into
run_each only_a_clear_ends_the_cover 'ALARM\r\e[Lk' '\fx\e[Ld'
run a_console_programs_clear_brings_the_pages_back
run the_light_works_under_the_pages
run a_colour_lights_no_dark_panel
run a_log_keeps_a_dark_panel_lit
run the_boot_message_outlasts_a_light_and_a_notice
run_each leaves_no_stale_page EX SH
run undoes_what_a_lock_holder_left
run leaves_a_lock_holder_alone
run an_urgent_notice_finds_room_and_stays_on_top
run pages_do_without_keys_that_are_missing

finish
