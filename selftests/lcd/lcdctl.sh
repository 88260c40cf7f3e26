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
	same "$(lcdctl list | tr -s ' ')" '/dev/lcd 16x2 wh1602 - rom=cyrillic answers=unknown
/dev/lcd1 16x4 wh1604a2 front panel rom=cyrillic answers=yes'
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
	same "$(python3 -c 'import sys
null, true = None, True
for display in eval(sys.stdin.read()): print(*display.items())' <"$tmp/list" | tr -d "',")" \
		"(node /dev/lcd) (columns 16) (rows 2) (model lcd1602) (label None) (rom ascii) \
(keys $(keys_node)) (answers True)
(node /dev/lcd1) (columns 16) (rows 2) (model wh1602) (label None) (rom cyrillic) \
(keys None) (answers None)"
}

mistakes_leave_the_screen_alone()
{
	attach wh1602_gpio4
	send kept
	refused "no command 'shout'" lcdctl shout
	refused "try 'lcdctl show --help'" lcdctl show --bold x
	refused "no display is called 'back'" lcdctl show -d back x
	refused 'give a whole number' lcdctl show --for soon x
	refused 'more lines than the 2' lcdctl show a b c
	refused 'needs one line' lcdctl show --big 1 2
	refused 'not in the expected encoding' lcdctl show "$(printf 'caf\351')"
	refused "cannot convert from 'runes'" lcdctl log --encoding runes
	for text in -hot- -x -door- --help-me; do
		refused 'put -- before text' lcdctl show "$text"
	done
	refused 'has no row 3' lcdctl show --row 3 x
	refused 'from that row on' lcdctl show --row 2 a b
	refused 'leave out --row' lcdctl show --row 1 --for 2 x
	refused 'add --for' lcdctl show --id volume x
	refused 'for standard input' lcdctl show --follow x
	refused 'longer than 65536 bytes' sh -c 'tr "\0" x </dev/zero | lcdctl show'
	refused 'Is a directory' lcdctl show </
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
	printf 'a\033(B\033[m\033]0;title\ab\033]8;;link\033\\c\033[2 q\033=d\033' | lcdctl show
	shows abcd
	printf '\033]Ra\033]P1ff0000b' | lcdctl show
	shows ab
	echo raw >"$sysfs/character_rom"
	lcdctl show '5°C ж'
	shows '5 C ?'
}

a_minus_can_start_text()
{
	attach wh1602_gpio4
	lcdctl show '-5°C' --center -.5
	shows '      -5°C|      -.5'
	lcdctl show - -- -hot-
	shows '-|-hot-'
	lcdctl show --big -5
	same "$(look "$rig" glass | sed 's/█/₄/g; s/▂/₂/g')" '₂₂₂ ₄₃₃|    ₂₂₄'
}

# reads_line_ends FORMAT
reads_line_ends()
{
	attach wh1604a_gpio4
	# shellcheck disable=SC2059
	printf "$1" | lcdctl show
	shows 'one||two'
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

# The glyphs are a top bar, a bottom bar, both, a block and a dot.
draws_big_digits()
{
	attach "$1"
	lcdctl show --big 12:40
	same "$(look "$rig" glass | sed 's/█/₄/g; s/▂/₂/g')" "$2"
	has glyph1=1f1f000000000000 "$3"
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
	wait
	shows beneath
}

# The urgent notice is killed, and so cannot say that it has gone.
an_urgent_notice_stays_on_top()
{
	attach wh1602_gpio4
	lcdctl show --for 60 --urgent Fire &
	urgent=$!
	sleep 0.2
	lcdctl show --for 1 Unseen
	lcdctl show --for 3 Doorbell &
	sleep 1
	shows Fire
	kill -KILL "$urgent"
	sleep 0.5
	shows Doorbell
	wait
}

long_text_takes_linear_time()
{
	attach wh1602_gpio4
	begun=$(date +%s)
	lcdctl show --for 1 --big "$(head -c 20000 /dev/zero | tr '\0' 8)"
	at_most $(($(date +%s) - begun)) 4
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

logs_after_a_hole()
{
	attach wh1602_gpio4
	{ head -c 5001 /dev/zero; printf 'first\nsecond\n'; } | lcdctl log
	shows 'first|second'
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
run a_minus_can_start_text
run_each reads_line_ends 'one\r\rtwo' '\357\273\277one\r\n\r\ntwo\r\n' 'one\r\r\n\r\r\ntwo'
run changes_one_row
run follows_a_stream
run_each newer_text_wins show log clear
run newer_text_wins show --row 1
run other_rows_go_on_scrolling
run counts_cells_as_the_driver_does
run one_row_scrolls
run draws_big_digits wh1602_gpio4 '  ₄ ₃₃₄₅₄₂₄ ₄₁₄|  ₄ ₄₂₂₅  ₄ ₄₂₄' glyph3=1f1f000000001f1f
run draws_big_digits any_20x4 '  ₄ ₁₁₄ ₄ ₄ ₄₁₄|  ₄ ₂₂₄₅₄₂₄ ₄ ₄|  ₄ ₄  ₅  ₄ ₄ ₄|  ₄ ₄₂₂   ₄ ₄₂₄' \
	glyph2=0000000000001f1f
run a_notice_gives_the_screen_back
run the_last_notice_of_a_name_shows
run an_urgent_notice_stays_on_top
run long_text_takes_linear_time
run logs_a_progress_meter
run logs_after_a_hole
run logs_under_a_title
run test_reports

finish
