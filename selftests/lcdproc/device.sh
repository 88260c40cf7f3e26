#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# How LCDd finds its display, shares it, and gets it back after a fault.

# shellcheck source=selftests/lcdproc/lcdd.sh
. /lcdproc/lcdd.sh

# finds DEVICE: of two displays, the second.
finds()
{
	panel "$SMALL"
	panel wh1604a2_100k
	serve "Device=$1"
	says
}

takes_the_first_display_by_default()
{
	panel "$SMALL"
	serve
	says '[winstar] has no Device=, so using /dev/lcd'
}

# refuses OPTION MESSAGE
refuses()
{
	configure "$1"
	refused "winstar: $1: $2" LCDd -f -s 0 -c "$tmp/LCDd.conf"
}

names_what_is_wrong()
{
	refuses Device=front "there is no display: run 'sudo lcdctl setup'"
	panel "$SMALL"
	refuses Device=front "no display has that label: see 'lcdctl list'"
	refuses Device=/dev/lcd7 'No such file or directory'
	refuses "Device=$tmp/LCDd.conf" "$tmp/LCDd.conf is not a device node"
	refuses Device=/dev/null 'not a display of winstar-lcd'
	refuses Charset=klingon 'unknown character set'
	for option in Brightness=1001 OffBrightness=-1 Contrast=50%; do
		refuses "$option" 'give a number from 0 to 1000'
	done
	configure Device=/dev/lcd
	sed 's/$/\r/' "$tmp/LCDd.conf" >"$tmp/crlf.conf"
	refused 'Invalid character' LCDd -f -s 0 -c "$tmp/crlf.conf"
	refused 'Permission denied: LCDd and the node need the group video' \
		su stranger -c "/usr/sbin/LCDd -f -s 0 -c $tmp/LCDd.conf"
}

waits_for_a_display_at_its_start()
{
	configure Device=/dev/lcd
	start_server
	sleep 3
	panel "$SMALL"
	soon shows_part LCDproc
}

# Debian's own configuration, changed as the manual says.
three_lines_are_enough()
{
	panel "$PLATE"
	{
		sed "s/^Driver=.*/$(grep ^Driver= /recipes/three-lines.conf)/" /debian.conf
		grep -v ^Driver= /recipes/three-lines.conf
	} >"$tmp/LCDd.conf"
	start_server
	soon shows_part LCDproc
	hold "$SELECT" 0.8
	soon shows_part '▶Options'
	says
}

# survives FILE VALUE: a fault of the simulator.
survives()
{
	panel "$PLATE"
	serve Device=/dev/lcd
	connect
	echo "$2" >"$sim/$1"
	widget string '1 1 during'
	within 10 grep -q 'does not answer' "$tmp/log"
	tell noop
	sleep 0.2
	contains "$(cat "$tmp/replies")" 'noop complete'
	echo 0 >"$sim/$1"
	within 10 shows during
	soon says 'Device=/dev/lcd: the panel does not answer: check its wires' \
		'Device=/dev/lcd: the display works'
}

comes_back_with_its_keys()
{
	reports_keys "$PLATE" Left left
	same "$(stat -c %U "/proc/$server/task")" nobody
	widget icon '1 1 CHECKBOX_ON'
	unbind
	widget string '2 1 meanwhile'
	tell 'backlight off'
	sleep 3
	bind
	within 2 shows_dots ☒meanwhile
	has colour=000000
	sleep 1
	press right
	soon keys_heard 'Left Right'
	contains "$(cat "$tmp/log")" 'the display is gone'
}

# comes_back_with_its_level RIG OPTION FIELD=VALUE
comes_back_with_its_level()
{
	panel "$1" ascii
	serve Device=/dev/lcd "$2"
	soon has "$3"
	unbind
	unplug
	attach "$1"
	soon has "$3"
	soon shows_part LCDproc
}

follows_a_label_to_another_node()
{
	panel wh1604a2_100k
	serve 'Device="front panel"'
	unbind
	panel "$SMALL"
	use wh1604a2_100k
	bind
	same "$lcd" /dev/lcd1
	within 2 shows_part LCDproc
}

says_that_the_size_has_changed()
{
	panel "$LARGE"
	serve Device=/dev/lcd
	unbind
	panel "$SMALL"
	soon shows_part '|Clients: 0'
	contains "$(cat "$tmp/log")" 'the display is no longer 20x4: restart LCDd'
}

# Only in the background does LCDd take SIGHUP for a reload. It has given up root by then, and
# reads /etc/LCDd.conf whatever its command line said.
reloads_its_configuration()
{
	panel "$SMALL"
	configure Device=/dev/lcd
	ln -s "$tmp/LCDd.conf" /etc
	LCDd -s 0
	server=$(pidof LCDd) started=$server
	soon shows_part LCDproc
	connect
	widget string '1 1 "\306"'
	soon shows Æ
	configure Device=/dev/lcd Charset=CP1251
	kill -HUP "$server"
	soon shows Ж
	kill "$server"
	soon test ! -e "/proc/$server/exe"
}

shares_the_display()
{
	panel "$SMALL"
	serve Device=/dev/lcd
	connect
	widget string '1 1 mine'
	send '\fother\033[Ld'
	soon shows mine
	start lcdctl show --for 3 Notice
	soon shows Notice
	sleep 2
	shows Notice
	soon shows mine
	kill "$server"
	wait "$server"
	shows_part 'Thanks for'
}

waits_while_there_are_too_many_notices()
{
	panel "$SMALL"
	for _ in 1 2 3 4 5 6 7 8; do
		start sh -c 'exec >/dev/lcd; printf "\033[?1049h"; exec sleep 60'
	done
	notice=$!
	sleep 1
	configure Device=/dev/lcd
	start_server
	soon grep -q 'too many notices' "$tmp/log"
	kill "$notice"
	soon shows_part LCDproc
}

run_each finds /dev/lcd1 lcd1 '"front panel"' /dev/lcd-by-label/front_panel
run takes_the_first_display_by_default
run names_what_is_wrong
run waits_for_a_display_at_its_start
run three_lines_are_enough
run survives silent 1
run survives hang_ms 1000
run comes_back_with_its_keys
run comes_back_with_its_level grove_rgb_v4 Brightness=200 colour=333333
run comes_back_with_its_level st7032_400k Contrast=600 contrast=38
run follows_a_label_to_another_node
run says_that_the_size_has_changed
run reloads_its_configuration
run shares_the_display
run waits_while_there_are_too_many_notices

finish
