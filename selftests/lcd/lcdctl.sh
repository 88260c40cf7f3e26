#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl on a display that is there: list, show, log and test.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

lists()
{
	refused "run 'sudo lcdctl setup'" lcdctl list
	attach wh1602_gpio4
	attach wh1604a2_100k
	same "$(lcdctl list | tr -s ' ')" '/dev/lcd 16x2 wh1602 - rom=cyrillic answers=unknown top=shared
/dev/lcd1 16x4 wh1604a2 front panel rom=cyrillic answers=yes top=shared'
	contains "$(look "$rig" glass)" Linux

	lcdctl -d 'front panel' show by label
	shows 'by|label'
	echo 1 >"$sim/silent"
	refused '/dev/lcd1 does not answer' lcdctl show -d lcd1 lost
	contains "$(lcdctl list -d /dev/lcd1)" answers=no
}

lists_as_json()
{
	same "$(lcdctl list --json)" '[]'
	attach adafruit_plate
	attach wh1602_gpio4
	lcdctl list --json >"$tmp/list"
	use adafruit_plate
	same "$(tr -d ' \n' <"$tmp/list" | sed 's/"//g')" \
		"[{columns:16,rows:2,node:/dev/lcd,model:lcd1602,label:null,rom:ascii,keys:$(keys_node),\
top:shared,answers:true},{columns:16,rows:2,node:/dev/lcd1,model:wh1602,label:null,rom:cyrillic,\
keys:null,top:shared,answers:null}]"
}

mistakes_leave_the_screen_alone()
{
	attach wh1602_gpio4
	send kept
	refused "no display is called 'back'" lcdctl show -d back x
	refused 'more lines than the 2' lcdctl show a b c
	refused 'put -- before text' lcdctl show -door-
	refused 'join the group video' su stranger -c "$PWD/lcdctl show x"
	shows kept
	rm "$lcd"
	send early
	refused 'is a plain file' lcdctl show x
}

shows_text_as_text()
{
	attach wh1604a_gpio4
	send '\e[?7h\e[?8001h\e[LC'
	printf 'Ёж 5°\r\n\033[31mred\033[m\f\ne\314\201\n\n\n\n' | lcdctl show --center
	shows '     Ёж 5°|      red|       é'
	has cursor=0
	echo raw >"$sysfs/character_rom"
	lcdctl show '5°C ж'
	LCD_ROM=ascii shows '5°C ж'
}

changes_one_row()
{
	attach wh1604a_gpio4
	lcdctl show one two three four
	lcdctl show --row 2 2
	lcdctl show --row 4 </dev/null
	shows 'one|2|three'
	printf 'a\nb\tc\n' | lcdctl show --row 3 --follow
	shows 'one|2|b|c'
	{ printf 'd\te\n' && sleep 1 && echo f; } | lcdctl show --row 2 --follow
	shows 'one|f||c'
	lcdctl -- show a b
	shows 'a|b'
}

follows_a_stream()
{
	attach wh1602_gpio4
	mkfifo "$tmp/stream"
	lcdctl show --follow <"$tmp/stream" &
	exec 3>"$tmp/stream"
	rm "$tmp/stream"
	for pair in 'a\tb\r=a|b' '\nc\n=c' 'half=c' '\td\te\n=half|d e' '\033[L-\351\n=-?' \
		'abcdefghijklmnopqrs\n=abcdefghijklmnop'; do
		# shellcheck disable=SC2059
		printf "${pair%=*}" >&3
		sleep 0.1
		shows "${pair#*=}"
	done
	sleep 2.5
	shows defghijklmnopqrs
	lcdctl show other 3>&-
	sleep 1
	shows other
	seq 20000 >&3
	exec 3>&-
	wait $!
	shows 20000
}

a_row_that_is_repeated_scrolls_on()
{
	attach wh1602_gpio4
	for _ in 1 2 3 4 5; do
		echo abcdefghijklmnopqrs
		sleep 1
	done | lcdctl show --follow &
	sleep 3.2
	shows defghijklmnopqrs
	wait $!
}

scrolls_once()
{
	attach wh1602_gpio4
	lcdctl show --once abcdefghijklmnopqrs
	shows defghijklmnopqrs
}

scrolls_once_under_a_notice()
{
	attach wh1602_gpio4
	lcdctl show --for 20 notice &
	sleep 0.2
	timeout 5 lcdctl show --once abcdefghijklmnopqrs 2>/dev/null &
	sleep 4.5
	[ ! -e /proc/$!/fd/0 ]
	wait
}

# With no install, root's folder is only its own. udev's helper opens it once there is a display.
roots_variables_lock_nobody_out()
{
	rm -rf /run/lcdctl /var/lib/lcdctl
	lcdctl set owner=root
	mkdir -m 777 /tmp/session
	trap 'rm -r /tmp/session /run/lcdctl' EXIT
	same "$(su member -c "export XDG_RUNTIME_DIR=/tmp/session
		$PWD/lcdctl set owner=member && $PWD/lcdctl get owner")" member
	same "$(lcdctl get owner)" root

	attach wh1602_gpio4
	/usr/local/share/winstar-lcd/udev-helper display lcd
	same "$(su member -c "$PWD/lcdctl get owner")" root
}

# cannot_keep MOUNT_OPTIONS CAUSE: /var/lib is such a file system, and holds one more file if it can.
cannot_keep()
{
	mkdir -p /var/lib
	mount -t tmpfs -o "$1" tmpfs /var/lib
	trap 'umount /var/lib; rm -r /run/lcdctl' EXIT
	(echo full >/var/lib/other) 2>/dev/null || true
	refused 'holds only until the next boot' lcdctl set --keep goal=21
	contains "$said" "$2"
	same "$(lcdctl get goal)" 21
}

