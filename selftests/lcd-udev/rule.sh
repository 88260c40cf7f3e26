#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The udev rule, under real udev.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

udev_gives_the_group_access()
{
	PATH=$PATH:/lib/systemd systemd-udevd --daemon 2>/dev/null
	attach wh1602_gpio4
	attach wh1604a2_100k
	attach adafruit_plate
	udevadm settle
	udevadm control --exit

	su member -c "echo 0 >/sys/class/leds/lcd2:red:backlight/brightness && : <$(keys_node)"
	refused 'Permission denied' su stranger -c ": <$(keys_node)"
	same "$(stat -c %G /sys/class/leds/lcd2:red:backlight/brightness)" video
	use wh1604a2_100k
	sysfs=$device/misc/lcd1

	same "$(stat -c '%G %a' /dev/lcd /dev/lcd1 | xargs)" 'video 660 video 660'
	same "$(ls /dev/lcd-by-label)" front_panel
	su member -c "echo a02 >$sysfs/character_rom && echo no sudo >/dev/lcd-by-label/front_panel"
	shows 'no sudo'
	same "$(stat -c '%G %a' /run/lcdctl)" 'video 2775'
	refused 'Permission denied' su stranger -c 'echo x >/dev/lcd1'
	refused 'Permission denied' su stranger -c "echo 0 >$sysfs/refresh_period_ms"
}

run udev_gives_the_group_access

finish
