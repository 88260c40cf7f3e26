# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
#
# What every test in the guest starts with: the rigs, and checks on them.

# shellcheck source=selftests/support/lib/ktap.sh
. ./lib/ktap.sh
# shellcheck source=selftests/support/lib/glass.sh
. ./lib/glass.sh
# shellcheck source=selftests/support/lib/rig.sh
. ./lib/rig.sh

# These tests unload drivers, clear the log, set the date and suspend.
[ -e $PLATFORM/devices/sim_wh1602_gpio4 ] ||
	skip_all "only for the simulator: the device tree has no rigs"
[ "$(id -u)" = 0 ] || skip_all "must be run as root"
load_modules winstar-lcd || skip_all "the modules are not installed"

export PATH="$PWD:$PATH" LCD_ROMS="$PWD/lib/rom"
# Folders with the programs that use libgpiod, one for each version to be tested.
: "${GPIOD_BUILDS:=.}"
tmp=$(mktemp -d)
trap 'rm -r "$tmp"' EXIT

# One rig for each way that bytes can reach a controller. All are 16x4.
WIRINGS='wh1604a_gpio4 wh1604a_gpio8 wh1604a_busy4 wh1604a_busy8 wh1604a_pcf
	wh1604a2_100k wh1604a2_400k hd_expander'
# One for each of the other controllers and backpacks, on each bus that it has.
OTHER_WIRINGS='wh4004_gpio4 wh4004_pcf wh1604a2_spi weh001602_gpio4 oled_gpio8 oled_pcf oled_spi
	wo1602g_100k aip31068_400k wh1604a_mcp adafruit_plate'
# The rig of each board has its name.
BOARDS='pcf8574 pcf8574_low mjkdz lcdxio adafruit_292 adafruit_plate adafruit_plate_mono
	keypad_plate piface_cad
	grove_rgb_v4 grove_rgb_v5 dfrobot_rgb_v1 dfrobot_rgb_v2 dfrobot_mono_v1 dfrobot_mono_v1_1
	waveshare_rgb waveshare_mono'
I2C_WIRINGS='wh1604a_pcf wh1604a2_100k wh1604a2_400k hd_expander'

# send_aloud FORMAT: like send, but through dd, which unlike printf says why a write failed.
send_aloud()
{
	# shellcheck disable=SC2059
	printf "$1" | dd of="$lcd"
}

# stop: end the last background job, which must then report success.
stop()
{
	kill $!
	wait $!
}

# counted COUNTER=VALUE...: check the simulator's counters; see struct sim_counters.
counted()
{
	for counter; do
		same "${counter%=*}=$(count "${counter%=*}")" "$counter"
	done
}

# broke RULE...: the case has broken each of them on purpose; see enum sim_rule.
broke()
{
	for rule; do
		control forgive "$rule" || fail "the rule '$rule' was not broken"
	done
}

# gives INPUT TEXT FIELD=VALUE...: write INPUT to the rig $on, and check its text and state.
gives()
{
	attach "$on"
	send "$1"
	shows "$2"
	shift 2
	has "$@"
}

# takes_a_frame FIRST: fill a display of 16 columns, each row with a digit, from that one up.
takes_a_frame()
{
	frame=$(seq "$1" $(($1 + $(cat "$sysfs/rows") - 1)) | sed 's/.*/&&&&abcdefgh&&&&/')
	send '\e[H%s' "$frame"
	shows "$(printf %s "$frame" | tr '\n' '|')"
}

# removed_in_a_write COMMAND...: COMMAND removes /dev/lcd under a writer, which must get ENODEV.
removed_in_a_write()
{
	rm -f "$tmp/fifo"
	mkfifo "$tmp/fifo"
	writers until_gone "$rig" /dev/lcd >"$tmp/fifo" &
	read -r _ <"$tmp/fifo"
	sleep 0.02
	"$@"
	wait $!
	[ ! -e /dev/lcd ]
}

# timed COMMAND...: sets $ms.
timed()
{
	before=$(centiseconds)
	"$@"
	ms=$((($(centiseconds) - before) * 10))
}

# Suspend every device and resume it; QEMU itself stays awake.
suspend_and_resume()
{
	echo 0 >/sys/module/suspend/parameters/pm_test_delay
	echo devices >/sys/power/pm_test
	echo freeze >/sys/power/state
}

# The driver's lines in the kernel's log since the case began. Error codes are
# left out, since not every kernel has names for them. So is the line of a rig that names no ROM.
logged()
{
	dmesg | sed -n '/no character ROM is named/d; s/ (-[A-Z0-9]*):/:/; s/^.*winstar-lcd [^ ]*: //p'
}

# Unbind and unplug every rig. Fail the case if the kernel log has a warning or an unexpected
# BREACH, a broken datasheet rule. The simulator logs those whenever a panel is unplugged.
tear_down()
{
	for sim in "$PLATFORM"/drivers/lcd-sim/sim_*; do
		[ -e "$sim" ] || continue
		use "${sim##*/sim_}"
		[ ! -e "$device/driver" ] || unbind
	done
	for bus in "$PLATFORM"/drivers/i2c-gpio/bus_* "$PLATFORM"/drivers/spi_gpio/bus_*; do
		[ ! -e "$bus" ] || echo "${bus##*/}" >"${bus%/*}/unbind"
	done
	for sim in "$PLATFORM"/drivers/lcd-sim/sim_*; do
		[ ! -e "$sim" ] || echo "${sim##*/}" >$PLATFORM/drivers/lcd-sim/unbind
	done
	# Writing to a node that is missing leaves a file in its place.
	for node in /dev/lcd /dev/lcd?; do
		[ ! -f "$node" ] || rm "$node"
	done

	log=$(dmesg -c)
	case $log in
	*BREACH:* | *WARNING:* | *BUG:* | *UBSAN:* | *'INFO: '* | *'Call trace:'*)
		echo "$log"
		return 1
		;;
	esac
}
