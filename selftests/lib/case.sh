# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
#
# What every test in the guest starts with: the rigs, and checks on them.

# shellcheck source=selftests/lib/ktap.sh
. ../lib/ktap.sh
# shellcheck source=selftests/lib/rig.sh
. ../lib/rig.sh

[ "$(id -u)" = 0 ] || skip_all "must be run as root"
[ -e $PLATFORM/devices/sim_wh1602_gpio4 ] || skip_all "the device tree has no rigs"
load_modules winstar-lcd gpio-pcf857x || skip_all "the modules are not installed"

# One rig for each way that bytes can reach a controller. All are 16x4.
WIRINGS='wh1604a_gpio4 wh1604a_gpio8 wh1604a_busy4 wh1604a_busy8 wh1604a_pcf
	wh1604a2_100k wh1604a2_400k hd_expander'
I2C_WIRINGS='wh1604a_pcf wh1604a2_100k wh1604a2_400k hd_expander'

# The shell's printf does not say why a write failed.
send_aloud()
{
	# shellcheck disable=SC2059
	printf "$1" | dd of="$lcd"
}

# shows TEXT: the glass, with | between rows and no blanks at their ends.
shows()
{
	same "$(look "$rig" glass)" "$1"
}

# has FIELD=VALUE...: see selftests/programs/look.c.
has()
{
	state=" $(look "$rig" state) "
	for field; do
		contains "$state" " $field "
	done
}

# counted COUNTER=VALUE...: see struct sim_counters.
counted()
{
	for counter; do
		same "${counter%=*}=$(count "${counter%=*}")" "$counter"
	done
}

# gives INPUT TEXT FIELD=VALUE...: a whole case, on the rig in $on.
gives()
{
	attach "$on"
	send "$1"
	shows "$2"
	shift 2
	has "$@"
}

# removed_in_a_write COMMAND...: it takes /dev/lcd from a writer, who must get ENODEV.
removed_in_a_write()
{
	rm -f /tmp/fifo
	mkfifo /tmp/fifo
	writers until_gone "$rig" /dev/lcd >/tmp/fifo &
	read -r _ </tmp/fifo
	sleep 0.02
	"$@"
	wait $!
	[ ! -e /dev/lcd ]
}

# The driver's lines in the kernel's log since the case began.
logged()
{
	dmesg | sed -n 's/^.*winstar-lcd [^ ]*: //p'
}

# A breach of timing, or a complaint by the kernel, fails any case.
tear_down()
{
	clean=true
	for sim in "$PLATFORM"/drivers/lcd-sim/sim_*; do
		[ -e "$sim" ] || continue
		use "${sim##*/sim_}"
		[ ! -e "$device/driver" ] || unbind
		read -r breach <"$sim/first_breach" && echo "$rig: $breach" && clean=false
	done
	for sim in "$PLATFORM"/drivers/lcd-sim/sim_*; do
		[ ! -e "$sim" ] || echo "${sim##*/}" >$PLATFORM/drivers/lcd-sim/unbind
	done
	# Writing to a node that is missing leaves a file in its place.
	rm -f /dev/lcd /dev/lcd?
	dmesg -c >/tmp/log
	if grep -qE 'WARNING:|BUG:|UBSAN:|INFO: |Call trace:' /tmp/log; then
		cat /tmp/log
		clean=false
	fi
	$clean
}
