#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The manual's overlay for a Grove's backlight, with mainline's LED drivers.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

insmod /ledtrig-default-on.ko*
insmod /leds-pca963x.ko
insmod /led_bl.ko*

plug_with_leds()
{
	plug grove
	leds=${device##*/}
	echo "${leds%-*}-0062" >/sys/bus/i2c/drivers_probe
}

# The LED core writes to the chip a moment later, from a workqueue.
glows()
{
	sleep 0.1
	has colour="$1"
}

colours_are_in_sysfs()
{
	plug_with_leds
	bind
	glows ffffff
	echo 0 >/sys/class/leds/pca963x:green/brightness
	echo 0 >/sys/class/leds/pca963x:blue/brightness
	glows ff0000
	send Hi
	shows Hi
}

escapes_switch_the_light()
{
	trap 'unbind; echo backlight >$PLATFORM/drivers/led-backlight/unbind' EXIT
	plug_with_leds
	bind 2>/dev/null && fail 'the display did not wait for its backlight'
	echo backlight >"$PLATFORM/drivers_probe"
	[ -e "$device/driver" ] || bind
	glows ffffff
	send 'Hi\e[L-'
	glows 000000
	send '\e[L+'
	glows ffffff
	shows Hi
}

if [ -e $PLATFORM/devices/backlight ]; then
	run escapes_switch_the_light
else
	run colours_are_in_sysfs
fi

finish
