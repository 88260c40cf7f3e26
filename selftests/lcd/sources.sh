#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Sources that change while the pages run: sensors, clocks, files and streams that misbehave.
# shellcheck disable=SC2016

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh
# shellcheck source=selftests/support/lib/pages.sh
. ./lib/pages.sh

HWMON=/sys/class/hwmon

# plug_sensor HWMON NAME DEVICE MILLIDEGREES
plug_sensor()
{
	mkdir -p "$tmp/devices/$3" "$HWMON/$1"
	ln -s "$tmp/devices/$3" "$HWMON/$1/device"
	echo "$2" >"$HWMON/$1/name"
	echo "$4" >"$HWMON/$1/temp1_input"
}

# with_own_hwmon FUNCTION: that case has a class hwmon of its own, in place of the machine's.
with_own_hwmon()
{
	attach wh1602_gpio4
	mount -t tmpfs tmpfs "$HWMON"
	status=0
	(set -e && "$1") &
	wait $! || status=$?
	umount -l "$HWMON"
	return "$status"
}

two_ds18b20s_must_be_named()
{
	plug_sensor hwmon0 w1_slave_temp 28-000005e2fdc3 4800
	plug_sensor hwmon1 w1_slave_temp 28-0000073b1a40 14700
	start '{temp:w1_slave_temp}\n{temp:28-000005e2fdc3} {temp:28-0000073B1A40}'
	shows '--°C|5°C 15°C'
	contains "$(cat "$tmp/said")" '{temp:28-000005e2fdc3} {temp:28-0000073b1a40}'
	rm -r "$HWMON/hwmon0"
	shows_after 4 '--°C|--°C 15°C'
}

a_field_stays_with_its_device()
{
	plug_sensor hwmon0 nvme nvme0 40000
	plug_sensor hwmon1 nvme nvme1 60000
	start '{temp:nvme}'
	shows 40°C
	contains "$(cat "$tmp/said")" 'the choices are {temp:nvme0} {temp:nvme1}'
	rm -r "$HWMON/hwmon0"
	echo '{temp:nvme} edited' >"$tmp/pages"
	shows_after 4 '--°C edited'
	plug_sensor hwmon5 nvme nvme0 41000
	shows_after 4 '41°C edited'
}

a_dead_file_grows_old_and_one_in_sysfs_does_not()
{
	attach wh1602_gpio4
	echo 21.0 >"$tmp/t"
	start "{fresh:10:temp:$tmp/t} {fresh:10:file:$sysfs/rows} {fresh:10:file:/proc/sys/kernel/ostype}"
	shows_after 9 '21°C 2 Linux'
	shows_after 600 '-- 2 Linux'
}

# a_jump_of_the_clock_changes_no_age DATE
a_jump_of_the_clock_changes_no_age()
{
	attach wh1602_gpio4
	date -s '2030-01-02 12:00:00' >/dev/null
	echo file >"$tmp/f"
	start "{fresh:30:file:$tmp/f} {fresh:30:var:v}"
	lcdctl set v=var
	sleep 5
	date -s "$1" >/dev/null
	shows_after 20 'file var'
	shows_after 6 '-- --'
}

# A FUSE file system whose server never answers is like a network disk that is dead.
a_file_that_hangs_holds_up_nothing()
{
	attach adafruit_plate
	mkdir -p "$tmp/dead"
	[ -e /dev/fuse ] || modprobe fuse
	exec 4<>/dev/fuse
	mount -t fuse -o fd=4,rootmode=40000,user_id=0,group_id=0 dead "$tmp/dead"
	start "{stay:99}{file:$tmp/dead/f} {temp:$tmp/dead/t}\\n---\\ntwo\\n---\\n{alarm:var:a}Alarm" 4>&-
	trap 'kill "$pages"; exec 4>&-; umount -l "$tmp/dead"; wait' EXIT
	press down
	shows two
	after_setting a=1 Alarm
	sleep 10
	contains "$(cat "$tmp/said")" 'it was stopped after 10 s'
}

# the_last_line_of_a_flood_comes_soon pipe|terminal
the_last_line_of_a_flood_comes_soon()
{
	attach wh1602_gpio4
	! grep -q devpts /proc/mounts || umount /dev/pts
	[ "$1" = pipe ] || { mkdir -p /dev/pts && mount -t devpts devpts /dev/pts; }
	seq 60000 >"$tmp/lines"
	start "{follow:cat $tmp/lines; sleep 99}\\n{follow:test -t 1 && echo terminal || echo pipe; sleep 99}"
	shows_after 0.5 "60000|$1"
}

an_empty_line_only_ends_a_record()
{
	attach wh1602_gpio4
	start '[{follow:echo 35.25; sleep 0.05; echo; sleep 1; echo; sleep 99}]'
	shows '[35.25]'
	shows_after 1 '[]'
}

a_command_may_run_for_its_period()
{
	attach wh1602_gpio4
	start '{every:3600:cmd:sleep 20; echo 94}\n{%%d:cmd:echo 7; sleep 99}'
	shows_after 9 '--|--'
	shows_after 1 '--|7'
	shows_after 10.5 '94|7'
}

a_command_with_much_output_finishes_each_time()
{
	attach wh1602_gpio4
	: >"$tmp/done"
	start "{cmd:echo up; head -c 500000 /dev/zero; echo >>$tmp/done}"
	sleep 11
	same "$(wc -l <"$tmp/done")" 4
}

