#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A whole Debian 13 for amd64, with its own kernel, initrd, systemd and udev, as an ordinary user
# meets it. Compiling under emulation would take too long, so the installs run in a chroot of the
# same files.
top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"
# shellcheck source=selftests/support/vm/whole-system.sh
. "$top/selftests/support/vm/whole-system.sh"

saved=$top/selftests/saved
trap 'as_root rm -rf "$scratch"' EXIT

# Each file that has one of our names.
our_files()
{
	as_root find "$system/etc" "$system/usr" "$system/var/lib" "$system/boot" \
		\( -iname '*winstar*' -o -name '*lcdctl*' -o -name 'dev-lcd*' \) -printf '/%H/%P\n' |
		sed "s|^/$system||" | grep -v '^/usr/src/lcd-sim\|^/var/lib/dkms/lcd-sim' | LC_ALL=C sort
}

installs_from_a_clone()
{
	quietly as_owner 'git clone -q /srv/origin winstar-lcd && cd winstar-lcd && sudo make install'
	contains "$said" 'sudo lcdctl setup'
	same "$(as_owner 'git -C winstar-lcd status --short --ignored')" ''
	quietly inside "$system" 'dpkg -s linux-headers-amd64'
	add_simulator
}

# The backports stand for the day on which Debian has a new kernel.
updates_the_kernel()
{
	keep_saved_files
	before=$(newest_release)
	sources trixie | sed -n '1s/ main$/-backports&/p' |
		as_root tee -a "$system/etc/apt/sources.list" >/dev/null
	printf 'Package: src:linux src:linux-signed-amd64 src:linux-base\nPin: release n=%s\nPin-Priority: 500\n' \
		trixie-backports | as_root tee "$system/etc/apt/preferences.d/kernel" >/dev/null
	quietly as_owner 'sudo apt-get update && sudo apt-get -y --no-install-recommends full-upgrade'
	[ "$(newest_release)" != "$before" ] || fail 'there is no newer kernel'
	quietly as_owner "sudo apt-get -y purge 'linux-*$before'"
}

uninstalls()
{
	quietly as_owner 'cd winstar-lcd && sudo make uninstall'
	same "$(our_files | grep -vE '^/etc/lcdctl/.*\.(conf|pages)$|^/var/lib/lcdctl/[a-z]*$' | xargs)" \
		"/etc/lcdctl /etc/sudoers.d/lcdctl /etc/systemd/system/lcdctl-status@lcd.service.d \
/etc/systemd/system/lcdctl-status@lcd.service.d/lcdctl-user.conf /var/lib/lcdctl"
	[ -s "$system/etc/lcdctl/lcd.conf" ]
	as_root test -s "$system/var/lib/lcdctl/goal"
}

# Install the package over the files of earlier releases, and over pages files in UTF-16.
installs_the_package()
{
	inside "$system" 'rm -rf /etc/lcdctl/* /etc/sudoers.d/lcdctl /etc/systemd/system/lcdctl-*'
	cat "$saved"/format-?/pc.rules |
		as_root tee "$system/etc/udev/rules.d/61-winstar-lcd-setup.rules" >/dev/null
	as_root install -Dm644 -t "$system/etc/systemd/system/lcdctl-status@lcd.service.d" \
		"$saved/format-1/override.conf"
	printf '{host}\r\nЖук 21°C\r\n' | iconv -f UTF-8 -t UTF-16 |
		as_root tee "$system/etc/lcdctl/lcd1.pages" "$system/etc/lcdctl/lcd2.pages" >/dev/null

	quietly as_owner 'cd winstar-lcd && sudo apt-get -y --no-install-recommends build-dep ./ &&
		make deb && cp build/*.deb /tmp && cd && rm -rf winstar-lcd &&
		sudo apt-get -y install /tmp/winstar-lcd-dkms_*.deb'
	contains "$said" '61-winstar-lcd-setup.rules now runs /usr/bin/lcdctl'
	contains "$said" '/etc/lcdctl/lcd1.pages is now in UTF-8'
	inside "$system" 'systemctl -q enable lcdctl-status@lcd lcdctl-status@lcd1 lcdctl-status@lcd2'
}

removes_and_purges_the_package()
{
	quietly as_owner 'sudo apt-get -y remove winstar-lcd-dkms'
	[ -s "$system/etc/lcdctl/lcd1.pages" ]
	quietly as_owner 'sudo apt-get -y purge winstar-lcd-dkms'
	same "$(our_files | xargs)" /etc/systemd/system/lcdctl-status@lcd.service.d
}

make_system
step installs_from_a_clone
step make_disk
# The adapter in port 2 has no serial number, and that in port 3 has one. For the second boot, a
# third takes the lowest numbers, and the one with a serial number is moved.
step boots first-boot 2: 3:A7
step boots second-boot 1: 2: 4:A7
step updates_the_kernel
step make_disk
step boots new-kernel
step uninstalls
step installs_the_package
step make_disk
step boots upgraded
step removes_and_purges_the_package

finish
