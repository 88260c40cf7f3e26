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

	removed_in_a_write /sbin/rmmod overlay-loader
	shows 'LCD driver|unloaded.'
}

run comes_and_goes

finish
