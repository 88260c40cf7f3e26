#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Pages and menus with a keyboard and with a rotary encoder.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

insmod /uinput.ko*

# node_of NAME: the event device of the input device with that name.
node_of()
{
	set -- "$(grep -lx "$1" /sys/class/input/event*/device/name)"
	set -- "${1%/device/name}"
	echo "/dev/input/${1##*/}"
}

plug_keyboard()
{
	send ''
	rm -f "$tmp/keys"
	mkfifo "$tmp/keys"
	python3 -S /peers/keyboard.py <"$tmp/keys" &
	exec 3>"$tmp/keys"
	sleep 3
}

# after KEY|CLICKS=TEXT...: press the key or turn the encoder, and expect the text.
after()
{
	for pair; do
		case $pair in
		[a-z]*) echo "${pair%%=*}" >&3 ;;
		*) echo "${pair%%=*}" >/sys/module/knob/parameters/turn ;;
		esac
		sleep 0.1
		shows "${pair#*=}"
	done
}

a_keyboard_turns_pages_after_it_comes_back()
{
	attach wh1602_gpio4
	plug_keyboard
	lcdctl status --keys "$(node_of keyboard)" --format 'one\n\ntwo\n\nthree' 3>&- &
	page=$!
	sleep 0.3
	after down=two right=three a=three up=two left=one
	exec 3>&-
	sleep 1
	plug_keyboard
	after up=three
	kill "$page"
	wait "$page"
}

a_keyboard_leaves_a_menu()
{
	attach wh1602_gpio4
	plug_keyboard
	lcdctl menu --keys "$(node_of keyboard)" One Two &
	sleep 0.3
	after 'down= One|>Two' 'up=>One| Two' escape=
	wait $! && fail 'it chose an item'
	same $? 1
}

# The encoder starts at position 0, so the first click back rolls it over.
an_encoder_chooses()
{
	attach wh1602_gpio4
	insmod /knob.ko "relative=$1"
	insmod /rotary_encoder.ko
	trap 'rmmod rotary_encoder knob' EXIT
	echo rotary-encoder >"$PLATFORM/drivers_probe"
	plug_keyboard
	lcdctl menu --keys "$(node_of rotary-encoder)" --keys "$(node_of keyboard)" \
		One Two Three Four >"$tmp/choice" &
	sleep 0.3
	after '-1= Three|>Four' '1=>One| Two' '2= Two|>Three' '-1=>Two| Three' enter=
	wait $!
	same "$(cat "$tmp/choice")" Two
}

run a_keyboard_turns_pages_after_it_comes_back
run a_keyboard_leaves_a_menu
run_each an_encoder_chooses 0 1

finish
