#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The keys of a board, and what counts as a press of any key.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh
# shellcheck source=selftests/support/lib/keys.sh
. ./lib/keys.sh

# BTN_SELECT, and the D-pad's right, down, up and left.
PLATE='314 547 545 544 546'
# BTN_0 to BTN_4, and the rocker.
PIFACE='256 257 258 259 260 314 546 547'

reports()
{
	same "$(keys codes "$rig" "$(keys_node)")" "$1"
}

has_codes()
{
	attach "$1"
	reports "$2"
}

# call CASE RIG RULE...: see support/programs/keys.c. Its faults may break those rules.
call()
{
	attach "$2"
	keys "$1" "$rig" "$(keys_node)"
	shift 2
	may_have_broken "$@"
}

# Only a handler in this list gets the events, and the console's is called kbd.
does_not_type()
{
	attach "$1"
	same "$(sed -n '/"lcd keys"/,/^$/s/^H: Handlers=\([a-z]*\)[0-9]* $/\1/p' \
		/proc/bus/input/devices)" event
}

# is_read_only_while_open RIG BYTES: an open device costs at least so many bytes a second.
is_read_only_while_open()
{
	attach "$1"
	echo 0 >"$sysfs/refresh_period_ms"
	exec 3<"$(keys_node)"
	sleep 0.1
	control forget
	sleep 1
	at_most "$2" "$(count wire_bytes)"
	at_most "$(count wire_bytes)" $((2 * $2))
	exec 3<&-
	control forget
	sleep 1
	counted wire_bytes=0
}

# The input core polls at open, and a second reading would delay the alarm that opened the keys.
# An interval of 0 stops the poller, so any byte on the bus belongs to such a second reading.
only_the_poller_reads_polled_keys()
{
	attach adafruit_plate
	echo 0 >"$sysfs/refresh_period_ms"
	echo 0 >"$(echo "$device"/input/input*)/poll"
	sleep 0.1
	control forget
	exec 3<"$(keys_node)"
	sleep 0.1
	counted wire_bytes=0
}

# The text, the light and the keys all come back, whether or not anything reads the keys.
heals()
{
	attach "$1"
	send healed
	[ "$3" = closed ] || exec 3<"$(keys_node)"
	sleep 1
	control power 1
	sleep 10
	shows healed
	has "$4"
	reports "$2"
	may_have_broken busy
}

# The reset turns the lights off, and their byte then has the bit that is BANK in IOCON.
a_dip_in_the_set_up_is_noticed()
{
	attach adafruit_plate
	echo 0 >"$sysfs/refresh_period_ms"
	send '\e[LI'
	for message in 3 4 5 6 7 8; do
		echo "$message" >"$sim/dip"
		send '\e[LI' 2>/dev/null || true
		sleep 1.5
		counted dip=0 iocon=0xa8
		has colour=000000
		send "dip $message"
		shows "dip $message"
	done
	may_have_broken busy
}

survives_suspend_and_unbind()
{
	attach "$1"
	exec 3<"$(keys_node)"
	suspend_and_resume
	reports "$2"
	unbind
	refused 'No such device' dd count=1 <&3
	control forget
	sleep 1
	counted wire_bytes=0
}

# Reading the keys finds the hang first, and the display then makes its own one attempt.
a_hung_bus_is_left_alone()
{
	attach adafruit_plate
	exec 3<"$(keys_node)"
	echo 3000 >"$sim/hang_ms"
	sleep 8
	begun=$(date +%s)
	exec 3<&-
	suspend_and_resume
	at_most $(($(date +%s) - begun)) 4
	echo 0 >"$sim/hang_ms"
	sleep 5
	reports "$PLATE"
}

# use_keys RIG: plug it in, and set $on, $select and $other for hold, and the code of the other key.
use_keys()
{
	case $1 in
	with_knob) on=contacts select=2 other=3 code=278 && plug contacts ;;
	polled_buttons)
		use_keys with_knob
		echo $((1 << 3)) >"$CONTACTS/no_interrupt"
		return
		;;
	*piface*) on=board select=5 other=0 code=256 ;;
	*) on=board select=0 other=1 code=547 ;;
	esac
	plug "$1"
}

# Select is down, and not by a press that the driver has seen. Only its next press may count.
select_counts_only_when_pressed_anew()
{
	hold "$on" "$select" "$other"
	hold "$on" "$select"
	hold "$on"
	hold "$on" "$select"
	hold "$on"
	heard "${1:+$1 }$code=1 $code=0 314=1 314=0"
}

