# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# The part of the benchmark in which Debian's LCDd drives one backpack twice: through our driver,
# and through its own hd44780 driver and i2c-dev. Its clock screen and luma.lcd are compared too.

# DelayBus=no is the faster of LCDd's two settings.
lcdd_configuration()
{
	cat <<-END
		[server]
		DriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/
		Driver=$1
		User=root
		[winstar]
		Device=/dev/lcd
		[hd44780]
		ConnectionType=i2c
		Device=/dev/$(basename "$PLATFORM/devices/sim_$rig"/i2c-*)
		Port=0x27
		Size=16x4
		DelayBus=no
		Backlight=yes
		BacklightInvert=yes
	END
	printf 'i2c_line_%s\n' RS=0x01 RW=0x02 EN=0x04 BL=0x08 D4=0x10 D5=0x20 D6=0x40 D7=0x80
}

# client_draws LETTER LAST: fill the glass with LETTER, and its last cell with LAST.
client_draws()
{
	start=$(printf %15s '' | tr ' ' "$1")
	control forget
	printf 'widget_set s %s 1 %s %s\n' 1 1 "$start$1" 2 2 "$start$1" 3 3 "$start$1" \
		4 4 "$start$2" >&5
	sleep 1
	[ "$(look "$rig" glass)" = "$start$1|$start$1|$start$1|$start$2" ] ||
		{ cat /tmp/LCDd.log && false; }
}

# time_lcdd DRIVER JOB: sets $figures to the time and the bus time in ns, and the bytes on the
# wire. Each is the sum of four screens.
time_lcdd()
{
	plug wh1604a_pcf
	sleep 1
	if [ "$1" = winstar ]; then
		bind
		echo 0 >"$sysfs/refresh_period_ms"
	fi
	lcdd_configuration "$1" >/tmp/LCDd.conf
	LCDd -f -s 0 -c /tmp/LCDd.conf >/tmp/LCDd.log 2>&1 &
	server=$!
	sleep 2
	# An expander starts with all pins high, and LCDd's first byte lowers E with the others.
	[ "$1" = winstar ] || may_have_broken select-hold data-hold
	nc 127.0.0.1 13666 <&5 >/dev/null &
	printf '%s\n' hello 'screen_add s' 'screen_set s -priority foreground -heartbeat off' >&5
	printf 'widget_add s %s string\n' 1 2 3 4 >&5
	client_draws A A

	# The time starts at the first byte, so a still screen must send none.
	client_draws A A
	[ "$(count wire_bytes)" = 0 ]

	time=0 bus=0 bytes=0
	for letter in B C D E; do
		case $2 in
		frame) client_draws $letter $letter ;;
		tick) client_draws A $letter ;;
		esac
		time=$((time + $(count ready_ns) - $(count first_ns)))
		bus=$((bus + $(count wire_ns))) bytes=$((bytes + $(count wire_bytes)))
	done
	[ "$(count breaches)" = 0 ]
	figures="$time $bus $bytes"

	kill $! $server
	wait
	[ "$1" != winstar ] || unbind
	unplug
}

# cpu_ns PID...: the time for which those processes have run.
cpu_ns()
{
	for pid; do cat "/proc/$pid/schedstat"; done | awk '{ ns += $1 } END { printf "%.0f", ns }'
}

# in_a_minute PID...
in_a_minute()
{
	sleep 10
	before=$(cpu_ns "$@")
	sleep 60
	echo $(($(cpu_ns "$@") - before))
	kill "$@"
}

compare_clocks()
{
	attach adafruit_plate
	lcdctl status --format '{host}\n{date}{fill}{time:%T}' &
	ours=$(in_a_minute $!)
	wait
	lcdd_configuration winstar >/tmp/LCDd.conf
	LCDd -f -s 0 -c /tmp/LCDd.conf >/tmp/LCDd.log 2>&1 &
	server=$!
	sleep 2
	lcdproc -f -c /dev/null -s 127.0.0.1 T '!C' '!M' '!L' '!I' >/dev/null &
	theirs=$(in_a_minute $! $server)
	wait
	unbind
	unplug

	echo
	echo 'CPU ms in a minute               Job        lcdctl   LCDd and lcdproc'
	echo "$ours $theirs" | awk '{
		printf "%-32s %-9s %7.3f %8.3f %6.2fx\n", "A clock, on the plate", "clock", $1 / 1e6,
			$2 / 1e6, $2 / $1 }'
}

# Both are called from Python. A time runs from the call until the controller is ready.
compare_with_luma()
{
	echo
	echo 'From Python                      Job       ours ms  luma ms   speed'
	plug bare_backpack
	sleep 1
	bus=$(basename "$PLATFORM/devices/sim_$rig"/i2c-*)
	theirs=$(python3 /lcdproc/bench-luma.py "$sim" "${bus#i2c-}")
	# luma.lcd changes RS together with E.
	may_have_broken select-setup select-hold data-hold contention

	echo lcd2004 0x3f >"/sys/bus/i2c/devices/$bus/new_device"
	use bare_backpack
	bind
	echo 0 >"$sysfs/refresh_period_ms"
	echo "$(python3 /lcdproc/bench-luma.py "$sim") $theirs" | awk '{
		for (job = 1; job <= 2; job++)
			printf "%-32s %-9s %7.3f %8.3f %6.2fx\n", "luma.lcd, 20x4 on a PCF8574",
				job == 1 ? "frame" : "tick", $job / 1e6, $(job + 2) / 1e6, $(job + 2) / $job }'
	unbind
	unplug
}

compare_under_lcdd()
{
	insmod /i2c-dev.ko*
	ip link set lo up
	mkfifo /tmp/requests
	exec 5<>/tmp/requests

	echo "                                            ---- this driver --- ---- LCDd's hd44780 --"
	echo 'Under LCDd                       Job            ms bus ms bytes       ms bus ms bytes   speed'
	for job in frame tick; do
		time_lcdd hd44780 $job
		theirs=$figures
		time_lcdd winstar $job
		echo "$figures $theirs" | awk -v job=$job '{
			printf "%-32s %-9s %7.3f %6.2f %5d %8.3f %6.2f %5d %6.2fx\n",
				"LCDd, PCF8574 at 100 kHz", job, $1 / 4e6, $2 / 4e6, $3 / 4,
				$4 / 4e6, $5 / 4e6, $6 / 4, $4 / $1 }'
	done
}
