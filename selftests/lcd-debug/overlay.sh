#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# An overlay that is removed from under a writer.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

comes_and_goes()
{
	plug undescribed
	echo 1 >/sys/bus/i2c/drivers_autoprobe
	modprobe overlay-loader path="$PWD/overlay.dtbo"
	echo 0 >/sys/bus/i2c/drivers_autoprobe
	echo overlaid >/dev/lcd
	shows overlaid

	removed_in_a_write rmmod overlay-loader
	shows 'LCD driver|unloaded.'
}

run comes_and_goes

finish
