#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What installing does on a Raspberry Pi and on other distributions than that of the job "system".

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

need git debhelper dh-dkms lintian build-essential libgpiod-dev pkgconf
use_kernel 6.12
use_source 6.12
use_mainline
pi=$scratch/pi
version=$("$top/packaging/version")
trap 'as_root rm -rf "$scratch"' EXIT

commit_tree "$scratch/origin"

# DKMS cross-builds here for the guest's kernel, which a Pi would run natively.
copy_installer "$pi"
as_root cp -r "$scratch/origin" "$pi/srv"
inside "$pi" "mkdir /boot/firmware
	echo '# mine' >/boot/firmware/config.txt
	ln -s /usr/bin/aarch64-linux-gnu-strip /usr/local/bin/strip
	cp $mainline/*.ko /lib/modules/$release/kernel
	depmod $release
	git clone -q file:///srv/origin /root/clone"

# List the files that an uninstall must restore. DKMS's signing key and dpkg's logs are left out,
# since they stay behind.
files()
{
	as_root find "$pi/boot" "$pi/etc" "$pi/usr" "$pi/var/lib/dkms" ! -name 'mok.*' | sort
}
files >"$scratch/before"

driver_for_hd44780()
{
	inside "$pi" "modprobe -S $release -D of:NlcdTChit,hd44780" | tail -n 1 | sed 's|.*/||; s|\..*||'
}

# is_installed PREFIX
is_installed()
{
	contains "$said" 'sudo lcdctl setup'
	contains "$said" 'dtoverlay=winstar-lcd,model=wh1604a to /boot/firmware/config.txt'
	same "$(cd "$pi/boot/firmware" && cat config.txt && cd overlays && echo ./*)" '# mine
./winstar-lcd-board.dtbo ./winstar-lcd-i2c.dtbo ./winstar-lcd-spi.dtbo ./winstar-lcd.dtbo'
	same "$(driver_for_hd44780)" winstar-lcd
	quietly inside "$pi" "modinfo -k $release winstar-lcd-config"
	quietly inside "$pi" 'tput -T winstar-lcd clear; ls /etc/udev/rules.d /lib/udev/rules.d'
	contains "$said" 60-winstar-lcd.rules
	quietly inside "$pi" "for tool in lcdctl winstar-lcd-check winstar-lcd-rom; do
			$1/bin/\$tool --help
			ls $1/share/man/man1/\$tool.1*
		done
		ls $1/lib/systemd/system/lcdctl-status@.service
		ls \$(sed -n 's/^DriverPath=//p' $1/share/winstar-lcd/LCDd.conf)winstar.so"
	same "$(inside "$pi" 'lcdctl --version')" "lcdctl $version"
}

is_gone()
{
	files | diff "$scratch/before" -
	same "$(driver_for_hd44780)" hd44780
}

