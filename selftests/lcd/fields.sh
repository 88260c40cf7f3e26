#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The fields of lcdctl's pages, and lcdctl set.
# shellcheck disable=SC2016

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
	look "$rig" glass | grep -qE '^a-b\|\{ {11}\{ip\}\|[0-9]+%\|\[[^ ]+ +\]$' ||
		fail "$(look "$rig" glass)"
	has light=1
}

mistakes_are_named()
{
	attach wh1602_gpio4
	send kept
	refused "no field 'weather'" lcdctl status --format '{weather}'
	refused "no field 'fill'" lcdctl status --format '{bar:fill}'
	refused 'no closing }' lcdctl status --format '{host'
	refused 'takes nothing after' lcdctl status --format '{load:5}'
	refused 'needs something after' lcdctl status --format '{rx}'
	refused 'needs something after' lcdctl status --format '{scroll:cmd:}'
	refused "'../x' is no name" lcdctl status --format '{var:../x}'
	refused 'room for only one' lcdctl status --format '{fill}{scroll:host}'
	shows kept

	lcdctl set kept=yes
	refused 'give at least one' lcdctl set
	refused "'b' has no =" lcdctl set kept=no b
	refused "'../x' is no name" lcdctl set kept=no ../x=1
	refused 'longer than 1023' lcdctl set kept=no "b=$(seq 400)"
	refused 'the group video' su stranger -c "$PWD/lcdctl set kept=no"
	once '{var:kept}' yes
}

no_value_is_dashes()
{
	attach any_20x4
	ln -sf /proc/version /run/lcdctl/link
	once '{var:none} {var:link} {file:/none} {disk:/none}\n{ip:none} {rx:none} {tx:none} {cmd:false}
[{bar:var:none}]' '-- -- -- --|-- -- -- --|[------------------]'
}

reads_sensors()
{
	attach wh1604a_gpio4
	mount -t tmpfs tmpfs /sys/class/thermal
	mount -t tmpfs tmpfs /sys/class/hwmon
	trap 'umount /sys/class/thermal /sys/class/hwmon' EXIT
	mkdir /sys/class/thermal/thermal_zone0 /sys/class/hwmon/hwmon0 /sys/class/hwmon/hwmon1
	echo 49700 >/sys/class/thermal/thermal_zone0/temp
	echo cpu >/sys/class/hwmon/hwmon0/name
	echo nvme >/sys/class/hwmon/hwmon1/name
	echo 38100 >/sys/class/hwmon/hwmon1/temp1_input
	printf '\357\273\277-5400\r\n' >"$tmp/outside"
	echo -300 >"$tmp/frost"
	once "{temp} {temp:nvme}\\n{temp:$tmp/out*} {temp:$tmp/frost}\\n{temp:cpu} {temp:none}" \
		'50°C 38°C|-5°C 0°C|--°C --°C'
}

reads_disks_and_the_clock()
{
	attach wh1602_gpio4
	mkdir "$tmp/disk"
	mount -t tmpfs -o size=1m tmpfs "$tmp/disk"
	trap 'umount "$tmp/disk"' EXIT
	head -c 262144 /dev/zero >"$tmp/disk/file"
	date -s '2030-01-02 03:04:05' >/dev/null
	once "{disk:$tmp/disk}\\n{time:%a %H:%M:%S}" '25%|Wed 03:04:05'
}

# Each ping and its answer are 60 kB each, and both pings come within one second.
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
	shows '240k 240k'
	stop
}

any_field_is_a_bar()
{
	attach wh1604a_gpio4
	lcdctl set "half=$(printf '\033[32m50%%\033[0m')" over=1e9 under=-3
	once '{bar:var:half}|\n{bar:var:over}\n{bar:var:under}|\n{bar:cmd:echo volume: 25%}' \
		'███████▌       ||████████████████|               ||████'
}

a_value_stays_text()
{
	attach wh1604a_gpio4
	lcdctl set "a=$(printf '\033[?8001h\f\001{host}\r\nb\n')" "b={cmd:touch $tmp/ran}" \
		'c=$(x) %s\n---'
	once '{var:a}\n{var:c}\n{cmd:printf "\033[2J{ip}\351"}\n{var:b}' \
		'{host}  b|$(x) %s\n---|{ip}?|{cmd:touch /tmp/'
	[ ! -e "$tmp/ran" ]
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

a_backslash_in_a_field_ends_no_row()
{
	attach wh1602_gpio4
	once '{{\n{cmd:printf "%s\n" a b}' '{|a'
}

a_command_is_renewed()
{
	attach wh1602_gpio4
	: >"$tmp/runs"
	lcdctl status --format "{cmd:echo >>$tmp/runs; awk 'END { print NR }' $tmp/runs; echo more}" &
	sleep 1
	shows 1
	sleep 3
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
run mistakes_are_named
run no_value_is_dashes
run reads_sensors
run reads_disks_and_the_clock
run reads_an_interface
run any_field_is_a_bar
run a_backslash_in_a_field_ends_no_row
run a_reading_does_not_restart_its_row
run a_missing_file_in_a_busy_folder_costs_nothing
run a_value_stays_text
run scrolls_from_its_start "{file:$tmp/title}" P S
run scrolls_from_its_start "{scroll:file:$tmp/title}" '|' '|'
run a_command_is_renewed
run a_bad_command_does_no_harm TERM -- 'trap "" TERM HUP; sleep 99 | sleep 99'
run a_bad_command_does_no_harm KILL -- 'setsid sleep 99 & sleep 99'
run a_bad_command_does_no_harm TERM y yes
run a_bad_command_does_no_harm TERM '' 'cat /dev/zero'
run a_bad_command_does_no_harm TERM up 'echo up; (setsid sleep 99 &); exit 3'
run a_command_complains_once

finish
