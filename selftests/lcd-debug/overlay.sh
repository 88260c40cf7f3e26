#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# An overlay that is removed from under a writer.

# shellcheck source=selftests/lib/case.sh
. ../lib/case.sh

[ -e /opt/overlay.dtbo ] || skip_all "the overlay is not installed"

comes_and_goes()
{
	plug undescribed
	echo 1 >/sys/bus/i2c/drivers_autoprobe
	/sbin/modprobe overlay-loader path=/opt/overlay.dtbo
	echo 0 >/sys/bus/i2c/drivers_autoprobe
	echo overlaid >/dev/lcd
	shows overlaid

	writers until_gone "$rig" /dev/lcd | {
		read -r _
		/sbin/rmmod overlay-loader
	}
	[ ! -e /dev/lcd ]
	shows 'LCD driver|unloaded.'
}

run comes_and_goes

finish
