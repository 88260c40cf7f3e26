#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl on a display that is there: list, show, log, status and test.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

stop()
{
	kill $!
	wait $!
}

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
	refused "no field 'weather'" lcdctl status --format '{weather}'
	refused 'no closing }' lcdctl status --format '{host'
	refused 'cannot be a bar' lcdctl status --format '{bar:host}'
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

status_takes_a_format()
{
	attach wh1604a_gpio4
	printf 'a\033[2J\033[L-b\n' >/proc/sys/kernel/hostname
	echo '{ip}' >"$tmp/note"
	lcdctl status --once --format "{host}\\n{{{fill}{file:$tmp/note}\\n{mem}\\n[{bar:mem}]"
	hostname pi
	look "$rig" glass | grep -qE '^a-b\|\{ {11}\{ip\}\|[0-9]+%\|\[[^ ]+ +\]$' ||
		fail "$(look "$rig" glass)"
	has light=1
}

status_reads_the_thermal_zone()
{
	attach wh1602_gpio4
	mount -t tmpfs tmpfs /sys/class/thermal
	trap 'umount /sys/class/thermal' EXIT
	mkdir /sys/class/thermal/thermal_zone0
	echo 49700 >/sys/class/thermal/thermal_zone0/temp
	lcdctl status --once --format '{temp}'
	shows 50°C
}

status_sleeps_until_there_is_news()
{
	attach wh1602_gpio4
	echo old >"$tmp/note"
	lcdctl status --idle 3 --format "{file:$tmp/note} {load}" &
	sleep 2
	has display=1 light=1
	sleep 3
	has display=0 light=0
	echo new >"$tmp/note"
	sleep 2
	has display=1 light=1
	contains "$(look "$rig" glass)" new
	contains "$(lcdctl show x 2>&1)" "a status page (process $!) will draw over this"
	sleep 3
	stop
	has display=1 light=1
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
run mistakes_leave_the_screen_alone
run shows_text_as_text
run counts_cells_as_the_driver_does
run one_row_scrolls
run draws_big_digits wh1602_gpio4 '  ₄ ₃₃₄₅₄₂₄ ₄₁₄|  ₄ ₄₂₂₅  ₄ ₄₂₄' glyph3=1f1f000000001f1f
run draws_big_digits any_20x4 '  ₄ ₁₁₄ ₄ ₄ ₄₁₄|  ₄ ₂₂₄₅₄₂₄ ₄ ₄|  ₄ ₄  ₅  ₄ ₄ ₄|  ₄ ₄₂₂   ₄ ₄₂₄' \
	glyph2=0000000000001f1f
run a_notice_gives_the_screen_back
run logs_under_a_title
run status_fits wh1602_gpio4 'pi|no network' '03:04       --°C|load '
run status_fits any_20x4 'pi|no network|03:04' '|load '
run status_takes_a_format
run status_reads_the_thermal_zone
run status_sleeps_until_there_is_news
run status_outlasts_a_silent_panel_but_not_an_unbind
run test_reports

finish
