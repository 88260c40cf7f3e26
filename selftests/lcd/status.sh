#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl status: its pages, its light, its keys, and how it shares the display.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

# start FORMAT ARGUMENT...: run status on a pages file with that text.
start()
{
	# shellcheck disable=SC2059
	printf "$1" >"$tmp/pages"
	shift
	lcdctl status --file "$tmp/pages" "$@" 2>"$tmp/said" &
	sleep 0.5
}

# hold_lock: open the display as file 3, and lock it. BusyBox has no flock.
hold_lock()
{
	exec 3>"$lcd"
	python3 -S -c 'import fcntl; fcntl.flock(3, fcntl.LOCK_EX)'
}

say_hello_with_the_lock()
{
	hold_lock
	printf '\fHello' >&3
	(sleep 8 &)
	exec 3>&-
}

# shows_after SECONDS TEXT
shows_after()
{
	sleep "$1"
	shows "$2"
}

status_fits()
{
	attach "$1"
	hostname pi
	date -s '2030-01-02 03:04:05' >/dev/null
	lcdctl status &
	sleep 2
	contains "$(look "$rig" glass)" "$2"
	sleep 4
	contains "$(look "$rig" glass)" "$3"
	stop
	shows ''
}

status_sleeps_until_there_is_news()
{
	attach wh1602_gpio4
	echo old >"$tmp/note"
	lcdctl status --idle 3 --format "{file:$tmp/note} {load}" &
	sleep 2
	has display=1 lit=1
	sleep 3
	has display=0 lit=0
	echo new >"$tmp/note"
	sleep 2
	has display=1 lit=1
	contains "$(look "$rig" glass)" new
	contains "$(lcdctl show x 2>&1)" "a status page (process $!) will draw over this"
	sleep 3
	stop
	has display=1 lit=1
}

status_outlasts_a_silent_panel_but_not_an_unbind()
{
	attach wh1604a2_100k
	echo 1 >"$sim/silent"
	lcdctl status --format alive 2>"$tmp/said" &
	sleep 1
	echo 0 >"$sim/silent"
	sleep 2
	shows alive
	unbind
	wait $! && fail 'it ended with no error'
	contains "$(cat "$tmp/said")" '/dev/lcd is gone'
}

a_dark_page_notices_an_unbind()
{
	attach wh1602_gpio4
	start page --idle 1
	sleep 2
	unbind
	wait $! && fail 'it ended with no error'
	contains "$(cat "$tmp/said")" '/dev/lcd is gone'
}

# turns_pages FORMAT: two pages, as people save them. The second has a row too many.
turns_pages()
{
	attach wh1602_gpio4
	date -s 12:00:00 >/dev/null
	start "$1"
	shows one
	shows_after 5 'two|--- 3'
	shows_after 4 'four\n'
	shows_after 4 one
	stop
	same "$(cat "$tmp/said")" ''
}

# a_file_is_refused MESSAGE COMMAND: the command prints the file.
a_file_is_refused()
{
	attach wh1602_gpio4
	send kept
	sh -c "$2" >"$tmp/pages"
	refused "$tmp/pages$1" lcdctl status --file "$tmp/pages"
	shows kept
}

options_are_checked()
{
	attach wh1602_gpio4
	refused 'No such file' lcdctl status --file "$tmp/none"
	refused 'Is a directory' lcdctl status --file "$tmp"
	refused 'longer than 4096' sh -c 'tr "\0" x </dev/zero | lcdctl status --file /dev/stdin'
	refused 'larger than' lcdctl status --file /dev/zero
	refused 'either --file or --format' lcdctl status --file a --format b
	for night in 22:00 22-7 25:00-07:00 07:00-07:00 22:00-07:00x; do
		refused 'give two different times' lcdctl status --night "$night"
	done
	refused 'not an input device' lcdctl status --keys /dev/null
}

