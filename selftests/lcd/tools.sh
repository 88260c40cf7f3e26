#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The wiring checker, the ROM pager and the examples.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

PINS=pin_rs=8,pin_en=10,pin_bl=11,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7

check_wiring()
{
	"${gpiod:-.}/winstar-lcd-check" "chip=$(chip)" "$PINS" "$@"
}

# checker_draws RIG TEXT PARAMETER...
checker_draws()
{
	plug "$1"
	text=$2
	shift 2
	same "$(check_wiring "$@" </dev/null | sed 1d | tr '\n' '|')" "$text|"
	shows "$text"
	has light=1
}

checker_names_a_held_line()
{
	attach wh1602_gpio4
	refused 'E: GPIO 10 is held by "enable"' check_wiring
}

checker_refuses()
{
	plug wh1602_gpio4
	refused "$2" check_wiring "$1"
	counted pulses=0
}

checker_steps()
{
	plug wh1602_gpio4
	sleep 0.05
	rm -f "$tmp/keys"
	mkfifo "$tmp/keys"
	check_wiring --step <"$tmp/keys" >"$tmp/said" &
	exec 3>"$tmp/keys"
	for step in 8:4 10:6 4:11 5:12 6:13 7:14; do
		sleep 0.2
		contains "$(tail -n 1 "$tmp/said")" "GPIO ${step%:*}, to pin ${step#*:}."
		same "$(count pins)" $((1 << ${step%:*} | 0x0f))
		echo >&3
	done
	exec 3>&-
	wait $!
	shows '0123456789ABCDEF|GHIJKLMNOPQRSTUV'
}

tells_the_rom()
{
	export LCD_ROM="$1"
	attach wh1602_gpio4
	answer=$(tools/check/winstar-lcd-rom)
	same "$(echo "$answer" | grep -F "$(look "$rig" glass)" | awk '{ print $3 }')" "$1"
}

pages_through_the_rom()
{
	attach wh1602_gpio4
	yes '' | head -n 10 | tools/check/winstar-lcd-rom --all >/dev/null
	shows 'B0 ЮЯбвгёжз|B8 ийклмнпт'
	same "$(yes '' | tools/check/winstar-lcd-rom --all "$lcd" | tail -n 1)" 'Codes F0 to FF. Press Enter.'
	refused 'not a display' tools/check/winstar-lcd-rom "$tmp"
}

# example NAME SECONDS ARGUMENT...: leave it running for that long.
example()
{
	name=$1 seconds=$2
	shift 2
	"tools/examples/$name" "$@" &
	sleep "$seconds"
	kill $!
	wait $! 2>/dev/null || true
}

clock()
{
	attach wh1602_gpio4
	date -s '2030-01-02 03:04:05' >/dev/null
	example clock 2.7
	contains "$(look "$rig" glass)" '03:04:07|2030-01-02'
}

status()
{
	attach wh1604a_gpio4
	hostname raspberrypi
	example status 1
	look "$rig" glass | grep -qE '^raspberrypi\|load [0-9.]+\|free [0-9]+ MiB\|up [0-9]+d'
}

bar_graph()
{
	attach wh1602_gpio4
	printf '%s\n' 0 7 25 50 oops 57 100 250 | tools/examples/bar-graph
	shows '             ▁██|          ▁▄████'
}

screen_saver()
{
	attach wh1604a2_100k
	send 'fixed'
	tools/examples/screen-saver "$lcd" 60 &
	sleep 50
	has display=1 light=1
	sleep 30
	has display=0 light=0
	send '\fnew'
	sleep 6
	shows new
	has light=1
	sleep 80
	has display=0
	kill $!
	wait $! || true
	shows new
	has light=1
}

for gpiod in $GPIOD_BUILDS; do
	run checker_draws wh1602_gpio4 '0123456789ABCDEF|GHIJKLMNOPQRSTUV'
	run checker_names_a_held_line
done
run checker_draws wh1601l_gpio8 0123456789ABCDEF model=wh1601l \
	pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3,pin_rw=9
gpiod=.
run checker_draws wh1604a_gpio4 \
	'0123456789ABCDEF|GHIJKLMNOPQRSTUV|WXYZabcdefghijkl|mnopqrstuvwxyz01' \
	dtoverlay=winstar-lcd,model=wh1604a,rom=raw
run checker_refuses pin_rs=10 'pin_rs and pin_en are both GPIO 10'
run checker_refuses pin_rs=99 'RS: GPIO 99 of'
run checker_refuses pin_rs=eight 'give a number'
run checker_refuses model=wh9 "no model 'wh9'"
run checker_refuses colour=blue "no parameter 'colour'"
run checker_refuses display_width=40,display_height=4 'cannot hold 40x4'
run checker_steps

run_each tells_the_rom cyrillic a00 a02 european
run pages_through_the_rom
run clock
run status
run bar_graph
run screen_saver

finish
