#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Install release 1.1, set a panel up with it, upgrade, and reboot. A chroot does the installing,
# and an amd64 guest boots with just the files that this has added.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"
# shellcheck source=selftests/support/vm/pc.sh
. "$top/selftests/support/vm/pc.sh"
# shellcheck source=selftests/support/vm/system.sh
. "$top/selftests/support/vm/system.sh"

released=$top/selftests/newcomer/released
computer=$scratch/computer
current=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$top/packaging/dkms.conf")
trap 'as_root rm -rf "$scratch"' EXIT

by_make_install()
{
	as_root cp -r "$scratch/$1" "$computer/srv"
	quietly inside "$computer" "make -C /srv/$1 install"
}

by_the_package()
{
	quietly make -C "$scratch/$1" deb
	as_root cp "$scratch/$1"/build/*.deb "$computer/srv/$1.deb"
	quietly inside "$computer" "dpkg -i /srv/$1.deb"
}

files()
{
	inside "$computer" "find /etc /usr -path /usr/src -prune -o ! -type d ! -name 'modules.*' -print" |
		sort
}

# start: boot with what is installed, in place of the test bed's own driver and tools.
start()
{
	new_disk
	new_boot
	files | comm -13 "$scratch/bare" - | cut -c2- |
		as_root tar -C "$computer" -cT - >"$job/files/installed.tar"
	sed -i '/^mount -t proc/a\
		rm /kselftest/lcd/lcdctl /etc/*/*winstar* /etc/udev/*/*winstar* /lib/modules/*/updates/*\
		tar -C / -xf /installed.tar && /sbin/depmod' "$job/files/init"
	sed -i '1i /sbin/modprobe -a lcd-sim pc-rigs' "$job/files/job"
	boot
}

# upgrades HOW
upgrades()
{
	as_root rm -rf "$computer"
	copy_installer "$computer"
	files >"$scratch/bare"

	$1 old
	start <<-'END'
		same "$(lcdctl --version)" 'lcdctl 1.1'
		use backpack; set_up 20x4
		options=/etc/systemd/system/lcdctl-status@lcd.service.d
		mkdir $options
		printf '[Service]\nEnvironment="OPTIONS=--format {host}{fill}kept"\n' >$options/override.conf
		systemctl daemon-reload
		systemctl restart lcdctl-status@lcd
		soon glass_is 'newcomer        kept'
		lists '20x4 lcd2004 rom=a00'
	END
	as_root cp -r "$disk/etc" "$computer"
	as_root install -Dm644 -t "$computer/boot/firmware" "$released/config.txt"
	as_root install -Dm644 -t "$computer/etc/default" "$released/raspi-firmware-custom"

	$1 new
	cmp "$released/config.txt" "$computer/boot/firmware/config.txt"
	cmp "$released/raspi-firmware-custom" "$computer/etc/default/raspi-firmware-custom"
	same "$(inside "$computer" 'dkms status' | cut -d, -f1)" "winstar-lcd/$current"
	start <<-END
		same "\$(lcdctl --version)" 'lcdctl $current'
		use backpack; soon glass_is 'newcomer        kept'
		lists '20x4 lcd2004 rom=a00'

		typed=20x4 by_eye
		contains "\$said" 'ATTR{new_device}'
		same "\$(grep -c ACTION /etc/udev/rules.d/61-*)" 1
		soon glass_is 'newcomer        kept'
		use wh1602_gpio4; set_up '8|10|4|5|6|7|11|16x2' --gpio
	END
}

need git debhelper dh-dkms build-essential libgpiod-dev pkgconf device-tree-compiler
build_pc_guest
tar -C "$scratch" -xf "$released/source.tar.xz"
copy_tree "$scratch/new"
run_each upgrades by_make_install by_the_package

finish
