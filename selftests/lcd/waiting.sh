#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Non-blocking writes and poll, and that nobody is held up by a bus that hangs.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

# call CASE RIG
call()
{
	attach "$2"
	waiting "$1" "$rig" "$lcd"
}

worker()
{
	grep -l '^lcd/' /proc/[0-9]*/comm | cut -d/ -f3
}

# Print the nice value, the real-time priority and the policy of the display's thread.
scheduling()
{
	cut -d ' ' -f 19,40,41 "/proc/$(worker)/stat"
}

# Neither a flood nor a real-time writer changes the thread's priority.
the_thread_stays_ordinary()
{
	attach "$1"
	for frame in $(seq 100); do
		send '\e[LI%016d' "$frame"
		same "$(scheduling)" '0 0 0'
	done
	waiting write_in_real_time "$rig" "$lcd"
	same "$(scheduling)" '0 0 0'
}

# The policy 1 is SCHED_FIFO.
real_time_on_the_thread_gives_a_frames_wait()
{
	attach wh1604a_pcf
	WORKER=$(worker) waiting real_time_waits_for_one_frame "$rig" "$lcd"
	same "$(scheduling)" '0 10 1'
}

hang_with_writers()
{
	attach "$1"
	send before
	echo "$2" >"$sim/hang_ms"
	control forget
	for _ in 1 2 3 4 5 6; do
		send x 2>/dev/null &
	done
	sleep 0.3
}

use_sysfs()
{
	echo a00 >"$sysfs/character_rom"
	echo 5000 >"$sysfs/refresh_period_ms"
	echo 100000 >"$sysfs/min_oscillator_hz"
	cat "$sysfs/bus_errors" "$sysfs/character_rom" "$lcd" >/dev/null
}

sysfs_does_not_wait()
{
	hang_with_writers wh1604a_pcf 10000
	timed use_sysfs
	at_most "$ms" 1000
	echo 0 >"$sim/hang_ms"
	wait
}

a_queue_of_writers_costs_one_attempt()
{
	hang_with_writers "$1" 5000
	wait
	counted failures=1
	echo 0 >"$sim/hang_ms"
}

# Linux 6.1 hides most of an expander's errors, so a whole frame could time out line by line.
an_expander_that_hangs_costs_one_byte()
{
	attach hd_expander
	send before
	echo 1000 >"$sim/hang_ms"
	control forget
	refused 'timed out' send_aloud 'a row of sixteen'
	# One byte is 14 transfers: six for each nibble, one for RS, and one that reports the error.
	at_most "$(count failures)" 14
	echo 0 >"$sim/hang_ms"
}

# Each attempt is made to take ten seconds, so that the time tells how many were waited for.
suspend_waits_for_one_attempt()
{
	hang_with_writers "$1" 10000
	timed suspend_and_resume
	at_most "$ms" 12000
	echo 0 >"$sim/hang_ms"
	sleep 12
	shows beforexxxxxx
}

# The kernel gives up on a suspend if a task has not frozen after pm_freeze_timeout.
waiting_tasks_freeze()
{
	hang_with_writers wh1604a_pcf 30000
	echo y >"$tmp/text"
	cat "$tmp/text" >"$lcd" 2>/dev/null &
	waiting fsync_outlasts_a_suspend "$rig" "$lcd" &
	syncing=$!
	sleep 1
	suspend_and_resume
	wait "$syncing"
	echo 0 >"$sim/hang_ms"
	sleep 35
	shows beforexxxxxxy
}

suspend_is_first_to_find_the_bus_hung()
{
	attach "$1"
	send before
	echo 10000 >"$sim/hang_ms"
	timed suspend_and_resume
	at_most "$ms" 12000
	echo 0 >"$sim/hang_ms"
	sleep 12
	shows before
	# The lines could not be put low before the supply was cut.
	may_have_broken above-supply
}

for wiring in wh1604a_pcf wh1604a2_20k; do
	run call frames_are_merged $wiring
	run call poll_follows_the_glass $wiring
	run call errors_reach_a_non_blocking_writer $wiring
	run call killed_writers_die_at_once $wiring
	run a_queue_of_writers_costs_one_attempt $wiring
	run suspend_waits_for_one_attempt $wiring
done
run call an_exit_waits_for_the_glass wh1604a_pcf
run call open_and_read_do_not_wait wh1604a_pcf
run real_time_on_the_thread_gives_a_frames_wait
run_each the_thread_stays_ordinary wh1604a_gpio4 wh1604a2_spi
run call a_busy_writer_does_not_starve_poll wh1604a_pcf
run call close_waits_for_late_blanks wh1604a2_20k
run an_expander_that_hangs_costs_one_byte
run sysfs_does_not_wait
run waiting_tasks_freeze
run suspend_is_first_to_find_the_bus_hung supplied_pcf

finish
