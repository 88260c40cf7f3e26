#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The fields of lcdctl's pages that read the kernel, and their commands. selftests/lcdctl/ has the rest.
# shellcheck disable=SC2016,SC2064

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

# once FORMAT TEXT
once()
{
	lcdctl status --once --format "$1"
	shows "$2"
}

status_takes_a_format()
{
	attach wh1604a_gpio4
	printf 'a\033[2J\033[L-b\n' >/proc/sys/kernel/hostname
	echo '{ip}' >"$tmp/note"
	lcdctl status --once --format "{host}\\n{{{fill}{file:$tmp/note}\\n{mem}\\n[{bar:mem}]"
	hostname pi
	shows_like '^a-b\|\{ {11}\{ip\}\|[0-9]+%\|\[[^ ]+ +\]$'
	has light=1
}

# Root must not show one of its files for a user who cannot read it.
root_lends_its_rights_to_nobody()
{
	attach wh1602_gpio4
	mkdir -p /tmp/public /run/lcdctl
	chmod 1777 /tmp/public
	echo secret >"$tmp/secret"
	su stranger -c "ln -s $tmp/secret /tmp/public/link; ln -s $tmp /tmp/public/folder"
	ln -s "$tmp/secret" /run/lcdctl/link
	once '{file:/tmp/public/link} {file:/tmp/public/folder/secret} {var:link}' '-- -- --' 2>"$tmp/said"
	contains "$(cat "$tmp/said")" 'root follows no link of another user'
	rm -r /tmp/public /run/lcdctl
}

# with_sensors PATH=TEXT...: make those files of /sys/class, in place of the machine's.
with_sensors()
{
	attach wh1604a_gpio4
	mount -t tmpfs tmpfs /sys/class/thermal
	mount -t tmpfs tmpfs /sys/class/hwmon
	trap 'umount /sys/class/thermal /sys/class/hwmon' EXIT
	for pair; do
		mkdir -p "/sys/class/${pair%/*}"
		echo "${pair#*=}" >"/sys/class/${pair%=*}"
	done
}

reads_the_first_sensor_of_a_chip()
{
	with_sensors hwmon/hwmon1/name=nct6798 hwmon/hwmon1/temp1_input=38100 \
		hwmon/hwmon1/temp12_input=99000 hwmon/hwmon0/name=empty
	once '{temp:nct6798}\n{temp:empty} {temp:none}' '38°C|--°C --°C' 2>/dev/null
}

# reads_the_cpu TEXT PATH=TEXT...: beside an ACPI zone, whose reading never changes.
reads_the_cpu()
{
	text=$1
	shift
	with_sensors thermal/thermal_zone0/type=acpitz thermal/thermal_zone0/temp=27800 "$@"
	once '{temp} {temp:acpitz}' "$text 28°C"
}

# A disk that is in fstab and not mounted leaves an empty folder on a healthy one.
a_missing_disk_has_no_figure()
{
	attach wh1602_gpio4
	mkdir -p "$tmp/outer"
	mount -t tmpfs -o size=1m tmpfs "$tmp/outer"
	trap 'umount "$tmp/outer"; rm /etc/fstab' EXIT
	mkdir "$tmp/outer/srv"
	echo "/dev/sda1 $tmp/outer/srv ext4 nofail 0 2" >/etc/fstab
	once "{disk:$tmp/outer} {disk:$tmp/outer/srv}" '0% --' 2>/dev/null
}

reads_disks_and_the_clock()
{
	attach wh1602_gpio4
	mkdir "$tmp/disk"
	mount -t tmpfs -o size=1m tmpfs "$tmp/disk"
	trap 'umount "$tmp/disk"' EXIT
	head -c 262145 /dev/zero >"$tmp/disk/file"
	date -s '2030-01-02 03:04:05' >/dev/null
	once "{disk:$tmp/disk} {free:$tmp/disk}\\n{time:%a %H:%M}" '26% 782k|Wed 03:04'
	contains "$(/usr/bin/df "$tmp/disk")" ' 26% '
}

# With their headers, two pings and their answers are 240.2 kB, and all come within one second.
reads_an_interface()
{
	attach wh1602_gpio4
	ip link set lo up
	trap 'ip link set lo down' EXIT
	once '{ip:lo}\n{rx:lo} {tx:lo}' '127.0.0.1|0B 0B'
	date -s 12:00:00 >/dev/null
	lcdctl status --format '{rx:lo} {tx:lo}' &
	sleep 1.2
	ping -q -s 60000 -i 0.2 -c 2 127.0.0.1 >/dev/null
	sleep 1
	shows_like '^(239|240|241)k (239|240|241)k$'
	stop
}

# scrolls_from_its_start FIELD FIRST LATER: what the last column shows at first, and three steps on.
scrolls_from_its_start()
{
	attach wh1602_gpio4
	echo abcdefghijklmnopqrstuvwxyz >"$tmp/title"
	lcdctl status --format "$1|" &
	sleep 2.5
	contains "$(look "$rig" glass)" defghijklmnopqr
	echo ABCDEFGHIJKLMNOPQRSTUVWXYZ >"$tmp/title"
	for _ in first second; do
		sleep 0.6
		shows "ABCDEFGHIJKLMNO$2"
	done
	sleep 1.3
	shows "DEFGHIJKLMNOPQR$3"
	stop
}

