#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The demo, with a terminal and without.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

need tmux
build_guest 6.12
unset BOARD MODEL TEXT ROM KERNEL MAKEFLAGS

demo()
{
	make -s -C "$top" demo "$@" </dev/null
}

prints()
{
	contains "$(demo MODEL="$1" TEXT="$2" 2>/dev/null)" "$3"
}

terminal()
{
	tmux -u -S "$scratch/tmux-$cases" "$@"
}

terminal_has()
{
	contains "$(terminal capture-pane -p)" "$1"
}

await()
{
	within 120 terminal_has "$1"
}

start()
{
	terminal new-session -d -x 80 -y 30 "make -s -C '$top' demo $*; echo it ended; read -r _"
	trap 'terminal kill-server' EXIT
	await 'guest#'
}

leave()
{
	sleep 1
	terminal send-keys exit Enter
	await 'it ended'
}

is_live_beside_a_shell()
{
	start
	terminal send-keys "seq 100; printf 'Ёж 5°\\e[LC' >/dev/lcd" Enter
	await '│Ёж 5°           │'
	await 'cursor at x=5 y=0'
	terminal send-keys 'lcdctl show --center hi' Enter
	await '│       hi       │'
	terminal send-keys 'lcdctl status' Enter
	await '│load '
	terminal send-keys C-c
	leave
}

a_board_has_its_colour_and_keys()
{
	start BOARD=adafruit-plate
	terminal send-keys 'lcdctl light magenta; keypad' Enter
	await 'colour #ff00ff'
	contains "$(terminal capture-pane -pe)" "$(printf '\033[105m')"
	await 'Leave with q'
	sleep 1
	terminal send-keys Up
	await 'BTN_DPAD_UP released'
	terminal send-keys Enter
	await 'BTN_SELECT pressed'
	terminal send-keys q
	leave
}

# shellcheck disable=SC2016
run prints wh1601l 'It'\''s $5 "°C" 100%' '│It'\''s $5 "°C" 100│'
run prints wh1604a2 '\e[LG01f11;\n\0' '₀ █▀▀▀█'
run prints wh1604a 'Привет 21°C' '│Пpивeт 21°C     │'
run prints wh4004 '\n\n\n21°C' '│21°C '
run prints weh001602 'OLED' '│OLED '
run prints wo1602g 'żółć' '│żółć '
run refused 'no model' demo MODEL=wh9
run refused 'use pcf8574' demo BOARD=plate
run is_live_beside_a_shell
run a_board_has_its_colour_and_keys

finish
