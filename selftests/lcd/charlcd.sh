#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The form of the driver that runs under the kernel's own charlcd.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

[ -e "${CHARLCD_BUILD:-}" ] || skip_all "CHARLCD_BUILD must name the module in that form"
modprobe charlcd || skip_all "mainline's charlcd is not installed"
rmmod winstar_lcd
insmod "$CHARLCD_BUILD"

# through_charlcd RIG INPUT TEXT FIELD=VALUE...
through_charlcd()
{
	on=$1
	shift
	gives "$@"
	contains "$(readlink /sys/class/misc/lcd)" virtual
}

heals()
{
	attach wh1602_gpio4
	send healed
	control power 1
	sleep 10
	shows healed
}

has_lights_and_keys()
{
	attach adafruit_plate
	echo 0 >/sys/class/leds/lcd:green:backlight/brightness
	sleep 0.1
	send '\e[L+'
	has colour=ff00ff
	send '\e[L-'
	has colour=000000
	same "$(keys codes "$rig" "$(keys_node)")" '314 547 545 544 546'
}

has_one_display()
{
	attach wh1602_gpio4
	plug wh1604a2_100k
	refused busy bind
	contains "$(logged)" 'charlcd has a display already'
	use wh1602_gpio4
	send first
	shows first
}

# names_as_ignored RIG PROPERTY
names_as_ignored()
{
	attach "$1"
	same "$(logged | sed -n 's/ is ignored: .*//p')" "$2"
}

is_safe_to_unbind_while_open()
{
	attach wh1602_gpio4
	exec 3>"$lcd"
	printf '\e[LC' >&3
	unbind
	shows 'LCD driver unloa'
	printf 'lost\n\e[L*\e[LG01f;' >&3
	refused 'in use' rmmod winstar_lcd
	bind
	printf 'again' >&3
	shows again
	has cursor=1
	printf '\e[Lc' >&3
	# Let the flash end.
	sleep 5
}

is_safe_to_lose_the_bus_while_open()
{
	attach wh1602_pcf
	exec 3>"$lcd"
	unplug
	printf 'lost\n' >&3
}

run through_charlcd wh1602_pcf 'one\ntwo' 'one|two'
run through_charlcd wh1601l_gpio4 0123456789abcdef 0123456789abcdef
run through_charlcd wh1604a_gpio8 'a\nb\nc\nd' 'a|b|c|d'
run through_charlcd wh1604a2_400k 'a\nb\nc\nd' 'a|b|c|d'
run through_charlcd wh2002l_busy4 'twenty columns wide.\nx' 'twenty columns wide.|x'
run through_charlcd wh1602_gpio4 'a\nb\e[LF\e[Ln\e[Ld\e[LD' a lines=1 tall=1
run through_charlcd wh1602_gpio4 '\e[Lf\e[LNab\e[LL' b lines=2 tall=0
run is_safe_to_unbind_while_open
run is_safe_to_lose_the_bus_while_open
run through_charlcd wh1602_gpio4 'abc\b\e[Ll\e[LG11f;\1\e[Lry\e[LC\e[L+\e[LR' ' a₁ y' \
	glyph1=1f00000000000000 cursor=1 at=5,0 light=1
run through_charlcd wh1602_gpio4 '\e[L+x\e[LI\e[Hy' y light=0 blink=1
for wiring in $OTHER_WIRINGS; do
	run through_charlcd "$wiring" 'one\ntwo' 'one|two'
done
run through_charlcd wh4004_gpio4 'a\nb\nc\nd' 'a|b|c|d'
for board in $BOARDS; do
	run through_charlcd "$board" 'one\ntwo' 'one|two'
done
run has_lights_and_keys
run heals
run has_one_display
run names_as_ignored wh1604a2_100k label
run names_as_ignored second_node winstar,node
run names_as_ignored first_node ''

finish
