# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# The benchmark, as the guest runs it.

set -e
# shellcheck source=selftests/support/lib/rig.sh
. /kselftest/lcd/lib/rig.sh
load_modules winstar-lcd hd44780 gpio-pcf857x
sleep 5

# measure RIG DRIVER KHZ JOB: sets $figures; see selftests/support/programs/bench.c.
measure()
{
	plug "$1"
	echo "${3}000" >"$sim/clock_hz"
	sleep 1
	bind "$2"
	if [ "$2" = hd44780 ]; then
		# An expander starts with all pins high, and mainline lowers RS before E.
		may_have_broken select-hold data-hold contention
	else
		echo 0 >"$sysfs/refresh_period_ms"
	fi
	figures=$(bench "$rig" "$lcd" "$4")
	unbind
	unplug
}

# compare TITLE KHZ OUR_RIG THEIR_RIG JOB...: with - for THEIR_RIG if mainline has none.
compare()
{
	title="$1, $2 kHz" khz=$2 our_rig=$3 their_rig=$4
	shift 4
	for job; do
		figures=
		[ "$their_rig" = - ] || measure "$their_rig" hd44780 "$khz" "$job"
		theirs=$figures
		measure "$our_rig" winstar-lcd "$khz" "$job"
		echo "$figures $theirs" | awk -v title="$title" -v job="$job" '{
			printf "%-32s %-9s %7.3f %6.3f %5d", title, job, $1 / 1e6, $2 / 1e6, $3
			if (NF > 3)
				printf " %8.3f %6.2f %5d %6.2fx", $4 / 1e6, $5 / 1e6, $6, $4 / $1
			print ""
		}'
	done
}

# against_limit TITLE RIG KHZ COUNT US: a frame needs COUNT bytes or words of US each.
against_limit()
{
	measure "$2" winstar-lcd "$3" frame
	echo "$figures" | awk -v title="$1" -v limit="$(($4 * ${5%.*}${5#*.}))" '{
		printf "%-32s %-9s %7.3f %6.3f %5d %8.3f %6.2fx\n", title, "limit", $1 / 1e6, $2 / 1e6,
			$3, limit / 1e4, $1 / 100 / limit }'
}

# allocates JOB COMMAND...: the bytes that the driver itself gets from kmalloc() meanwhile.
allocates()
{
	job=$1
	shift
	: >/sys/kernel/tracing/trace
	echo 1 >/sys/kernel/tracing/events/kmem/kmalloc/enable
	"$@"
	echo 0 >/sys/kernel/tracing/events/kmem/kmalloc/enable
	sed -n 's/.*call_site=[^ ]*wh_.* bytes_alloc=\([0-9]*\).*/\1/p' /sys/kernel/tracing/trace |
		awk -v job="$job" '{ bytes += $1 }
			END { printf "%-32s %-9s %7d\n", "Memory, in bytes", job, bytes }'
}

# beside_busy_tasks TITLE AUTOGROUP: with 1, the writer and the busy tasks have one share of the CPU
# between them, as the tasks of one session do. With 0, each has its own.
beside_busy_tasks()
{
	echo "$2" >/proc/sys/kernel/sched_autogroup_enabled
	measure hd_16x4 hd44780 190 busy
	theirs=$figures
	measure wh1604a_gpio4 winstar-lcd 190 busy
	echo "$figures $theirs" | awk -v title="$1" '{
		printf "%-32s %-9s %7.1f %6.1f %14.1f %6.1f %12.2fx\n", title, "busy", $1 / 1e6, $2 / 1e6,
			$3 / 1e6, $4 / 1e6, $3 / $1 }'
}

# flood TITLE KHZ RIG
flood()
{
	measure "$3" winstar-lcd "$2" flood
	once=$figures
	measure "$3" winstar-lcd "$2" flood10
	echo "$once $figures" | awk -v title="$1" '{
		printf "%-30s %8.0f %9.0f %6.2fx\n", title, $1 / 1e6, $4 / 1e6, $4 / $1 }'
}

