#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The driver builds and links, with no warning, for the machines and kernels that no job boots.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

need make kmod cpio xz-utils libelf-dev python3 gcc gcc-aarch64-linux-gnu \
	bc bison flex libssl-dev

# against VERSION ARCH FLAVOUR
against()
{
	case $2 in
	armhf) fetch=fetch_armhf_headers triplet=arm-linux-gnueabihf ;;
	amd64) fetch=fetch_headers triplet=x86_64-linux-gnu ;;
	esac
	metapackage "$1" "$3"
	quietly need_compiler "$triplet"
	quietly cached "$suite/$1-$3" "$fetch" "$suite" "$2" "$meta"
	tree=$scratch/$1-$2
	copy_sources "$tree"
	silently make -s -j"$(nproc)" -C "$cache/$suite/$1-$3/build" M="$tree" W=1 \
		CROSS_COMPILE="$triplet-" CONFIG_DEBUG_INFO_BTF_MODULES= modules
	check_modules "$tree/drivers/auxdisplay/winstar"
}

against_the_newest()
{
	quietly use_backports_chroot
	copy_sources "$scratch/newest"
	silently inside "$cache/$BACKPORTS/root" "make -s -j$(nproc) -C /lib/modules/*/build W=1 \
		M=$scratch/newest CONFIG_DEBUG_INFO_BTF_MODULES= modules" "$scratch/newest"
	[ -e "$scratch/newest/drivers/auxdisplay/winstar/winstar-lcd.ko" ]
	ls "$cache/$BACKPORTS/root/lib/modules"
}

# The steps that Documentation/design.rst gives.
drop_into_a_kernel_tree()
{
	use_source 6.12
	mkdir "$scratch/linux"
	cd "$scratch/linux"
	extract_tree
	cp -r "$top/drivers/auxdisplay/winstar" drivers/auxdisplay
	sed -i '/^endif # AUXDISPLAY/i source "drivers/auxdisplay/winstar/Kconfig"' \
		drivers/auxdisplay/Kconfig
	# shellcheck disable=SC2016
	echo 'obj-$(CONFIG_WINSTAR_LCD) += winstar/' >>drivers/auxdisplay/Makefile
}

# in_the_tree OBJECT OPTION...
in_the_tree()
{
	cd "$scratch/linux"
	object=$1
	shift
	printf 'CONFIG_%s=y\n' AUXDISPLAY GPIOLIB WINSTAR_LCD "$@" >wanted
	set -- make -s -j"$(nproc)" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-
	quietly "$@" KCONFIG_ALLCONFIG=wanted allnoconfig
	silently "$@" drivers/auxdisplay/
	contains "$(ar t drivers/auxdisplay/built-in.a)" "winstar/$object"
}

# Each option of every collection exists, and has all that it depends on.
configs_are_whole()
{
	cd "$scratch/linux"
	cp -r "$top/selftests/support/sim" drivers/auxdisplay
	echo 'source "drivers/auxdisplay/sim/Kconfig"' >>drivers/auxdisplay/Kconfig
	for collection in $COLLECTIONS; do
		quietly make -s O="$scratch/config" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
			KCONFIG_ALLCONFIG="$top/selftests/$collection/config" allnoconfig
		same "$(grep ^CONFIG "$top/selftests/$collection/config" |
			grep -vxFf "$scratch/config/.config")" ''
	done
}

# Building a whole kernel for kunit.py takes ten minutes, so configure it and build only the driver.
kunit_py_configures_the_suites()
{
	cd "$scratch/linux"
	quietly tools/testing/kunit/kunit.py config --kunitconfig=drivers/auxdisplay/winstar/tests \
		--build_dir="$scratch/kunit"
	silently make -s -j"$(nproc)" ARCH=um O="$scratch/kunit" drivers/auxdisplay/
	contains "$(ar t "$scratch/kunit/drivers/auxdisplay/built-in.a")" tests/plan-test.o
}

# With neither pkg-config nor libgpiod, as on OpenWrt. musl-gcc hides the kernel's headers.
lcdctl_builds_with_musl()
{
	need musl-tools
	mkdir "$scratch/musl"
	ln -s /usr/include/linux /usr/include/asm-generic "/usr/include/$(cc -dumpmachine)/asm" \
		"$scratch/musl"
	quietly make -s -C "$top/tools" O="$scratch/musl" CC=musl-gcc GPIOD_MAJOR= \
		CPPFLAGS="-Werror -isystem $scratch/musl"
	contains "$said" 'winstar-lcd-check is not built'
	refused "'-1' has no =" "$scratch/musl/lcdctl" set a=b -1 -d lcd
}

run lcdctl_builds_with_musl
run against 6.1 armhf armmp
run against 6.1 amd64 amd64
run against_the_newest
(drop_into_a_kernel_tree)
run configs_are_whole
run kunit_py_configures_the_suites
run in_the_tree frontend/charlcd-glue.o I2C WINSTAR_LCD_CHARLCD
run in_the_tree frontend/chardev.o CONFIGFS_FS WINSTAR_LCD_CONFIGFS

finish
