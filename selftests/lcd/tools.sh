#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The wiring checker and the ROM pager.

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
	contains "$(echo "$answer" | grep -F ") $(look "$rig" glass | cut -d' ' -f2) ")" "($1)"
}

pages_through_the_rom()
{
	attach wh1602_gpio4
	yes '' | head -n 10 | tools/check/winstar-lcd-rom --all >/dev/null
	shows 'B0 ЮЯбвгёжз|B8 ийклмнпт'
	same "$(yes '' | tools/check/winstar-lcd-rom --all "$lcd" | tail -n 1)" 'Codes F0 to FF. Press Enter.'
	refused 'not a display' tools/check/winstar-lcd-rom "$tmp"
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

finish