# idle TITLE RIG: the whole machine's load over 100 refreshes, eight glyphs in use.
idle()
{
	attach "$2"
	send 'ąćęłńśźż'
	control forget
	read -r start </proc/uptime
	sleep 800
	echo "$start $(cat /proc/uptime) $(count wire_ns) $(count one_line_ns)" | awk -v title="$1" '{
		time = $3 - $1
		printf "%-30s %6.3f %6.3f %13.2f\n", title, 100 - 100 * ($4 - $2) / time,
			$5 / 1e7 / time, $6 / 1e6
	}'
	unbind
	unplug
}

# figure TITLE JOB VALUE: a row with one number.
figure()
{
	printf '%-32s %-9s %7s\n' "$@"
}

# new_value TITLE JOB COMMAND [BEFORE]: the command gives the last background job a value, $1.
new_value()
{
	figure "$1" "$2" "$(shift 2 && latency "$rig" "$@" | awk '{ printf "%.3f", $1 / 1e6 }')"
	kill $!
	wait
}

# pages TITLE RIG: each value changes all 64 cells of the 16x4.
# shellcheck disable=SC2016
pages()
{
	attach "$2"
	echo 0 >"$sysfs/refresh_period_ms"
	row='$1$1$1$1$1$1$1$1$1$1$1$1$1$1$1$1'
	lcdctl status --format '{var:row}\n{var:row}\n{var:row}\n{var:row}' &
	new_value "$1" set "lcdctl set row=$row"
	mkfifo /tmp/stream
	lcdctl show --follow 0<>/tmp/stream &
	new_value "$1" follow "echo \"$row	$row	$row	$row\" >/tmp/stream"
	rm /tmp/stream
	unbind
	unplug
}

# reactions TITLE FIELDS: those fields are read all the time, on a page that is left out. The key is
# down from the start of the time. Each value changes the last cell of the plate.
# shellcheck disable=SC2016
reactions()
{
	attach adafruit_plate
	echo 0 >"$sysfs/refresh_period_ms"
	others="\n---\n{if:var:never}$2never"
	lcdctl status --format '{key:select:lcdctl set shown=$(cat /tmp/next)}\nkey\n{fill}{var:shown}'"$others" \
		2>/dev/null &
	new_value "$1" key "echo 1 >$sim/keys" "echo 0 >$sim/keys; echo \$1 >/tmp/next"
	echo 0 >"$sim/keys"
	lcdctl status --format 'A page that fills\nboth of the rows\n---\n{alarm:var:alarm}\nAlarm\n{fill}{var:alarm}'"$others" \
		2>/dev/null &
	new_value "$1" alarm 'lcdctl set alarm=$1' 'lcdctl set alarm='
	lcdctl set alarm=
	unbind
	unplug
}

# The file is on a FUSE file system whose server never answers.
reactions_beside_bad_sources()
{
	mkdir -p /tmp/dead /dev/pts
	mount -t devpts devpts /dev/pts
	exec 4<>/dev/fuse
	mount -t fuse -o fd=4,rootmode=40000,user_id=0,group_id=0 dead /tmp/dead
	reactions 'On the plate, sources hang' '{if:cmd:sleep 99}{if:file:/tmp/dead/file}' 4>&-
	exec 4>&-
	reactions 'On the plate, a source floods' '{if:follow:yes 21.5}'
}

# Each line of the list fills its row with one letter, so a step changes every cell but the marks'.
# A step is timed from the first edge of its contacts. The fast knob makes 60 clicks a second.
# shellcheck disable=SC2016
long_list()
{
	plug contacts
	attach plate_and_button
	echo 0 >"$sysfs/refresh_period_ms"
	echo 8 >"$DEBUGFS/contacts/knob_line"
	echo 16000000 >"$DEBUGFS/contacts/click_ns"
	seq 0 199 | awk '{ row = sprintf("%15s", ""); gsub(/ /, sprintf("%c", 65 + (NR + 23) % 26), row)
		print row }' >/tmp/list
	lcdctl status --format 'page\n---\n{menu:M}{lines:cmd:cat /tmp/list}{run:lcdctl set at=$LCDCTL_NUMBER}' &
	sleep 1
	press select
	echo 1 >"$DEBUGFS/contacts/clockwise"
	figure 'A list of 200, on the plate' step \
		"$(latency "$rig" "echo 1 >$DEBUGFS/contacts/clockwise" | awk '{ printf "%.3f", $1 / 1e6 }')"

	echo 170 >"$DEBUGFS/contacts/clockwise"
	press select
	sleep 1
	figure 'A list of 200, of 170 fast steps' lost $((2 + 26 + 170 - $(lcdctl get at)))
	kill $!
	wait
	unbind
	unplug
}

