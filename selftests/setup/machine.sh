# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
#
# What the tests of lcdctl setup within one boot start with.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh
# shellcheck source=selftests/support/lib/owner.sh
. ./lib/owner.sh

CONFIG=/boot/firmware/config.txt
CUSTOM=/etc/default/raspi-firmware-custom
RULES=/etc/udev/rules.d/61-winstar-lcd-setup.rules
DESCRIPTIONS=/sys/kernel/config/winstar-lcd
PINS=8,10,4,5,6,7
export LCD_ROM=a00

[ -e /sys/module/i2c_dev ] || insmod /i2c-dev.ko*
set_autoprobe 1

put_back()
{
	# shellcheck disable=SC2086
	for mount in ${mounts:-}; do umount $mount; done
	rmdir $DESCRIPTIONS/* 2>/dev/null || true
	rm -rf /boot/firmware /boot/real /etc/lcdctl $CUSTOM $RULES
}

# afresh CASE ARGUMENT...: run the case, and then remove its mounts, descriptions and files.
afresh()
{
	trap put_back EXIT
	"$@"
}

# cover PATH MOUNT_ARGUMENT...: mount something there until the case ends.
cover()
{
	path=$1
	shift
	mount "$@" "$path"
	mounts="$path ${mounts:-}"
}

# connect RIG: plug it in, and give its controller the time to power up.
connect()
{
	plug "$1"
	sleep 0.6
	bus=$(echo "$PLATFORM/devices/sim_$1"/i2c-*)
	bus=${bus##*-}
}

# be_a_pi CONFIG_TXT
be_a_pi()
{
	printf 'raspberrypi,4-model-b\0brcm,bcm2711\0' >"$tmp/compatible"
	cover /sys/firmware/devicetree/base/compatible --bind "$tmp/compatible"
	mkdir -p /boot/firmware /etc/default
	printf %b "$1" >"$CONFIG"
}

# answering 'ANSWER...' OPTION...
answering()
{
	answers=$1
	shift
	echo "$answers" | tr ' ' '\n' | lcdctl setup "$@"
}

listed()
{
	lcdctl list | tr -s ' '
}
