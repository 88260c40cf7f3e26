# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# Make and boot $system, the files of a whole Debian 13. Source this after host.sh.

[ "$host_arch" = amd64 ] || die "the whole system is built natively, so it needs an amd64 host"

# The first line is what a new user has, and the second what the manual's recipes need.
SYSTEM_PACKAGES='linux-image-amd64 dbus sudo git make
	busybox curl lcdproc mosquitto mosquitto-clients mpc mpd openssh-server python3-minimal'
system=$scratch/system
image=$scratch/disk.img

# as_owner SCRIPT: run it in the home folder of the ordinary user, whose sudo types the password.
as_owner()
{
	printf '%s\n' "$1" | as_root tee "$system/opt/script" >/dev/null
	inside "$system" 'su - owner -c "DEBIAN_FRONTEND=noninteractive sh -e /opt/script"' </dev/null
}

# song FILE OPTION...: ten minutes of silence. The tags are UTF-8, whatever the host's locale is.
song()
{
	head -c 9600000 /dev/zero | flac -s --force-raw-format --endian=little --sign=signed \
		--channels=1 --bps=16 --sample-rate=8000 --no-utf8-convert -o "$@" -
}

# The tests' scripts and programs, for /opt/tests.
gather_tests()
{
	mkdir -p "$1/music"
	use_source 6.12
	make -s -C "$top/selftests/lcd" OUTPUT="$1" LDFLAGS=-static \
		KSELFTEST_DIR="$source/tools/testing/selftests" "$1/look"
	cp -rL "$top/selftests/support/lib" "$top/selftests/saved" "$top"/selftests/system/* "$1"
	extract_recipes "$1/recipes"
	song "$1/music/1.flac" -T TITLE=Hyperballad -T ARTIST=Björk
	song "$1/music/untagged.flac"
}

make_system()
{
	need mmdebstrap mount qemu-system-x86 e2fsprogs flac git make gcc libc6-dev cpio
	base=trixie/system-$(echo "$SYSTEM_PACKAGES" | fingerprint)
	# shellcheck disable=SC2086
	VARIANT=important cached "$base" make_chroot trixie $SYSTEM_PACKAGES
	as_root cp -a "$cache/$base/root" "$system"

	commit_tree "$scratch/origin"
	gather_tests "$scratch/tests"
	as_root cp -r "$scratch/origin" "$system/srv"
	as_root cp -r "$scratch/tests" "$system/opt"
	quietly inside "$system" 'sh -e /opt/tests/prepare.sh'
}

# DKMS builds the simulator too, so that a new kernel gets it.
add_simulator()
{
	copy_sources "$scratch/simulator"
	as_root cp -r "$scratch/simulator/selftests/support/sim" "$system/usr/src/lcd-sim-0"
	as_root tee "$system/usr/src/lcd-sim-0/dkms.conf" >/dev/null <<-'END'
		PACKAGE_NAME=lcd-sim
		PACKAGE_VERSION=0
		MAKE[0]="make -C $kernel_source_dir M=$dkms_tree/lcd-sim/0/build CONFIG_LCD_SIM=m"
		BUILT_MODULE_NAME=(lcd-sim pc-rigs)
		DEST_MODULE_LOCATION=(/updates /updates)
		AUTOINSTALL=yes
	END
	quietly inside "$system" "KCFLAGS= dkms install lcd-sim/0 -k $(newest_release)
		printf '%s\\n' lcd-sim pc-rigs >/etc/modules-load.d/simulator.conf"
}

newest_release()
{
	basename "$(readlink "$system/vmlinuz")" | sed s/^vmlinuz-//
}

make_disk()
{
	rm -f "$image"
	truncate -s 8G "$image"
	as_root mkfs.ext4 -q -E assume_storage_prezeroed=1 -d "$system" "$image"
}

# Bring $system up to date with what the user has saved on the disk.
keep_saved_files()
{
	for folder in /etc/lcdctl /etc/sudoers.d /etc/systemd/system /var/lib/lcdctl; do
		as_root rm -r "$system$folder"
		as_root debugfs -R "rdump $folder $system${folder%/*}" "$image" 2>/dev/null
	done
	inside "$system" 'chmod 2770 /var/lib/lcdctl'
}

# boots SCRIPT PORT:SERIAL...: run that script of selftests/system/ as the owner, with a USB adapter
# in each of those ports, which the driver for tablets must leave alone. The results come on the
# second serial port.
boots()
{
	script=$1
	shift
	adapters=$(printf '%s\n' "$@" | sed -n 's/\(.*\):/-device usb-wacom-tablet,port=\1,serial=/p')
	as_root cat "$system/boot/initrd.img-$(newest_release)" >"$scratch/initrd"

	# shellcheck disable=SC2086
	timeout "${GUEST_TIMEOUT:-2400}" qemu-system-x86_64 -nic none -display none -monitor none \
		-no-reboot -vga none -m 1G -device qemu-xhci,p2=8 $adapters \
		-kernel "$system/boot/vmlinuz-$(newest_release)" -initrd "$scratch/initrd" \
		-drive "file=$image,format=raw,if=virtio,cache=unsafe" \
		-serial "file:$scratch/console" -serial "file:$scratch/results" -append \
		"root=/dev/vda rw console=ttyS0 quiet panic=-1 no_timer_check mitigations=off norandmaps
			nokaslr usbhid.quirks=0x056a:0x0:0x4 systemd.setenv=SCRIPT=$script" </dev/null || true

	tr -d '\r' <"$scratch/results"
	if ! grep -aq '^1\.\.' "$scratch/results" || ! grep -aq 'reboot: ' "$scratch/console"; then
		fail "the guest did not finish: $(tail -n 20 "$scratch/console")"
	fi
	! grep -aq '^not ok' "$scratch/results"
}
