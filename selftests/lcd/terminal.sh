#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Logs, notices, and real programs that take the display for a terminal.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

a_log_runs_under_a_title()
{
	attach wh1604a_pcf
	send '\e[?8004hTitle\e[2;4r\e[2H'
	seq 6 | while read -r number; do
		send 'line %s\n' "$number"
	done
	shows 'Title|line 4|line 5|line 6'
}

a_notice_covers_a_clock_until_its_writer_is_killed()
{
	attach wh1602_gpio4
	send '\e[LG01f;\e[L-\0 12:00\e[LC'
	(printf '\033[?1049h\033[L-\033[LG011;\000 Door\nopen' && exec sleep 100) >"$lcd" &
	sleep 1
	shows '₀ Door|open'
	has light=0 cursor=0 glyph0=1100000000000000

	control forget
	send '\f\0 12:01\e[L*'
	counted bytes=0 light_switches=0
	contains "$(cat "$lcd")" Door

	kill -KILL $!
	wait $! 2>/dev/null || true
	sleep 0.1
	shows '₀ 12:01'
	has cursor=1 glyph0=1f00000000000000
	counted morphs=0
}

a_notice_has_its_own_backlight()
{
	attach wh1602_pcf
	send '\e[L-'
	exec 3>"$lcd"
	printf '\033[?1049h\033[L+' >&3
	has light=1
	exec 3>&-
	has light=0
}

# Recovering an OLED takes half a second, and draws a copy of the screen taken before the close. The
# notice must still disappear afterwards.
a_notice_ends_while_the_panel_recovers()
{
	attach oled_pcf
	echo 0 >"$sysfs/refresh_period_ms"
	send beneath
	exec 3>"$lcd"
	echo 1 >"$sim/silent"
	printf '\033[?1049hnotice' >&3 2>/dev/null || true
	echo 0 >"$sim/silent"
	echo ascii >"$sysfs/character_rom"
	exec 3>&-
	sleep 2
	shows beneath
}

a_ninth_notice_is_refused()
{
	attach wh1602_gpio4
	send beneath
	for number in 1 2 3 4 5 6 7 8; do
		(printf '\033[?1049h%s' "$number" && exec sleep 10) >"$lcd" &
		sleep 0.5
	done
	refused 'busy' send_aloud '\e[?1049hninth'
	contains "$(logged)" 'cannot have a screen of its own: 8 files have one already'
	shows 8
	wait
	shows beneath
}

a_notice_outlives_an_unbind()
{
	attach wh1602_gpio4
	exec 3>"$lcd"
	printf '\033[?1049hnotice' >&3
	unbind
	exec 3>&-
	shows 'LCD driver|unloaded.'
}

# The changing number is to the left of fixed text, so a cursor movement that wrongly erases shows.
with_watch()
{
	attach wh1604a_gpio4
	echo 18 >"$tmp/number"
	TERM=$1 "$(which watch)" -t -n 0.5 "echo \$(cat $tmp/number) stays; echo hello" \
		>"$lcd" 2>&1 </dev/null &
	for number in 19 29 30 100; do
		echo "$number" >"$tmp/number"
		sleep 3
		shows "$number stays|hello"
	done
	kill $!
	wait $! || true
}

# When the log scrolls, curses moves the rows with escape sequences instead of sending them again.
with_watch_on_a_growing_log()
{
	attach wh1604a_gpio4
	printf '%s\n' 'first of all' 'then another' 'and one more' 'the fourth' >"$tmp/log"
	TERM=$1 "$(which watch)" -t -n 0.5 "tail -n 4 $tmp/log" >"$lcd" 2>&1 </dev/null &
	sleep 3
	echo 'last' >>"$tmp/log"
	sleep 3
	shows 'then another|and one more|the fourth|last'
	kill $!
	wait $! || true
}

with_tput()
{
	attach wh1602_gpio4
	export TERM="$1"
	{ tput bold && printf OK && tput sgr0 && printf '!'; } >"$lcd"
	shows 'OK!'
}

stty_gives_the_size()
{
	attach wh2002l_gpio4
	same "$(stty size <"$lcd")" '2 20'
	same "$(busybox stty -F "$lcd" size)" '2 20'
}

with_python()
{
	attach wh1602_gpio4
	python3 -S - "$lcd" <<-'END'
		import os, sys
		with open(sys.argv[1], "r+", encoding="utf-8") as lcd:
		    assert tuple(os.get_terminal_size(lcd.fileno())) == (16, 2)
		    for text in "one", "twø":
		        lcd.write("\f" + text)
		        lcd.seek(0)
		        assert lcd.read().split() == [text]
	END
	shows twø
}

a_form_feed_ends_any_sequence()
{
	attach wh1602_gpio4
	exec 3>"$lcd"
	printf '%b' "$1" >&3
	printf '\fTemp 1' >&3
	shows 'Temp 1'
}

run a_log_runs_under_a_title
run a_notice_covers_a_clock_until_its_writer_is_killed
run a_notice_has_its_own_backlight
run a_notice_ends_while_the_panel_recovers
run a_ninth_notice_is_refused
run a_notice_outlives_an_unbind
run_each with_watch linux xterm-256color winstar-lcd
run_each with_watch_on_a_growing_log linux xterm-256color winstar-lcd
run_each with_tput linux xterm-256color
run stty_gives_the_size
run with_python
run_each a_form_feed_ends_any_sequence '\e[Lx1' '\e]' '\e[LG0'

finish