an_edit_takes_effect()
{
	attach wh1602_gpio4
	hostname pi
	trap 'rm -rf /etc/lcdctl' EXIT
	lcdctl status 2>"$tmp/said" &
	shows_after 0.5 'pi|no network'
	mkdir /etc/lcdctl
	echo created >/etc/lcdctl/lcd.pages
	shows_after 0.4 created
	printf 'good\n{bad}\n' >/etc/lcdctl/lcd.pages
	shows_after 3 created
	same "$(cat "$tmp/said")" "lcdctl: /etc/lcdctl/lcd.pages:2: no field 'bad': \
'lcdctl status --help' lists them; showing the last good pages"
	stop

	lcdctl status 2>"$tmp/said" &
	shows_after 0.5 'pi|no network'
	contains "$(cat "$tmp/said")" 'showing the usual pages'
	echo renamed >/etc/lcdctl/draft
	mv /etc/lcdctl/draft /etc/lcdctl/lcd.pages
	shows_after 0.4 renamed
	rm /etc/lcdctl/lcd.pages
	shows_after 0.4 'pi|no network'
	stop
}

is_dark_at_night()
{
	attach adafruit_plate
	date -s 21:59:58 >/dev/null
	start 'page' --night 22:00-07:00
	has lit=1
	sleep 2
	has display=0 lit=0
	(lcdctl show --for 2 Doorbell &)
	shows_after 1.5 Doorbell
	has display=1 lit=1
	sleep 0.7
	has display=0 lit=0
	press select
	shows page
	has display=1 lit=1
	sleep 16
	has display=0 lit=0
	date -s 06:59:59 >/dev/null
	shows_after 2.1 page
	has display=1 lit=1
	stop
}

# The first press only wakes the panel.
keys_turn_pages()
{
	attach adafruit_plate
	start 'one\n---\ntwo\n---\nthree' --idle 2
	sleep 3
	has lit=0
	for pair in down=one down=two right=three down=one up=three left=two select=two; do
		press "${pair%=*}"
		shows "${pair#*=}"
	done
	shows_after 10 two
	stop
}

useless_keys_are_not_polled()
{
	attach adafruit_plate
	echo 0 >"$sysfs/refresh_period_ms"
	start 'only page'
	control forget
	sleep 3
	counted wire_bytes=0
	stop
}

# another_program_is_seen_in_the_dark SECONDS COMMAND: it shows Hello for so long.
another_program_is_seen_in_the_dark()
{
	attach wh1602_gpio4
	start page --idle 1
	sleep 2
	has display=0 lit=0
	$2 2>/dev/null
	shows_after 1.1 Hello
	has display=1 lit=1
	shows_after $(($1 - 2)) Hello
	has display=1 lit=1
	sleep 2.1
	has display=0 lit=0
	stop
}

undoes_what_a_lock_holder_left()
{
	attach wh1602_gpio4
	start 'right\npage'
	hold_lock
	printf '\033[Ld\033[?8001h\033[L-\033[LL\033[LC\033[Ln' >&3
	sleep 1.1
	exec 3>&-
	shows_after 1.1 'right|page'
	has display=1 lit=0 cursor=0 lines=2
	stop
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

run status_fits wh1602_gpio4 'pi|no network' '03:04       --°C|load '
run status_fits any_20x4 'pi|no network|03:04' '|load '
run status_sleeps_until_there_is_news
run status_outlasts_a_silent_panel_but_not_an_unbind
run a_dark_page_notices_an_unbind
run_each turns_pages 'one\n\n\n---\ntwo\n--- 3\nfour\\n\n---\n' \
	'\357\273\277--- \r\none\r\n---\r\ntwo\r\n--- 3\r\nfour\\n' 'one\r---\rtwo\r--- 3\rfour\\n' \
	'one\n  \n\t\n---\ntwo\n--- 3                \nfour\\n\n \n \n'
run a_file_is_refused ":3: no field 'weather'" 'echo a; echo ---; echo {weather}'
run a_file_is_refused ':2: the line is not UTF-8' 'printf "a\r\ncaf\351"'
run a_file_is_refused ':129: there are more than 128 lines' 'seq 200'
run a_file_is_refused ':33: there are more than 32 of {cmd:}' 'yes {cmd:date} | head -n 40'
run a_file_is_refused ': there is no text' 'echo; echo ---'
run options_are_checked
run an_edit_takes_effect
run is_dark_at_night
run keys_turn_pages
run useless_keys_are_not_polled
run another_program_is_seen_in_the_dark 4 'lcdctl show Hello'
run another_program_is_seen_in_the_dark 8 say_hello_with_the_lock
run undoes_what_a_lock_holder_left
run leaves_a_lock_holder_alone

finish
