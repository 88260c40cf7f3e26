#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Test the simulator itself, through libgpiod with no driver. It must execute instructions, and it
# must record each violation of the datasheet.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

START='c38 c38 c38 c0c c01 c06'

# drive WORD...: see selftests/support/programs/bitbang.c.
drive()
{
	plug "${on:-wh1604a_gpio8}"
	sleep 0.05
	# shellcheck disable=SC2048,SC2086
	answer=$("${gpiod:-.}/bitbang" "$(chip)" $*)
}

# slowly WORD...: send the words at a controller clock of 2 kHz. Clear then takes 0.2 s, so the next
# word arrives while the controller is busy, even on a slow kernel.
slowly()
{
	drive "$START"
	echo 2000 >"$sim/clock_hz"
	answer=$(bitbang "$(chip)" "$@")
}

# obeys WORDS TEXT FIELD=VALUE...: after initialisation and WORDS, check the text and the state.
obeys()
{
	drive "$START" "$1"
	shows "$2"
	shift 2
	has "$@"
}

# answers WORDS HEX: after initialisation, the reads in WORDS must return HEX.
answers()
{
	drive "$START" "$1"
	same "$answer" "$2"
}

# objects WORDS RULE...: the simulator must record that WORDS broke each RULE.
objects()
{
	drive "$1"
	shift
	broke "$@"
}

on_four_lines_with_libgpiod()
{
	gpiod=$1
	drive n3 n3 n3 n2 4 c28 c0c c01 tone cc0 ttwo c80 r r
	shows 'one|two'
	same "$answer" 6f6e
	has bits=4 half_byte=0
}

starts_dark()
{
	drive
	has display=0 lines=1 bits=8 increment=1 at=0,0
}

needs_40ms_after_power_on()
{
	drive "$START"
	bitbang "$(chip)" "o$sim/control" c0c
	has display=0
	counted breaches=1
	broke busy
}

drops_what_comes_while_busy()
{
	slowly w0 c01 tlost w300000 c00 tkept
	broke busy
	shows kept
}

raises_the_busy_flag()
{
	slowly w100 c01 s
	same "$answer" 80
}

has_a_settable_clock()
{
	drive "$START"
	bitbang "$(chip)" w2300 c02 tok
	counted breaches=0
	echo 95000 >"$sim/clock_hz"
	bitbang "$(chip)" w2300 c02 tok
	counted breaches=1
	broke busy
}

# no_breach_is_lost COMMAND: tear_down must still report a rule that was broken before COMMAND.
no_breach_is_lost()
{
	drive c38 w0 c01 c06
	$1
	refused 'BREACH: busy' tear_down
}

hides_the_right_half_of_a_wh1601l_from_linear_text()
{
	on=wh1601l_gpio8
	obeys t0123456789abcdef 01234567
}

# shellcheck disable=SC2086
run_each on_four_lines_with_libgpiod $GPIOD_BUILDS
run_each no_breach_is_lost unplug 'control forget' 'control power 1'
run starts_dark
run needs_40ms_after_power_on
run drops_what_comes_while_busy
run has_a_settable_clock
run hides_the_right_half_of_a_wh1601l_from_linear_text

run obeys 'ta cc0 tb c90 tc cd0 td' 'a|b|c|d'
run obeys 'c94 tmisaddressed' '||    misaddressed'
run obeys 'ca7 txy' '|y'
run obeys 'ce7 txy' 'y'
run obeys 'tgone c01 tx' 'x' code1=20
run obeys 'tabc c18 c02 tx' 'xbc' shift=0
run obeys 'c83 c04 tabc' ' cba' at=0,0
run obeys 'c83 c07 tab' ' ab' shift=2
run obeys 'tab c10 c10 c14 tx' 'ax'
run obeys 'tab c1c' ' ab'
run obeys 'ta cc0 tb c30' 'a' lines=1
run obeys 'ta c0b' '' display=0 cursor=1 blink=1
run obeys 'c34' '' tall=1
run obeys 'c48 d1f d11 c80 d01 d09' '₁₁' glyph1=1f111d02070c1116
run obeys 'c48 tab' '' at=-1,-1
run obeys 'n2 4 c28 n4' '' half_byte=1

run answers 'tabc c81 r r' 6263
run answers 'tabc c80 tx r' 78
run answers 'cc5 s' 45
run raises_the_busy_flag

run objects 'c38 w0 c01 c06' busy
run objects 'w200 c30 c30' busy
run objects "$START ca8 tx" address
run objects 'p500' select-setup
run objects 'p400 p100' select-hold
run objects 'p200 p600' contention

finish