resident_kb()
{
	awk '/^Rss:/ { print $2 }' /proc/$!/smaps_rollup
}

# tune_kernel WATCHDOG STAT_INTERVAL COMPACTION: each of these wakes an idle kernel.
tune_kernel()
{
	echo "$1" >/proc/sys/kernel/watchdog
	echo "$2" >/proc/sys/vm/stat_interval
	echo "$3" >/proc/sys/vm/compaction_proactiveness
}

# Each reading is a new number, and the first hour has all lengths of text, so that malloc() needs
# no new sizes later. One reading a minute, on a quiet kernel, keeps the week short.
histories()
{
	attach wh1602_gpio4
	echo 0 >"$sysfs/refresh_period_ms"
	usual=$(cat /proc/sys/kernel/watchdog /proc/sys/vm/stat_interval /proc/sys/vm/compaction_proactiveness)
	tune_kernel 0 3600 0
	field=every:60:time:%M
	lcdctl status --format "{graph:86400:$field}\n{%d:min:600:$field} {%d:max:604800:$field}" &
	sleep 3600
	after_an_hour=$(resident_kb)
	sleep $((604800 - 3600))
	printf '%-32s %-9s %7d %8d\n' 'Resident kB, an hour and a week' history "$after_an_hour" \
		"$(resident_kb)"
	# shellcheck disable=SC2086
	tune_kernel $usual
	kill $!
	wait
	unbind
	unplug
}

sleeps()
{
	awk '/^voluntary/ { print $2 }' /proc/$!/status
}

# still_page TITLE FORMAT
still_page()
{
	attach wh1604a_gpio4
	lcdctl status --format "$2" &
	sleep 5
	before=$(sleeps)
	sleep 100
	figure "$1, in 100 s" wakes $(($(sleeps) - before))
	figure "$1, resident kB" memory "$(awk '/^VmHWM/ { print $2 }' /proc/$!/status)"
	kill $!
	wait
	unbind
	unplug
}

# cost_of_pages COUNT: the CPU time in a minute. Each page has a clock, a variable and a condition.
cost_of_pages()
{
	for number in $(seq "$1"); do
		printf '{if:missing:var:c%s}{time:%s %%T} {var:v%s}\n---\n' "$number" "$number" "$number"
	done >/tmp/many.pages
	lcdctl status --file /tmp/many.pages &
	in_a_minute $!
	wait
}

many_pages()
{
	attach wh1604a_gpio4
	echo "$(cost_of_pages 6) $(cost_of_pages 60)" | awk '{
		printf "%-32s %-9s %7.3f %8.3f %6.2fx\n", "CPU ms a minute, 6 and 60 pages", "pages",
			$1 / 1e6, $2 / 1e6, $2 / $1 }'
	unbind
	unplug
}

if [ -n "${BUSY_KERNEL:-}" ]; then
	beside_busy_tasks "Linux $BUSY_KERNEL, in one session" 1
	beside_busy_tasks "Linux $BUSY_KERNEL, apart" 0
	exit
fi

