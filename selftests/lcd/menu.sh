#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl menu, edit and keys, with the keys of a board and with a knob.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

# in_background COMMAND...: of lcdctl.
in_background()
{
	lcdctl "$@" >"$tmp/choice" &
	sleep 0.3
}

offer()
{
	in_background menu "$@"
}

# ends_with STATUS CHOICE
ends_with()
{
	status=0
	soon test ! -e /proc/$!/fd/0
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

chooses_with_numbered_buttons()
{
	attach piface_cad
	offer One Two Three
	press 1 1 0
	shows '>Two| Three'
	press 4
	ends_with 1 ''
}

runs_the_chosen_command()
{
	attach adafruit_plate
	offer --run --title Power Back 'Greet=echo a=b; exit 3'
	press down
	shows 'Power|>Greet'
	press select
	ends_with 3 a=b
}

# 13 detents up from the lowest value, and 2 down.
edits_with_a_knob()
{
	plug contacts
	attach with_knob
	in_background edit goal --range 15..25 --step 0.5 --title 'Set point'
	echo 13 >"$DEBUGFS/contacts/clockwise"
	echo 2 >"$DEBUGFS/contacts/anticlockwise"
	sleep 0.1
	shows_like '^Set point\| *>20\.5'
	for closed in 4 0; do
		echo "$closed" >"$DEBUGFS/contacts/closed"
		sleep 0.1
	done
	ends_with 0 ''
	rm -rf /run/lcdctl
	same "$(lcdctl get goal)" 20.5
}

an_edit_that_is_left_changes_nothing()
{
	attach adafruit_plate
	lcdctl set mode=heat
	in_background edit mode --choices off,heat,cool
	shows_part heat
	press up left
	ends_with 1 ''
	in_background edit mode --choices off,heat,cool
	press up
	sleep 58
	shows_part cool
	ends_with 1 ''
	same "$(lcdctl get mode)" heat
}

# Held for 2.175 s, a key repeats after 0.6 s and then each 0.15 s.
no_step_is_lost()
{
	attach adafruit_plate
	in_background keys
	press left
	echo 8 >"$sim/keys"
	sleep 2.175
	echo 0 >"$sim/keys"
	sleep 0.1
	stop
	same "$(uniq -c "$tmp/choice" | xargs)" '1 left 12 up'

	unbind
	plug contacts
	attach with_knob
	in_background keys
	echo 100 >"$DEBUGFS/contacts/clockwise"
	sleep 0.1
	stop
	same "$(uniq -c "$tmp/choice" | xargs)" '100 down'
}

a_lone_button_moves_and_chooses()
{
	plug contacts
	attach with_button
	offer One Two
	for seconds in 0.1 1; do
		echo 16 >"$DEBUGFS/contacts/closed"
		sleep "$seconds"
		echo 0 >"$DEBUGFS/contacts/closed"
		sleep 0.1
	done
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
	press select
	ends_with 0 Two
	shows second
	kill "$page"
	wait
}

# is_deaf_under_a_notice OPTION...
is_deaf_under_a_notice()
{
	attach adafruit_plate
	offer Back Restart 'Shut down'
	(lcdctl show --for 2 "$@" Doorbell &)
	sleep 0.2
	press up select
	shows Doorbell
	sleep 2
	shows '>Back| Restart'
	press down select
	ends_with 0 Restart
}

the_newer_of_two_menus_has_the_keys()
{
	attach adafruit_plate
	offer One Two
	(lcdctl menu Three Four >"$tmp/inner" &)
	sleep 0.3
	press down select
	shows '>One| Two'
	press select
	ends_with 0 One
	same "$(cat "$tmp/inner")" Four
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
run chooses_with_numbered_buttons
run runs_the_chosen_command
run edits_with_a_knob
run an_edit_that_is_left_changes_nothing
run no_step_is_lost
run a_lone_button_moves_and_chooses
run can_be_left
run waits_over_pages
run is_deaf_under_a_notice
run is_deaf_under_a_notice --urgent
run the_newer_of_two_menus_has_the_keys
run needs_keys

finish
