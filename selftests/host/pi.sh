#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# On each kind of arm64 system: lcdctl setup, a reboot, and the status page again.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"
# shellcheck source=selftests/support/vm/parameters.sh
. "$top/selftests/support/vm/parameters.sh"
# shellcheck source=selftests/support/vm/system.sh
. "$top/selftests/support/vm/system.sh"

BACKPACK='columns = <20>; rows = <4>; address = <0x27>; port = <8 9 10 11 4 5 6 7>;'
MJKDZ='columns = <20>; rows = <4>; address = <0x20>; port = <4 5 6 7 10 9 8 11>;
	inverted = <0x800>;'
GROVE='columns = <16>; rows = <2>; address = <0x3e>; controller = "aip31068";
	light-chip = "pca9633"; light-address = <0x62>; light-outputs = <15 14 13>;'
DEBIAN_HEADING='# Do not modify this file! See /etc/default/raspi-firmware'
ON_BUS='use bus i2c@7e804000'
ON_LINES='use header; set_up "8|10|4|5|6|7|11|16x2" --gpio'

# machine COMPATIBLE PANEL [GPIO_LABEL]: a new computer, with that panel on I2C and one on GPIO.
machine()
{
	rigs=$scratch/machine.dts
	cat >"$rigs" <<-END
		#define MACHINE "$1"
		#define PANEL $(echo "$2" | tr -d '\n')
		#define GPIO_LABEL "${3:-pinctrl-bcm2711}"
		#include "$top/selftests/support/vm/header.dts"
	END
	new_disk
	mkdir "$disk/boot/firmware"
	symbols=yes
}

# start SCRIPT: boot, with the overlays that a Pi's firmware would apply.
start()
{
	echo "$1" >"$scratch/steps"
	new_boot <"$scratch/steps"
	add_tools
	add_modules i2c-dev
	sed -i '1i /sbin/insmod /i2c-dev.ko*' "$job/files/job"
	rigs_tree
	if [ "$symbols" = no ]; then
		fdtput -r "$job/tree.dtb" /__symbols__
	elif [ -e "$disk/boot/firmware/config.txt" ]; then
		apply_config "$job/tree.dtb" "$disk/boot/firmware/config.txt"
	fi
	# shellcheck disable=SC2086
	boot $VIRT
}

# again DISPLAY...: after a reboot, both panels have the status page with nobody's help.
again()
{
	start "$ON_BUS; shows_the_status_page; use header; shows_the_status_page
		lists '16x2 lcd1602 rom=a00' '$1'; ${2:-}"
}

# As Debian's raspi-firmware does at each update of the kernel.
rewrite_config()
{
	echo "$DEBIAN_HEADING" >"$disk/boot/firmware/config.txt"
	[ ! -e "$disk/etc/default/raspi-firmware-custom" ] ||
		cat "$disk/etc/default/raspi-firmware-custom" >>"$disk/boot/firmware/config.txt"
}

saved_no_rule()
{
	same "$(ls "$disk/etc/udev/rules.d")" ''
}

# It comes with I2C off. Here raspi-config is a script that binds the bus's driver.
raspberry_pi_os()
{
	machine raspberrypi,4-model-b "$GROVE"
	printf 'dtparam=audio=on\n[pi5]\n' >"$disk/boot/firmware/config.txt"
	start "$ON_BUS; driver=/sys/bus/platform/drivers/lcd-sim
		echo i2c@7e804000 >\$driver/unbind
		echo '#!/bin/sh
		[ \"\$*\" = \"nonint do_i2c 0\" ] && echo i2c@7e804000 >'\$driver/bind >/usr/bin/raspi-config
		chmod +x /usr/bin/raspi-config
		backpack=no; set_up ''; $ON_LINES"
	saved_no_rule
	again '16x2 aip31068 rom=a00' "
		lcdctl setup --remove --gpio
		$ON_BUS; contains \"\$(look bus state)\" colour=ffffff
		lcdctl setup --remove
		refused 'there is no display' lcdctl list"
	same "$(cat "$disk/boot/firmware/config.txt")" 'dtparam=audio=on
[pi5]'
	same "$(find "$disk" -name 'lcdctl-status*')" ''
}

debian()
{
	machine raspberrypi,4-model-b "$BACKPACK"
	rewrite_config
	start "$ON_BUS; set_up 20x4; $ON_LINES"
	saved_no_rule
	rewrite_config
	again '20x4 lcd2004 rom=a00'
}

# Its kernel is Linux 6.1, and its trees have no labels. Release 1.1 saved an overlay here.
debian_12()
{
	build_guest 6.1
	machine raspberrypi,4-model-b "$BACKPACK"
	symbols=no
	cp "$top/selftests/newcomer/released/raspi-firmware-custom" "$disk/etc/default"
	rewrite_config
	start "$ON_BUS; set_up 20x4; $ON_LINES"
	same "$(cat "$disk/etc/default/raspi-firmware-custom")" ''
	again '20x4 lcd2004 rom=a00'
}

# It has a config.txt in a syntax of its own.
tinker_board()
{
	machine asus,rk3288-tinker "$MJKDZ" gpio5
	echo intf:i2c1=on >"$disk/boot/config.txt"
	start "$ON_BUS; set_up 20x4; label=gpio5; $ON_LINES"
	same "$(cat "$disk/boot/config.txt")" intf:i2c1=on
	again '20x4 lcd2004 rom=a00'
}

what_release_1_1_saved()
{
	machine raspberrypi,4-model-b "$BACKPACK"
	cp "$top/selftests/newcomer/released/config.txt" "$disk/boot/firmware"
	start "$ON_BUS; soon shows_part Linux; use header; soon shows_part Linux
		soon lists '16x2 lcd1602 rom=ascii' '20x4 lcd2004 rom=a00'"
}

build_guest 6.12
run raspberry_pi_os
run debian
run debian_12
run tinker_board
run what_release_1_1_saved

finish