# A long title is scrolling when COMMAND comes.
newer_text_wins()
{
	attach wh1602_gpio4
	lcdctl show 'A title too long for the row' &
	sleep 1.6
	echo Stopped | lcdctl "$@"
	text=$(look "$rig" glass)
	sleep 2
	shows "$text"
	[ ! -e /proc/$!/fd/0 ]
	wait $!
}

other_rows_go_on_scrolling()
{
	attach wh1602_gpio4
	lcdctl show abcdefghijklmnopqrs ABCDEFGHIJKLMNOPQRS &
	sleep 0.5
	lcdctl show --row 2 still
	sleep 2.3
	shows 'defghijklmnopqrs|still'
	stop
}

# On this ROM each of these takes two cells.
counts_cells_as_the_driver_does()
{
	attach a00_rom
	export LCD_ROM=a00
	echo ガギグゲゴザジズゼゾ | lcdctl log
	shows 'ｶﾞｷﾞｸﾞｹﾞｺﾞｻﾞｼﾞｽﾞ|ｾﾞｿﾞ'
	lcdctl show ガギグゲゴザジズゼゾ &
	sleep 3.2
	shows 'ｸﾞｹﾞｺﾞｻﾞｼﾞｽﾞｾﾞｿﾞ'
	stop
}

one_row_scrolls()
{
	attach wh1602_gpio4
	lcdctl show still 'abcdefghijklmnopqrs' &
	sleep 1
	shows 'still|abcdefghijklmnop'
	sleep 2
	shows 'still|defghijklmnopqrs'
	stop
	shows 'still|abcdefghijklmnop'
}

a_notice_gives_the_screen_back()
{
	attach wh1602_gpio4
	send 'beneath\e[L-'
	lcdctl show --for 2 Door open &
	sleep 1
	shows 'Door|open'
	has light=1
	wait $!
	shows beneath
	has light=0
}

the_last_notice_of_a_name_shows()
{
	attach wh1604a_pcf
	send beneath
	lcdctl show --for 4 --id door Door &
	sleep 0.1
	for level in $(seq 12); do
		lcdctl show --for 2 --id volume "Volume $level" 2>>"$tmp/said" &
		sleep 0.01
	done
	sleep 0.5
	shows 'Volume 12'
	same "$(pidof lcdctl | wc -w) $(cat "$tmp/said")" '2 '
	sleep 2
	shows Door
	lcdctl clear --id door
	sleep 0.1
	shows beneath
}

# The urgent notice is killed, and so cannot say that it has gone.
an_urgent_notice_stays_on_top()
{
	attach wh1602_gpio4
	lcdctl show --for 60 --urgent Fire &
	urgent=$!
	sleep 0.2
	contains "$(lcdctl show --for 1 Unseen 2>&1)" 'an urgent notice or an alarm covers this text'
	lcdctl show --for 3 Doorbell 2>/dev/null &
	sleep 1
	shows Fire
	kill -KILL "$urgent"
	sleep 0.5
	shows Doorbell
	wait
}

logs_a_progress_meter()
{
	attach wh1602_gpio4
	mkfifo "$tmp/stream"
	lcdctl log <"$tmp/stream" &
	exec 3>"$tmp/stream"
	rm "$tmp/stream"
	for pair in 'c=c' 'opy\r\n10%%\r=copy|10%' '20%%\r=copy|20%' '\r\320=copy|20%' \
		'\226=copy|Ж' '\ra state of two rows=a state of two r|ows' '\rdone\r=copy|done' \
		'\nnext=done|next'; do
		# shellcheck disable=SC2059
		printf "${pair%=*}" >&3
		sleep 0.1
		shows "${pair#*=}"
	done
	exec 3>&-
	wait $!
}

logs_under_a_title()
{
	attach wh1604a_pcf
	{ seq 200; echo 'a line that needs two rows'; printf 'caf\351'; } | lcdctl log --title Log
	shows 'Log|a line that need|s two rows|caf?'
	(echo first; sleep 2) | lcdctl log &
	sleep 1
	shows first
	wait
}

# The answers come a second apart, each after a look at the glass.
test_reports()
{
	attach wh1602_gpio4
	send beneath
	{
		for answer in y 2 y y WH1602B; do
			sleep 1
			look "$rig" glass >>"$tmp/seen"
			echo "$answer"
		done
	} | lcdctl test >"$tmp/report" 2>/dev/null
	same "$(head -n 3 "$tmp/seen")" '1--------------1|2--------------2
ROM ЯбвД
0123456789abcdef|0123456789abcdef'
	same "$(grep -cE '^(model: wh1602|markings: WH1602B|.*: ok)$' "$tmp/report")" 6
	shows beneath

	printf '%s\n' y 1 kana y n blinks '' | refused 'try: rom=a00' lcdctl test
	echo y | refused 'no answer' lcdctl test
	printf '%s\n' y 2 | refused 'no answer' lcdctl test
	same "$(cat "$sysfs/refresh_period_ms")" 8000
}

run lists
run lists_as_json
run mistakes_leave_the_screen_alone
run shows_text_as_text
run changes_one_row
run follows_a_stream
run a_row_that_is_repeated_scrolls_on
run scrolls_once
run scrolls_once_under_a_notice
run roots_variables_lock_nobody_out
run cannot_keep ro 'is read-only'
run cannot_keep size=4k 'No space left'
run_each newer_text_wins show log clear
run newer_text_wins show --row 1
run other_rows_go_on_scrolling
run counts_cells_as_the_driver_does
run one_row_scrolls
run a_notice_gives_the_screen_back
run the_last_notice_of_a_name_shows
run an_urgent_notice_stays_on_top
run logs_a_progress_meter
run logs_under_a_title
run test_reports

finish