a_busy_writer_does_not_wake_the_pages()
{
	attach wh1602_gpio4
	echo first >"$tmp/log"
	start "{file:$tmp/log}"
	for _ in $(seq 100); do
		echo more
		sleep 0.02
	done >>"$tmp/log"
	at_most "$(awk '/^voluntary/ { print $2 }' "/proc/$pages/status")" 15
}

truncate_with_no_close()
{
	python3 -S -c "import os; os.truncate('$tmp/door', 0)"
}

# write_nothing_again_and_again SECONDS PAUSE: each writer has the file open for those seconds.
write_nothing_again_and_again()
{
	for _ in $(seq 65); do
		sleep "$1" >"$tmp/door"
		sleep "$2"
	done
}

# an_emptied_file_loses_its_value SECONDS COMMAND...: after that time, and no sooner.
an_emptied_file_loses_its_value()
{
	attach wh1602_gpio4
	echo open >"$tmp/door"
	start "[{file:$tmp/door}]"
	seconds=$1
	shift
	"$@" &
	shows_after "$seconds" '[open]'
	shows_after 4 '[]'
}

a_new_alarm_does_not_ring_for_a_file_that_is_long_gone()
{
	attach wh1602_gpio4
	echo open >"$tmp/door"
	start "{if:missing:var:hide}{file:$tmp/door}\\n---\\npage"
	after_setting hide=1 page
	rm "$tmp/door"
	sleep 3
	printf 'page\n---\n{alarm:is:open:file:%s}{latch}Door\n' "$tmp/door" >"$tmp/pages"
	shows_after 1 page
}

a_command_that_is_slow_to_stop_keeps_its_value()
{
	attach wh1602_gpio4
	start '{every:1:cmd:trap "" TERM; echo 5; sleep 30}\n---\n{alarm:missing:cmd:trap "" TERM; echo 5; sleep 30}{latch}Lost'
	shows_after 30 5
}

# The first reading of a file is made by a child, and later ones only if the file may block.
a_local_file_needs_no_more_children()
{
	attach wh1602_gpio4
	echo here >"$tmp/f"
	start "{file:$tmp/f} {file:$tmp/none}"
	read -r _ _ _ _ before </proc/loadavg
	sleep 20
	read -r _ _ _ _ after </proc/loadavg
	at_most $((after - before)) 5
	shows 'here --'
}

a_stream_outlasts_an_edit_and_ends_gently()
{
	attach wh1602_gpio4
	rm -f "$tmp/log"
	stream="{follow:trap 'echo ended >>$tmp/log; exit' TERM; echo began >>$tmp/log; echo up; sleep 99 & wait}"
	start "$stream"
	echo "$stream still" >"$tmp/pages"
	shows_after 0.5 'up still'
	echo gone >"$tmp/pages"
	shows_after 0.5 gone
	same "$(xargs <"$tmp/log")" 'began ended'
}

watches()
{
	cat /proc/"$pages"/fdinfo/* | grep -c ^inotify
}

a_rotated_file_leaves_no_watches()
{
	attach wh1602_gpio4
	mkdir -p "$tmp/logs"
	echo 0 >"$tmp/logs/now"
	start "{file:$tmp/logs/now}"
	before=$(watches)
	for number in $(seq 150); do
		mv "$tmp/logs/now" "$tmp/logs/$number"
		echo "$number" >"$tmp/logs/now"
		sleep 0.05
	done
	shows_after 1.1 150
	same "$(watches)" "$before"
}

a_variable_is_found_in_a_store_that_is_mounted_later()
{
	attach wh1602_gpio4
	start '{var:a}'
	after_setting a=1 1
	mount -t tmpfs tmpfs /run/lcdctl
	trap 'kill "$pages"; umount -l /run/lcdctl; wait' EXIT
	after_setting a=2 2
}

an_edit_through_a_link_is_seen()
{
	attach wh1602_gpio4
	echo one >"$tmp/one"
	echo two >"$tmp/two"
	ln -sf one "$tmp/link"
	lcdctl status --file "$tmp/link" &
	shows_after 0.5 one
	ln -sf two "$tmp/link"
	shows_after 0.4 two
	stop
}

run_each with_own_hwmon two_ds18b20s_must_be_named a_field_stays_with_its_device
run a_dead_file_grows_old_and_one_in_sysfs_does_not
run_each a_jump_of_the_clock_changes_no_age '2030-01-02 11:00:00' '2030-01-03 12:00:00'
run a_file_that_hangs_holds_up_nothing
run_each the_last_line_of_a_flood_comes_soon pipe terminal
run an_empty_line_only_ends_a_record
run a_command_may_run_for_its_period
run a_command_with_much_output_finishes_each_time
run a_busy_writer_does_not_wake_the_pages
run an_emptied_file_loses_its_value 58 truncate_with_no_close
run an_emptied_file_loses_its_value 58 write_nothing_again_and_again 1 0
run an_emptied_file_loses_its_value 0 write_nothing_again_and_again 0 0.1
run a_new_alarm_does_not_ring_for_a_file_that_is_long_gone
run a_command_that_is_slow_to_stop_keeps_its_value
run a_local_file_needs_no_more_children
run a_stream_outlasts_an_edit_and_ends_gently
run a_rotated_file_leaves_no_watches
run a_variable_is_found_in_a_store_that_is_mounted_later
run an_edit_through_a_link_is_seen

finish
