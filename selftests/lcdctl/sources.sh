#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What real commands and files give the pages, as a snapshot shows it; and lcdctl's child processes.
# shellcheck disable=SC2016

# shellcheck source=selftests/lcdctl/preview.sh
. "${top:?}/selftests/lcdctl/preview.sh"

# logs MESSAGE FORMAT TEXT NAME=VALUE...
logs()
{
	message=$1
	shift
	gives "$@" 2>"$tmp/said"
	contains "$(cat "$tmp/said")" "$message"
}

# put PATH TEXT: below the test's folder. TEXT is a format for printf.
put()
{
	mkdir -p "$(dirname "$tmp/$1")"
	# shellcheck disable=SC2059
	printf "$2" >"$tmp/$1"
}

a_battery_counts_in_tenths()
{
	put power_supply/BAT0/temp '312\n'
	put power_supply/BAT0/hwmon2/temp1_input '31200\n'
	gives "{temp:$tmp/power_supply/BAT0/temp} {temp:$tmp/power_supply/*/hwmon2/temp1_input}" '31°C 31°C'
}

# a_sensor_is_read_by_its_bytes FOLDER BYTES MILLIDEGREES TEXT: through its file in hwmon.
a_sensor_is_read_by_its_bytes()
{
	put "$1/w1_slave" "$2 : crc=00 YES\\n$2 t=$3\\n"
	put "$1/hwmon/name" 'w1_slave_temp\n'
	put "$1/hwmon/temp1_input" "$3\\n"
	ln -s .. "$tmp/$1/hwmon/device"
	gives "{%.1f:temp:$tmp/$1/hwmon/temp1_input}" "$4" 2>/dev/null
}

a_wildcard_for_two_sensors_names_them()
{
	put 28-aa/w1_slave "$W1 : crc=57 YES\\n$W1 t=4800\\n"
	put 28-bb/w1_slave "$W1 : crc=57 YES\\n$W1 t=14700\\n"
	logs '{temp:28-aa} {temp:28-bb}' "{temp:$tmp/28-*/w1_slave}" --°C
}

a_file_from_the_future_is_not_fresh()
{
	put later 'old\n'
	touch -d '+1 hour' "$tmp/later"
	gives "{fresh:60:file:$tmp/later}" --
}

a_file_in_utf_16_has_no_value()
{
	put marked '\377\3762\0001\000'
	put bare '2\0001\000.\0005\000'
	put model 'Pi\000'
	logs 'not text in UTF-8' "{%d:file:$tmp/marked} {%d:file:$tmp/bare} {file:$tmp/model}" '-- -- Pi'
}

takes_as_many_fields_as_the_limit()
{
	seq -f '{var:v%g}' 1024 | xargs -n 16 | tr -d ' ' >"$tmp/pages"
	lcdctl --preview 16x2 status --once --file "$tmp/pages" >/dev/null
	echo '{load}' >>"$tmp/pages"
	is_refused ':65: there are more than 1024 different fields' status --file "$tmp/pages"
}

reads_many_files()
{
	for number in $(seq 40); do
		put "file$number" "$((number % 10))\n"
		printf '{file:%s}' "$tmp/file$number"
	done >"$tmp/pages"
	size=40x1 previews 1234567890123456789012345678901234567890 status --file "$tmp/pages"
}

a_snapshot_has_the_pages_colour()
{
	gives '{light:orange}one\n---\ntwo' one/two
	same "$(grep backlight "$tmp/picture" | xargs)" 'backlight on, colour #ff8000 backlight on'
}

a_snapshot_runs_no_then()
{
	gives "{alarm:host}{then:touch $tmp/ran}Alarm" Alarm
	[ ! -e "$tmp/ran" ]
}

a_stream_gets_sigterm_first()
{
	gives "{follow:trap 'echo bye; echo ended >$tmp/end; exit' TERM; echo up; sleep 99 & wait}" up
	same "$(cat "$tmp/end")" ended
}

ignoring_sigchld()
{
	env --ignore-signal=CHLD lcdctl --preview 16x2 "$@"
}

an_ignored_sigchld_changes_no_status()
{
	refused 'unrecognized option' ignoring_sigchld show --bold
	ignoring_sigchld status --format '{%d:cmd:echo a 5; exit 1} {%d:cmd:echo a 6}' 2>/dev/null |
		grep -q '│-- 6 '
}

# A filter of seccomp(2) gives ENOSYS for system call 434, which is pidfd_open() everywhere.
without_pidfds()
{
	python3 -c 'import ctypes, os, struct, sys
rules = (0x20, 0, 0, 0), (0x15, 0, 1, 434), (6, 0, 0, 0x50026), (6, 0, 0, 0x7fff0000)
code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *rule) for rule in rules))
prctl = ctypes.CDLL(None).prctl
zero = ctypes.c_long(0)
assert not prctl(38, ctypes.c_long(1), zero, zero, zero)
assert not prctl(22, ctypes.c_long(2), struct.pack("HP", len(rules), ctypes.addressof(code)))
os.execvp(sys.argv[1], sys.argv[1:])' "$@"
}

