# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
#
# An amd64 guest, which has no device tree. Source this after guest.sh, in place of its machine.

[ "$host_arch" = amd64 ] || die "the PC guest is built natively, so it needs an amd64 host"

arch=amd64 console=ttyS0 triplet=x86_64-linux-gnu cross=
QEMU='qemu-system-x86_64 -nic none -display none -monitor none -no-reboot -vga none -m 1G'
GUEST_PACKAGES='busybox-static kmod'
STOCK_MODULES="$STOCK_MODULES i2c-dev usb-common usbcore"
# The kernel's check of the timer's interrupt fails when the host is busy.
LEAN="$LEAN no_timer_check mitigations=off"

build_pc_modules()
{
	use_mainline
	modules=$root/usr/lib/modules/$release
	copy_sources "$out/src"
	build_driver "$modules/updates/winstar-lcd.ko"
	install_modules strip
}

install_pc_programs()
{
	set -- "$out/programs/lcdctl" "$out/programs/look" "$out/programs/writers"
	mkdir -p "$out/programs" "$root/kselftest/lcd"
	make -s -j"$(nproc)" -C "$top/selftests/lcd" OUTPUT="$out/programs" \
		KSELFTEST_DIR="$source/tools/testing/selftests" "$@"
	cp -rL "$@" "$top/selftests/lcd/lib" "$root/kselftest/lcd"
}

use_pc_kernel()
{
	need qemu-system-x86 make gcc libc6-dev libelf-dev kmod xz-utils cpio ncurses-bin
	version=6.12
	use_source $version
	metapackage $version amd64
	need_compiler x86_64-linux-gnu
	use_cached_kernel "$suite/$version-pc" fetch_stock_kernel "$suite" "$meta"
}

# build_pc_guest: as build_guest, with Linux 6.12 and only the programs that its tests run.
build_pc_guest()
{
	use_pc_kernel
	assemble_guest pc build_pc_modules install_pc_programs
}
