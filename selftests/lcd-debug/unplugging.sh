#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The bus of a display is removed, or its supply comes late, at many moments of a start or a stop.
# SEED chooses the moments.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

FOLDER=/sys/kernel/config/winstar-lcd/front
MULTIPLEXER=bus_bare_grove_rgb_v4_mux
MOMENTS=24
modprobe winstar-lcd-config || skip_all "the kernel has no configfs"
mount -t configfs configfs /sys/kernel/config

echo "# SEED=${SEED:=1}"

# Print delays in microseconds, which reach past the 50 ms that a start waits for the panel's power.
# Most steps of a start come before that wait, so short delays are the likelier ones.
moments()
{
	awk -v seed="$SEED" -v count="$MOMENTS" \
		'BEGIN { srand(seed); while (count--) print int(150000 * rand() ^ 2) }'
}

# Each kind of bus has a function that adds it and sets $bus, and one that removes it.
add_adapter()
{
	plug "$1"
	bus=$(find "$PLATFORM/devices/sim_$rig/" -maxdepth 2 -name 'i2c-*' -o -name 'spi[0-9]*' |
		head -n 1)
}

remove_adapter()
{
	unplug
}

add_multiplexer()
{
	plug pi_header
	plug "$1"
	echo "$MULTIPLEXER" >"$PLATFORM/drivers_probe"
	bus=$(readlink "$PLATFORM/devices/$MULTIPLEXER/channel-1")
}

remove_multiplexer()
{
	echo "$MULTIPLEXER" >"$PLATFORM/drivers/i2c-mux-gpio/unbind"
}

# describe RIG ATTRIBUTE=VALUE...: add the bus and fill the folder. BUS stands for that bus.
describe()
{
	"add_$kind" "$1"
	shift
	for setting; do
		echo "${setting#*=}" | sed "s/^BUS$/${bus##*/}/" >"$FOLDER/${setting%%=*}"
	done
}

# race LIVE MICROSECONDS: write LIVE, and remove the bus so much later. The removal of an adapter
# waits for as long as any device is left on it.
race()
{
	{ usleep "$2" && "remove_$kind"; } &
	echo "$1" 2>/dev/null >"$FOLDER/live" || true
	within 60 test ! -e /proc/$!/fd/0 || fail "the removal after $2 us has not ended"
	wait $!
	same "$(cat "$FOLDER/live")" 0
	[ ! -e /sys/class/misc/lcd ]
}

# survives adapter|multiplexer RIG ATTRIBUTE=VALUE...
survives()
{
	kind=$1
	shift
	mkdir "$FOLDER"
	trap 'rmdir $FOLDER; set_autoprobe 0' EXIT
	for delay in 0 30000 $(moments); do
		describe "$@"
		set_autoprobe 1
		race 1 "$delay"
		describe "$@"
		echo 1 >"$FOLDER/live"
		race 0 $((delay / 4))
	done
	describe "$@"
	echo 1 >"$FOLDER/live"
	lcd=/dev/lcd
	send '\fsurvived'
	shows survived
	[ "$kind" = adapter ] || remove_multiplexer
}

# A message to the light chip would reach a device on the parent bus, or on a channel, too.
a_taken_address_counts_through_a_multiplexer()
{
	trap 'set_autoprobe 0' EXIT
	for sensor in .. .; do
		add_multiplexer bare_grove_rgb_v4
		channel=$PLATFORM/devices/$MULTIPLEXER/$bus
		[ "$sensor" = . ] && display=.. || display=.
		set_autoprobe 1
		echo scd40 0x62 >"$channel/$sensor/new_device"
		echo grove-rgb-v4 0x3e >"$channel/$display/new_device"
		contains "$(logged)" 'another device has 0x62'
		[ ! -e /sys/class/misc/lcd ]
		remove_multiplexer
		unplug
		set_autoprobe 0
	done
}

# Plug in a Grove whose supply is not there yet, and have its probe tried.
start_without_supply()
{
	trap 'set_autoprobe 0' EXIT
	set_autoprobe 1
	plug late_supply_grove
}

# A probe that binds a device of its own before it defers makes the kernel try it again at once.
waits_for_its_supply_in_peace()
{
	start_without_supply
	sleep 1
	events=$(cat /sys/kernel/uevent_seqnum)
	sleep 1
	same "$(cat /sys/kernel/uevent_seqnum)" "$events"
	contains "$(cat "$DEBUGFS/devices_deferred")" "${device##*/}"
}

# The supply's rig has a display of its own, so the Grove's node is not known beforehand.
lights_up()
{
	use late_supply_grove
	[ -e "$device/driver" ]
	printf '\fsupplied' >"/dev/$(ls "$device/misc")"
	shows supplied
	has colour=ffffff
}

starts_whenever_its_supply_comes()
{
	for delay in $(moments); do
		{ usleep "$delay" && plug supplied_gpio; } &
		start_without_supply
		wait $!
		within 60 lights_up
		unplug
		use supplied_gpio
		unplug
	done
}

survives_removal_as_its_supply_comes()
{
	for delay in $(moments); do
		start_without_supply
		{ usleep "$delay" && unplug; } &
		plug supplied_gpio
		wait $!
		[ ! -e /sys/class/leds/lcd:red:backlight ]
		[ ! -e /sys/class/leds/lcd1:red:backlight ]
		unplug
	done
}

run survives adapter bare_grove_rgb_v4 board=grove-rgb-v4 bus=BUS address=0x3e
run survives adapter bare_plate board=adafruit-plate bus=BUS address=0x20
run survives adapter bare_spi model=wh1604a2 bus=BUS address=0 chip=sim_bare_spi rs=8
run survives adapter pi_header model=wh1602 chip=pinctrl-bcm2711 rs=8 enable=10 data=4,5,6,7
run survives multiplexer bare_grove_rgb_v4 board=grove-rgb-v4 bus=BUS address=0x3e
run a_taken_address_counts_through_a_multiplexer
run waits_for_its_supply_in_peace
run starts_whenever_its_supply_comes
run survives_removal_as_its_supply_comes

finish