unset PYTHONUNBUFFERED
W1='72 01 4b 46 7f ff 0e 10 57'
lists_lines_as_people_save_them()
{
	put list "$1"
	gives "{lines:file:$tmp/list}" 'one||three'
	gives "{lines:cmd:cat $tmp/list}" 'one||three'
}

# Each line is as long as may be, which is more in all than a pipe holds. A child reads a link.
a_list_has_200_lines()
{
	cd "$tmp"
	ln -s many link
	expected=$(seq 200 | paste -d '|||/' - - - - | paste -sd /)
	seq -f %-1023g 200 >many
	gives "{lines:$1}" "$expected" 2>said
	same "$(cat said)" ''
	echo 201 >>many
	logs 'the lines after the first 200 are left out' "{lines:$1}" "$expected"
}

run gives '{cmd:echo inactive; exit 3} {%d:cmd:echo 0; exit 1}' 'inactive 0'
run logs 'status 2, so its number does not count' '{%.1f:cmd:echo Temperature 0.0 C "(checksum error)"; exit 2}' --
run gives '{%.1f:cmd:echo Temperature 0.0 C}' 0.0
run logs 'awk or jq' '{%.1f:var:t}' -- 't=Package id 0:  +93.0°C'
run logs 'it ended with status 2' '{is:a:cmd:echo; exit 2}{missing:cmd:echo; exit 2}' --missing
run gives '[{cmd:echo}] {cmd:true} {cmd:printf a}' '[] -- a'
run gives '{follow:python3 -E -c "import time; print(21); time.sleep(99)"}' 21
run gives '{follow:python3 -c "import time; print(21); time.sleep(99)" | cat}' 21
run logs 'no line yet' '{follow:sleep 99}' --
run gives '{follow:{ echo 22; sleep 99; } | grep --color=auto 2}' 22
run gives '{follow:stty size <&1; sleep 99}\n{follow:echo $TERM $PAGER; sleep 99}' '4096 4096|dumb cat'
run gives '{above:30:follow:printf "35.25\n\n"; sleep 99}{follow:printf "\r1\r\r\n"; sleep 99}' 35.251
run a_stream_gets_sigterm_first
run a_battery_counts_in_tenths
for content in 'one\n\nthree\n' 'one\n\nthree' '\357\273\277one\r\n\r\nthree\r\n' \
	'\033[2Jone\n\nthree\n' 'one\n\nthree\n\n \n\n\n'; do
	run lists_lines_as_people_save_them "$content"
done
run_each a_list_has_200_lines file:many file:link 'cmd:cat many'
run logs 'after the first 200' '{lines:cmd:yes}' "$(seq -s / 50 | sed 's/[0-9][0-9]*/y|y|y|y/g')"
run gives '{lines:cmd:printf "whole\nhalf"; kill $$}' whole
run gives '{lines:cmd:printf "a\nb"; exit 255}' 'a|b'
run logs 'only LF or CR LF' '{lines:cmd:printf "a\rb"}' 'a b'
run logs 'is cut at 1023 bytes' '{lines:cmd:printf %01024d 0; echo; echo next}' '0000000000000000|next'
run logs 'after the first 1 ' '{lines:file:/dev/zero}' '????????????????'
run a_sensor_is_read_by_its_bytes 28-aa '00 00 00 00 00 00 00 00 00' 0 --
run a_sensor_is_read_by_its_bytes 28-aa '50 05 4b 46 7f ff 10 10 bd' 85000 85.0
run a_sensor_is_read_by_its_bytes 28-aa 'ff 07 4b 46 7f ff 01 10 2f' 127937 --
run a_sensor_is_read_by_its_bytes 3b-aa 'c0 12 00 19 f0 ff ff ff 00' 300000 300.0
run a_wildcard_for_two_sensors_names_them
run a_file_from_the_future_is_not_fresh
run reads_many_files
run takes_as_many_fields_as_the_limit
run gives 'a\n---\nb' a/b
run logs ':2: these dashes above an {alarm:} start a page' 'a\n--\n{alarm:host}b' a/b
run logs ':2: this is a row' '{alarm:host}a\n=== job\n{if:host}b' 'a|=== job|b'
run a_file_in_utf_16_has_no_value
run a_snapshot_has_the_pages_colour
run a_snapshot_runs_no_then
run an_ignored_sigchld_changes_no_status
run refused 'Function not implemented' without_pidfds lcdctl --preview 16x2 show x

finish
