#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Install from a git clone and from the package, on a make-believe Raspberry Pi.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/vm/host.sh
. "$top/selftests/vm/host.sh"

need mmdebstrap mount git debhelper dh-dkms lintian build-essential
build_guest 6.12
use_mainline
cached "$host_suite/installer" make_chroot "$host_suite" dkms git make udev device-tree-compiler \
	gcc-aarch64-linux-gnu libelf1
pi=$scratch/pi
trap 'as_root rm -rf "$scratch"' EXIT

# The tree as it stands, with what is not yet committed.
mkdir "$scratch/origin"
(cd "$top" && git ls-files -co --exclude-standard | cpio --quiet -pdm "$scratch/origin")
git -C "$scratch/origin" init -q
git -C "$scratch/origin" add .
git -C "$scratch/origin" -c user.name=test -c user.email=test@example.org commit -qm test

# DKMS cross-builds here for the guest's kernel, which a Pi would run natively.
as_root cp -a "$cache/$host_suite/installer/root" "$pi"
as_root cp -r "$scratch/origin" "$pi/srv"
inside "$pi" "mkdir -p /boot/firmware /lib/modules/$release/kernel
	echo '# mine' >/boot/firmware/config.txt
	ln -s /usr/bin/aarch64-linux-gnu-strip /usr/local/bin/strip
	ln -s $kernel/build /lib/modules/$release/build
	cp $mainline/*.ko /lib/modules/$release/kernel
	cd /lib/modules/$release
	touch modules.order modules.builtin modules.builtin.modinfo
	depmod $release
	git clone -q file:///srv/origin /root/clone"

# DKMS keeps a signing key of its own, and dpkg its logs.
files()
{
	as_root find "$pi/boot" "$pi/etc" "$pi/usr" "$pi/var/lib/dkms" ! -name 'mok.*' | sort
}
files >"$scratch/before"

driver_for_hd44780()
{
	inside "$pi" "modprobe -S $release -D of:NlcdTChit,hd44780" | tail -n 1 | sed 's|.*/||; s|\..*||'
}

is_installed()
{
	contains "$said" 'Add one line to /boot/firmware/config.txt'
	contains "$said" dtoverlay=winstar-lcd,model=
	same "$(cd "$pi/boot/firmware" && cat config.txt && echo overlays/*)" '# mine
overlays/winstar-lcd-i2c.dtbo overlays/winstar-lcd.dtbo'
	same "$(driver_for_hd44780)" winstar-lcd
	quietly inside "$pi" 'tput -T winstar-lcd clear; ls /etc/udev/rules.d /lib/udev/rules.d'
	contains "$said" 60-winstar-lcd.rules

	new_job <<-'END'
		set -e
		. /kselftest/lcd/lib/rig.sh
		load_modules
		/sbin/insmod /winstar-lcd.ko*
		attach wh1602_gpio4
		echo 'Built by DKMS' >/dev/lcd
		look $rig picture | cat
	END
	cp "$pi/usr/lib/modules/$release"/updates/dkms/winstar-lcd.ko* "$job/files"
	contains "$(run_on_virt)" '│Built by DKMS   │'
}

is_gone()
{
	files | diff "$scratch/before" -
	same "$(driver_for_hd44780)" hd44780
}

from_a_clone()
{
	quietly inside "$pi" 'make -C /root/clone install; git -C /root/clone status --short --ignored'
	is_installed
}

again_over_itself()
{
	quietly inside "$pi" 'make -C /root/clone install; dkms status'
	contains "$said" ": installed"
	same "$(inside "$pi" 'git -C /root/clone status --short --ignored')" ''
}

a_broken_upgrade_keeps_the_old()
{
	refused 'the installed one is kept' inside "$pi" 'cp -r /root/clone /root/broken
		echo "#error" >>/root/broken/drivers/auxdisplay/winstar/module.c
		make -C /root/broken install'
	same "$(driver_for_hd44780)" winstar-lcd
}

survives_a_kernel_upgrade()
{
	quietly inside "$pi" "dkms unbuild winstar-lcd/1.0 -k $release
		/etc/kernel/postinst.d/dkms $release"
	same "$(driver_for_hd44780)" winstar-lcd
}

uninstalls()
{
	quietly inside "$pi" 'make -C /root/clone uninstall'
	is_gone
}

wants_root()
{
	refused 'needs root: sudo make install' inside "$pi" \
		'setpriv --reuid=65534 make -C /srv/origin install'
}

lintian_accepts_the_package()
{
	quietly make -C "$scratch/origin" deb
	quietly lintian --fail-on error,warning "$scratch"/origin/build/*.deb
}

from_the_package()
{
	as_root cp "$scratch"/origin/build/*.deb "$pi/root"
	quietly inside "$pi" 'dpkg -i /root/*.deb'
	is_installed
	refused 'the package is installed' inside "$pi" 'make -C /root/clone install'
}

the_package_is_removed()
{
	quietly inside "$pi" 'dpkg -r winstar-lcd-dkms'
	is_gone
}

run from_a_clone
run again_over_itself
run a_broken_upgrade_keeps_the_old
run survives_a_kernel_upgrade
run uninstalls
run wants_root
run lintian_accepts_the_package
run from_the_package
run the_package_is_removed

finish
