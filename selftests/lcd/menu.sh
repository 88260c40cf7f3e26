#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl menu, with the keys of a board.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

offer()
{
	lcdctl menu "$@" >"$tmp/choice" &
	sleep 0.3
}

# ends_with STATUS CHOICE
ends_with()
{
	status=0
	wait $! || status=$?
	same "$status $(cat "$tmp/choice")" "$1 $2"
}

chooses()
{
	attach adafruit_plate
	send 'beneath\e[L-'
	offer One "$(printf 'T\033[2Jwo')" '-3 is too long a row'
	has lit=1
	for pair in 'down= One|>Two' 'down= Two|>-3 is too long' 'down=>One| Two' \
		'up= Two|>-3 is too long'; do
		press "${pair%%=*}"
		shows "${pair#*=}"
	done
	sleep 3.2
	shows ' Two|> too long a row'
	press select
	ends_with 0 '-3 is too long a row'
	shows beneath
	has lit=0
}

# The PiFace's rocker is on pins 5 to 7, and it has no Up or Down.
chooses_with_a_rocker()
{
	attach piface_cad
	offer One Two
	press 7 5
	ends_with 0 Two
}

can_be_left()
{
	attach adafruit_plate
	offer One
	press left
	ends_with 1 ''
	offer --timeout 2 One Two
	sleep 1
	press down
	sleep 1.5
	shows ' One|>Two'
	ends_with 1 ''
}

waits_over_pages()
{
	attach adafruit_plate
	lcdctl status --format 'first\n\nsecond' &
	page=$!
	offer --wait --timeout 1 One Two
	sleep 1.5
	press down
	shows second
	press select down
	shows ' One|>Two'
	refused 'has taken the keys' lcdctl menu Other
	press select
	ends_with 0 Two
	shows second
	kill "$page"
	wait
}

is_deaf_under_an_urgent_notice()
{
	attach adafruit_plate
	lcdctl show --for 2 --urgent Fire &
	sleep 0.2
	offer Reboot Stay
	press select
	shows Fire
	sleep 2
	press down select
	ends_with 0 Stay
}

needs_keys()
{
	attach wh1602_gpio4
	refused 'has no keys' lcdctl menu One
	refused 'give the items' lcdctl menu
	refused 'No such file' lcdctl menu --keys /dev/none One
	unbind
	attach adafruit_plate
	lcdctl menu --wait One 2>"$tmp/choice" &
	sleep 0.3
	unbind
	ends_with 2 'lcdctl: the device of the keys is gone'
}

run chooses
run chooses_with_a_rocker
run can_be_left
run waits_over_pages
run is_deaf_under_an_urgent_notice
run needs_keys

finish
