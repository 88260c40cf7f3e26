# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
#
# Control the rigs of selftests/support/vm/rigs.dts from inside the guest. A rig is a simulated module and
# the device tree node that describes it to the driver.

PLATFORM=/sys/bus/platform
DEBUGFS=$(awk '$3 == "debugfs" { print $2; exit }' /proc/mounts)
export DEBUGFS

# BusyBox's shell would run its own versions of these, which are not what users have.
for program in clear insmod modprobe rmmod stty; do
	eval "$program() { \"\$(which $program)\" \"\$@\"; }"
done

# set_autoprobe 0|1: whether a new device gets its driver by itself, as on a real system.
set_autoprobe()
{
	for type in platform i2c spi; do
		echo "$1" >/sys/bus/$type/drivers_autoprobe
	done
}

# Nothing binds until it is told to, so that each test has /dev/lcd to itself.
load_modules()
{
	set_autoprobe 0
	modprobe -a lcd-sim evdev "$@"
}

# use RIG: make it the one that the other functions act on.
use()
{
	rig=$1
	sim=$DEBUGFS/sim_$1
	device=$PLATFORM/devices/$1
	adapter_device=$PLATFORM/devices/bus_$1
	[ -e "$adapter_device" ] || adapter_device=$PLATFORM/devices/sim_$1
	for child in "$adapter_device"/i2c-*/*-00?? "$adapter_device"/spi_master/*/spi*; do
		[ -e "$device" ] || device=$child
	done
}

# plug RIG: create the simulated module, without binding the LCD driver to it.
plug()
{
	echo "sim_$1" >$PLATFORM/drivers_probe
	[ ! -e "$PLATFORM/devices/bus_$1" ] || echo "bus_$1" >$PLATFORM/drivers_probe
	use "$1"
	for expander in "$PLATFORM/devices/sim_$1"/i2c-*/*-00??; do
		[ -e "$expander/of_node/gpio-controller" ] || continue
		modprobe gpio-pcf857x
		echo "${expander##*/}" >/sys/bus/i2c/drivers_probe
	done
}

# bind [DRIVER]
bind()
{
	echo "${device##*/}" >"$device/subsystem/drivers/${1:-winstar-lcd}/bind" || return
	lcd=$(echo "$device"/misc/lcd*)
	sysfs=$lcd
	[ -e "$lcd" ] || lcd=lcd
	lcd=/dev/${lcd##*/}
}

unbind()
{
	echo "${device##*/}" >"$device/driver/unbind"
}

# attach RIG [DRIVER]: sets $lcd, its node, and $sysfs, its attributes.
attach()
{
	plug "$1"
	bind "${2:-}"
}

unplug()
{
	echo "sim_$rig" >$PLATFORM/drivers/lcd-sim/unbind
}

# send FORMAT ARGUMENT...: open the node, write once and close it.
send()
{
	# shellcheck disable=SC2059
	printf "$@" >"$lcd"
}

# control VERB ARGUMENT...: see selftests/support/sim/debugfs.c.
control()
{
	echo "$*" >"$sim/control"
}

# may_have_broken RULE...: ignore any violations of these rules, which the case may have caused.
may_have_broken()
{
	for rule; do
		control forgive "$rule" 2>/dev/null || true
	done
}

count()
{
	cat "$sim/$1"
}

chip()
{
	set -- "$PLATFORM/devices/sim_$rig"/gpiochip*
	echo "/dev/${1##*/}"
}

# keys_node: the event device of the board's keys.
keys_node()
{
	set -- "$device"/input/input*/event*
	echo "/dev/input/${1##*/}"
}

# press KEY...: each for 60 ms. A key is a pin of port A, or its name on the plate.
press()
{
	for key; do
		case $key in select) key=0 ;; right) key=1 ;; down) key=2 ;; up) key=3 ;; left) key=4 ;; esac
		echo $((1 << key)) >"$sim/keys"
		sleep 0.06
		echo 0 >"$sim/keys"
		sleep 0.06
	done
}