a_reading_does_not_restart_its_row()
{
	attach wh1602_gpio4
	lcdctl status --format "abcdefghijklmnopq {file:$tmp/reading}" &
	for degrees in 21.5 -3 22 23 24 25; do
		echo "$degrees" >"$tmp/reading"
		sleep 0.5
	done
	shows 'efghijklmnopq 25'
	stop
}

a_missing_file_in_a_busy_folder_costs_nothing()
{
	attach wh1602_gpio4
	lcdctl status --format "{file:$tmp/late}" &
	for name in $(seq 40); do
		: >"$tmp/$name"
		sleep 0.05
	done
	at_most "$(awk '/^voluntary/ { print $2 }' /proc/$!/status)" 15
	echo here >"$tmp/late"
	sleep 1.1
	shows here
	stop
}

a_command_finishes_its_work()
{
	attach wh1602_gpio4
	lcdctl status --format "{cmd:echo a; sleep 5; echo b >$tmp/work}\\n{cmd:echo c; sleep 99}" \
		2>"$tmp/said" &
	sleep 1
	shows 'a|c'
	sleep 11
	same "$(cat "$tmp/work")" b
	contains "$(cat "$tmp/said")" 'it was stopped after 10 s'
	stop
}

a_fifo_keeps_its_writer()
{
	attach wh1602_gpio4
	mkfifo "$tmp/fifo"
	yes >"$tmp/fifo" &
	once "{file:$tmp/fifo}" -- 2>/dev/null
	sleep 1
	kill $!
}

the_same_text_again_is_no_news()
{
	attach wh1602_gpio4
	while :; do { sleep 1.2 && echo same; } >"$tmp/note"; sleep 1; done &
	trap "kill $!" EXIT
	lcdctl status --idle 4 --format "{file:$tmp/note}" &
	sleep 9
	has display=0
	stop
}

a_command_is_renewed()
{
	attach wh1602_gpio4
	: >"$tmp/runs"
	lcdctl status --format "{cmd:echo >>$tmp/runs; awk 'END { print NR }' $tmp/runs; echo more}" &
	sleep 1
	shows 1
	sleep 4
	shows 2
	stop
}

processes()
{
	/usr/bin/ps -o comm= -N --ppid 2 -p 2 | sort
}

# a_bad_command_does_no_harm SIGNAL VALUE COMMAND
a_bad_command_does_no_harm()
{
	attach wh1602_gpio4
	processes >"$tmp/before"
	lcdctl status --format "{cmd:$3}\\n{var:count}" 2>/dev/null &
	for count in $(seq 8); do
		sleep 2
		lcdctl set "count=$count"
		sleep 0.1
		shows "$2|$count"
	done
	processes >"$tmp/during"
	at_most "$(wc -l <"$tmp/during")" $(($(wc -l <"$tmp/before") + 6))
	kill "-$1" $!
	wait
	sleep 0.5
	processes >"$tmp/after"
	diff "$tmp/before" "$tmp/after"
}

a_command_complains_once()
{
	attach wh1602_gpio4
	lcdctl status --format '{cmd:nothing-here}' 2>"$tmp/said" &
	sleep 7
	stop
	same "$(grep -c 'nothing-here: not found' "$tmp/said")" 1
}

run status_takes_a_format
run root_lends_its_rights_to_nobody
run reads_the_first_sensor_of_a_chip
run reads_the_cpu --°C
run reads_the_cpu 51°C hwmon/hwmon2/name=k10temp hwmon/hwmon2/temp1_input=50600
run reads_the_cpu 44°C thermal/thermal_zone3/type=x86_pkg_temp thermal/thermal_zone3/temp=44000
run reads_the_cpu 50°C thermal/thermal_zone1/type=cpu-thermal thermal/thermal_zone1/temp=49700
run a_missing_disk_has_no_figure
run reads_disks_and_the_clock
run reads_an_interface
run a_reading_does_not_restart_its_row
run a_missing_file_in_a_busy_folder_costs_nothing
run scrolls_from_its_start "{file:$tmp/title}" P S
run scrolls_from_its_start "{scroll:file:$tmp/title}" '|' '|'
run a_command_finishes_its_work
run a_fifo_keeps_its_writer
run the_same_text_again_is_no_news
run a_command_is_renewed
run a_bad_command_does_no_harm TERM -- 'trap "" TERM HUP; sleep 99 | sleep 99'
run a_bad_command_does_no_harm KILL -- 'setsid sleep 99 & sleep 99'
run a_bad_command_does_no_harm TERM y yes
run a_bad_command_does_no_harm TERM -- 'cat /dev/zero'
run a_bad_command_does_no_harm TERM up 'echo up; (setsid sleep 99 &); exit 3'
run a_command_complains_once

finish
