# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# Guests that run systemd and udev, and keep their settings from one boot to the next.
# Source this after guest.sh.

SYSTEM_PACKAGES='systemd udev util-linux bsdutils mount tar'

fetch_system()
{
	say "Downloading systemd"
	merge_usr
	# shellcheck disable=SC2046,SC2086
	unpack "$host_suite" "$arch" $(closure "$host_suite" "$arch" $SYSTEM_PACKAGES)
	rm -rf usr/share/doc usr/share/locale usr/share/man usr/share/perl* usr/lib/*/perl* \
		usr/lib/udev/hwdb.d usr/lib/systemd/system-generators
	find usr/lib/udev/rules.d -type f ! -name 80-drivers.rules ! -name 99-systemd.rules -delete
}

# add_systemd [UNIT]: make systemd run $job. Emulation is slow, so of a usual boot only udev, the
# journal, the mount of configfs and that unit are left.
add_systemd()
{
	system=$host_suite/system-$(echo "$arch $SYSTEM_PACKAGES" | fingerprint)
	cached "$system" fetch_system
	cp -a "$cache/$system/." "$job/files"
	find "$job/files/usr/lib/systemd/system"/*.wants -type l ! -name 'systemd-udevd*' \
		! -name 'systemd-journald*' ! -name sys-kernel-config.mount ! -name "${1:-}" -delete
	cp "$top/selftests/pi/init" "$job/files"
}

# new_disk: sets $disk, the files that a machine keeps between boots.
new_disk()
{
	disk=$(mktemp -d "$scratch/disk.XXXXXX")
	chmod 755 "$disk"
	mkdir -p "$disk/boot" "$disk/etc/udev/rules.d"
}

# new_boot FUNCTION: as new_job, to run that function of pi/boot.sh with the files of $disk, and
# with lcdctl and its units where "make install" puts them.
new_boot()
{
	new_job <<-END
		. /boot.sh
		$1
		print_disk
	END
	add_systemd systemd-udev-trigger.service
	add_modules i2c-dev
	cp "$top/selftests/pi/boot.sh" "$job/files"
	install -Dt "$job/files/usr/local/bin" "$out/root/kselftest/lcd/lcdctl"
	install -Dm644 -t "$job/files/usr/local/lib/systemd/system" \
		"$top/packaging/lcdctl-status@.service" "$top/packaging/run-lcdctl.mount"
	tar -C "$disk" -c . | tar -C "$job/files" -xm
}

# boot QEMU_OPTION...: run the job, and bring $disk up to date with what it saved.
boot()
{
	GUEST_TIMEOUT=${GUEST_TIMEOUT:-600} run_job "$@" >"$job/log" ||
		fail "$(grep -v '^disk ' "$job/log")"
	grep -q '^job exit status 0' "$job/log" || fail "$(cat "$job/log")"
	rm -r "$disk"
	mkdir "$disk"
	sed -n 's/^disk //p' "$job/log" | base64 -d | tar -C "$disk" -xzm
}