from_a_clone()
{
	quietly inside "$pi" 'make -C /root/clone install; git -C /root/clone status --short --ignored'
	is_installed /usr/local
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

# wants_headers HEADERS RELEASE OWNER [METAPACKAGE]: on a system whose running kernel is in OWNER.
wants_headers()
{
	dpkg=$(mktemp -d "$scratch/dpkg.XXXXXX")
	mkdir "$dpkg/info"
	printf '#!/bin/sh\necho %s\n' "$2" >"$dpkg/uname"
	chmod +x "$dpkg/uname"
	echo "/usr/lib/modules/$2" >"$dpkg/info/$3.list"
	for package in "$3" ${4:+"$4"}; do
		touch "$dpkg/info/$package.list"
		printf 'Package: %s\nStatus: install ok installed\nVersion: 1\nArchitecture: all\n' "$package"
		[ "$package" = "$3" ] || echo "Depends: $3"
		printf 'Maintainer: none\nDescription: none\n\n'
	done >"$dpkg/status"
	same "$(DPKG_ADMINDIR=$dpkg PATH=$dpkg:$PATH "$top/packaging/missing-headers" | xargs)" "$1"
}

# flash-kernel stages an update in new/, from an initramfs hook or at the end of apt's run.
overlays_outlast_ubuntus_updates()
{
	trap 'inside "$pi" "cd /boot/firmware; rm -r current new; echo \# mine >config.txt"' EXIT
	quietly inside "$pi" "cd /boot/firmware
		printf '[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n' >config.txt
		mkdir -p current/overlays
		$1/share/winstar-lcd/boot-overlays add
		ls current/overlays/winstar-lcd.dtbo
		mkdir -p new/overlays
		run-parts /etc/initramfs/post-update.d
		rm new/overlays/winstar-lcd.dtbo new/overlays/winstar-lcd-i2c.dtbo
		eval \"\$(apt-config dump --no-empty --format '%v%n' DPkg::Post-Invoke)\"
		cmp new/overlays/winstar-lcd-i2c.dtbo $1/share/winstar-lcd/winstar-lcd-i2c.dtbo"
}

names_the_file_that_debian_keeps()
{
	trap 'inside "$pi" "echo \# mine >/boot/firmware/config.txt"' EXIT
	quietly inside "$pi" "echo '# See /etc/default/raspi-firmware' >/boot/firmware/config.txt
		/usr/local/share/winstar-lcd/boot-overlays add"
	contains "$said" 'to /etc/default/raspi-firmware-custom'
}

# shellcheck disable=SC2016
leaves_a_tinker_boards_boot_folder_alone()
{
	trap 'inside "$pi" "rm -r /sys/firmware; /usr/local/share/winstar-lcd/boot-overlays add"' EXIT
	quietly inside "$pi" 'mkdir -p /sys/firmware/devicetree/base
		printf "asus,rk3288-tinker\0" >/sys/firmware/devicetree/base/compatible
		for action in remove restore add; do
			/usr/local/share/winstar-lcd/boot-overlays $action
		done'
	contains "$said" 'There is no Raspberry Pi boot folder here'
	same "$(ls "$pi/boot/firmware")" config.txt
}

# Create the link that "lcdctl setup" would, for uninstall to remove.
enable_the_service()
{
	inside "$pi" 'mkdir /etc/systemd/system/dev-lcd.device.wants
		ln -s /nowhere /etc/systemd/system/dev-lcd.device.wants/lcdctl-status@lcd.service'
}

uninstalls()
{
	enable_the_service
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

the_package_refuses_to_mix_with_a_source_install()
{
	as_root cp "$scratch"/origin/build/*.deb "$pi/root"
	refused 'installed from source' inside "$pi" 'dpkg -i /root/*.deb'
	same "$(driver_for_hd44780)" winstar-lcd
}

from_the_package()
{
	quietly inside "$pi" 'dpkg -i /root/*.deb'
	is_installed /usr
	refused 'the package is installed' inside "$pi" 'make -C /root/clone install'
}

the_package_is_removed()
{
	enable_the_service
	quietly inside "$pi" 'dpkg -r winstar-lcd-dkms
		run-parts /etc/initramfs/post-update.d
		dpkg --purge winstar-lcd-dkms'
	is_gone
}

run wants_headers 'linux-headers-6.12.9-arm64 linux-headers-arm64' 6.12.9-arm64 \
	linux-image-6.12.9-arm64 linux-image-arm64
run wants_headers linux-headers-current-sunxi64 6.12.9-current-sunxi64 linux-image-current-sunxi64
run wants_headers 'linux-headers-6.8.0-1-raspi linux-headers-raspi' 6.8.0-1-raspi \
	linux-image-6.8.0-1-raspi linux-image-raspi
run wants_root
step from_a_clone
step again_over_itself
run a_broken_upgrade_keeps_the_old
run overlays_outlast_ubuntus_updates /usr/local
run names_the_file_that_debian_keeps
run leaves_a_tinker_boards_boot_folder_alone
step lintian_accepts_the_package
run the_package_refuses_to_mix_with_a_source_install
step uninstalls
step from_the_package
run overlays_outlast_ubuntus_updates /usr
step the_package_is_removed

finish