SMALL='character move glyph erase'
echo '                                            ---- this driver --- -------- mainline ----'
echo 'Wiring, controller clock         Job            ms CPU ms bytes       ms CPU ms bytes   speed'
# shellcheck disable=SC2086
{
	compare 'GPIO 4-bit' 190 wh1604a_gpio4 hd_16x4 frame tick $SMALL clear shift marquee
	compare 'GPIO 8-bit' 190 wh1604a_gpio8 hd_16x4_8 frame tick $SMALL
	compare 'GPIO 4-bit, busy flag' 190 wh1604a_busy4 hd_16x4 frame tick $SMALL
	compare 'PCF8574 at 100 kHz' 190 wh1604a_pcf hd_expander frame tick $SMALL clear clear-ok \
		shift marquee
}
compare '40x4, GPIO 4-bit' 190 wh4004_gpio4 - clear
compare '16x2, GPIO 4-bit' 190 wh1602_gpio4 hd_16x2 marquee
compare 'RW1063 at 100 kHz' 380 wh1604a2_100k - frame tick alternate nonblock
compare 'RW1063 at 400 kHz' 380 wh1604a2_400k - frame tick
compare '16x2 on a PCF8574' 115 pcf8574 - frame
compare '16x2 on the plate' 115 adafruit_plate - frame
compare 'GPIO 4-bit' 190 wh1604a_gpio4 - nonblock
compare 'PCF8574 at 100 kHz' 190 wh1604a_pcf - nonblock

echo
echo 'A frame, beside the least that the chip and the bus allow'
echo 'Module and wiring                               ms CPU ms bytes limit ms   ratio'
against_limit '20x4 unbranded, GPIO' lcd2004_gpio4 115 82 101.0
against_limit '40x4, GPIO' wh4004_gpio4 190 82 61.1
against_limit '40x4, PCF8574 at 100 kHz' wh4004_pcf 190 656 90.0
against_limit '16x4 RW1063, SPI' wh1604a2_spi 380 66 26.3
against_limit '16x2 WS0010, GPIO' weh001602_gpio4 190 34 61.1
against_limit '16x2 WS0010, PCF8574 at 100 kHz' oled_pcf 190 136 90.0
against_limit '20x4 WS0010, SPI' oled_spi 190 82 61.1
against_limit '16x2 ST7032 at 100 kHz' wo1602g_100k 350 40 90.0
against_limit '16x2 ST7032 at 400 kHz' st7032_400k 350 69 22.5
against_limit '16x2 AiP31068 at 100 kHz' aip31068_100k 190 40 90.0
against_limit '16x2 AiP31068 at 400 kHz' aip31068_400k 190 102 22.5
against_limit '16x4, MCP23008 at 100 kHz' wh1604a_mcp 190 264 90.0

echo
# shellcheck source=selftests/lcdproc/bench-lcdd.sh
. /lcdproc/bench-lcdd.sh
compare_under_lcdd
compare_clocks
compare_with_luma

echo
echo 'lcdctl                                          ms'
pages 'New value, GPIO 4-bit' wh1604a_gpio4
pages 'New value, PCF8574 at 100 kHz' wh1604a_pcf
reactions 'On the plate' ''
reactions_beside_bad_sources
still_page 'A still page' '{host} {time}\n{ip}\n{var:none} {cmd:echo same}\n{disk:/} {bar:disk}'
still_page 'Only variables' 'Set point {var:goal}\n---\n{alarm:var:frost}Frost'
many_pages
long_list
histories

echo
mount -t tracefs tracefs /sys/kernel/tracing
plug wh1604a_gpio4
allocates display bind
allocates file send ''
unbind
unplug
[ -z "${WRITING_ONLY:-}" ] || exit 0

echo
echo 'Flood, in 64 KiB writes        1 MiB ms 10 MiB ms   ratio'
flood 'GPIO 4-bit' 190 wh1604a_gpio4
flood 'RW1063 at 100 kHz' 380 wh1604a2_100k

echo
echo 'Refresh every 8 s               CPU %  bus % one-line ms'
idle 'GPIO 4-bit' wh1604a_gpio4
idle 'GPIO 4-bit, read back' wh1604a_busy4
idle 'PCF8574 at 100 kHz' wh1604a_pcf
idle 'RW1063 at 100 kHz' wh1604a2_100k
idle 'PCF8574 as GPIO expander' hd_expander