# The second bind has no interrupt pending from the closing of the contact.
ignores_a_key_that_is_down_at_probe()
{
	use_keys "$1"
	hold "$on" "$select"
	for _ in 1 2; do
		bind
		listen
		select_counts_only_when_pressed_anew
		hold "$on" "$select"
		unbind
	done
}

# The kernel reports the release at suspend.
ignores_a_key_that_is_held_through_suspend()
{
	use_keys "$1"
	bind
	listen
	hold "$on" "$select"
	suspend_and_resume
	sleep 0.1
	select_counts_only_when_pressed_anew '314=1 314=0'
}

# The contact closes while its line cannot be read.
ignores_a_button_that_closes_unseen()
{
	use_keys with_knob
	bind
	listen
	echo 1 >"$CONTACTS/fails"
	hold "$on" "$select"
	echo 0 >"$CONTACTS/fails"
	sleep 0.2
	select_counts_only_when_pressed_anew
}

# A program that starts on a press, such as a second menu, must not get that press again.
ignores_a_polled_key_that_is_down_at_open()
{
	use_keys "$1"
	bind
	hold "$on" "$select"
	listen
	select_counts_only_when_pressed_anew
}

ignores_a_key_that_is_held_through_a_fault()
{
	use_keys "$1"
	bind
	listen
	hold "$on" "$select"
	echo 1 >"$sim/silent"
	sleep 0.1
	echo 0 >"$sim/silent"
	sleep 1.5
	select_counts_only_when_pressed_anew '314=1 314=0'
}

# The board has no power, and so raises no interrupt, as Select closes.
ignores_a_key_that_closes_during_a_fault()
{
	use_keys "$1"
	bind
	listen
	control power 0
	send '\e[LI' 2>/dev/null || true
	hold "$on" "$select"
	control power 1
	sleep 1.5
	select_counts_only_when_pressed_anew
	may_have_broken busy above-supply
}

takes_the_first_press_after_probe_and_resume()
{
	use_keys "$1"
	bind
	listen
	for _ in 1 2; do
		hold "$on" "$select"
		hold "$on"
		suspend_and_resume
		sleep 0.1
	done
	heard '314=1 314=0 314=1 314=0'
}

takes_the_first_press_after_a_fault()
{
	use_keys "$1"
	bind
	listen
	control power 0
	send '\e[LI' 2>/dev/null || true
	control power 1
	sleep 1.5
	hold "$on" "$select"
	hold "$on"
	heard '314=1 314=0'
	may_have_broken busy above-supply
}

for keyed in with_knob polled_buttons adafruit_plate piface_cad nested_piface; do
	run ignores_a_key_that_is_down_at_probe $keyed
	run ignores_a_key_that_is_held_through_suspend $keyed
	run takes_the_first_press_after_probe_and_resume $keyed
done
run_each ignores_a_polled_key_that_is_down_at_open adafruit_plate polled_buttons
for board in adafruit_plate piface_cad nested_piface; do
	run ignores_a_key_that_closes_during_a_fault $board
	run takes_the_first_press_after_a_fault $board
done
run ignores_a_button_that_closes_unseen
run ignores_a_key_that_is_held_through_a_fault adafruit_plate
run has_codes adafruit_plate "$PLATE"
run has_codes keypad_plate "$PLATE"
run has_codes piface_cad "$PIFACE"
run has_codes polled_piface "$PIFACE"
run has_codes own_keycodes '28 106 108 103 105'
run_each does_not_type adafruit_plate piface_cad
for board in adafruit_plate piface_cad; do
	run call blocking_flood $board
	run call nonblocking_flood $board
	run call faults $board busy address select-setup select-hold data-hold contention above-supply
	run call dips $board busy address select-setup select-hold data-hold contention above-supply
done
run a_dip_in_the_set_up_is_noticed
run call lost_register adafruit_plate
run call held adafruit_plate
run is_read_only_while_open adafruit_plate 300
run is_read_only_while_open piface_cad 0
run only_the_poller_reads_polled_keys
run heals adafruit_plate "$PLATE" open colour=ffffff
run heals adafruit_plate "$PLATE" closed colour=ffffff
run heals piface_cad "$PIFACE" open light=1
run survives_suspend_and_unbind adafruit_plate "$PLATE"
run survives_suspend_and_unbind piface_cad "$PIFACE"
run a_hung_bus_is_left_alone

finish
