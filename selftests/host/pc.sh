#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# An amd64 guest with no device tree: the configfs module, and lcdctl setup across a reboot.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"
# shellcheck source=selftests/support/vm/pc.sh
. "$top/selftests/support/vm/pc.sh"
# shellcheck source=selftests/support/vm/system.sh
. "$top/selftests/support/vm/system.sh"

# start QEMU_OPTION...: boot, and run the script on standard input.
start()
{
	new_boot
	add_tools
	sed -i '1i /sbin/modprobe -a lcd-sim pc-rigs xhci-pci' "$job/files/job"
	boot -device qemu-xhci,p2=8 "$@"
}

adapter()
{
	echo "-device usb-wacom-tablet,port=$1,serial=${2:-}"
}

# The adapter in port 2 has no serial number, and that in port 3 has one. For the second boot,
# a third takes the lowest numbers and must be left alone, and the one with a number is moved.
# shellcheck disable=SC2046
no_tree_and_usb()
{
	new_disk
	start $(adapter 2) $(adapter 3 A7) <<-'END'
		[ ! -e /sys/firmware/devicetree/base ]
		use usb2; set_up 20x4
		use usb3; set_up 20x4
		use plate; set_up ''
		use wh1602_gpio4; set_up '8|10|4|5|6|7|11|16x2' --gpio
		use piface
		spi=$(ls /sys/bus/platform/devices/sim_piface/spi_master)
		set_up '' --board piface-cad --bus "${spi#spi}" --address 0
		cat /sys/bus/platform/devices/sim_usb2/i2c-*/name >/boot/name
	END
	start $(adapter 1) $(adapter 2) $(adapter 4 A7) <<-'END'
		for name in usb2 usb4 plate wh1602_gpio4 piface; do
			use $name; shows_the_status_page
		done
		[ "$(cat /sys/bus/platform/devices/sim_usb2/i2c-*/name)" != "$(cat /boot/name)" ]
		use usb1; same "$(cat $DEBUGFS/sim_usb1/wire_bytes)" 0

		echo 0 >/sys/bus/usb/devices/1-2/authorized
		same "$(lcdctl list | wc -l)" 4
		echo 1 >/sys/bus/usb/devices/1-2/authorized
		use usb2; shows_the_status_page

		lcdctl setup --bus "$bus" --yes --size 20x4 --rom a02 --save --no-service
		same "$(grep -c '^# lcdctl' /etc/udev/rules.d/61-*)" 5
		for node in /dev/lcd*; do lcdctl setup --remove -d "$node"; done
		same "$(ls /sys/kernel/config/winstar-lcd /dev | grep lcd | grep -v :)" ''
	END
	same "$(find "$disk/etc" ! -type d)" ''
}

build_pc_guest
new_job <<-'END'
	echo 0 >/sys/bus/platform/drivers_autoprobe
	modprobe pc-rigs
	cd /kselftest/lcd && sh /configfs.sh
END
cp "$top/selftests/newcomer/configfs.sh" "$job/files"
run run_job -icount shift=3,sleep=off
run no_tree_and_usb

finish
