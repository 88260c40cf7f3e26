# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154,SC2034
#
# The kernels of the test bed. Source debian.sh first.

# fetch_headers SUITE ARCH METAPACKAGE
fetch_headers()
{
	say "Downloading $3 from Debian $1"
	merge_usr
	headers=$(depends "$1" "$2" "$3" '^linux-headers-')
	unpack "$1" "$2" "$headers" "$(depends "$1" "$2" "$headers" '-common\(-rt\)\?$')"
	unpack "$1" "$host_arch" "$(depends "$1" "$2" "$headers" '^linux-kbuild-')"
	ln -s "usr/src/$headers" build
	# The Makefile names the headers by absolute paths: point it at this copy.
	sed -i "s|\([ =]\)/usr/src/|\1$PWD/usr/src/|" build/Makefile
	# With a vmlinux, kbuild would want pahole.
	rm -f build/vmlinux
	echo "${headers#linux-headers-}" >release
}

# modpost lays out device tables with its own pointer size, so a 32-bit ARM build needs the armhf
# modpost. Run that one under qemu-arm.
fetch_armhf_headers()
{
	need libc6-armhf-cross qemu-user
	fetch_headers "$@"
	modpost=$(echo "$PWD"/usr/lib/linux-kbuild-*/scripts/mod/modpost)
	mkdir native
	(cd native && unpack "$1" "$2" "$(depends "$1" "$2" "$headers" '^linux-kbuild-')")
	printf '#!/bin/sh\nexec qemu-arm -L /usr/arm-linux-gnueabihf %s "$@"\n' \
		"$PWD/native${modpost#"$PWD"}.real-lsb-32" >"$modpost"
}

fetch_stock_kernel()
{
	fetch_headers "$1" "$arch" "$2"
	unpack "$1" "$arch" "linux-image-$(cat release)-unsigned"
	ln -s boot/vmlinuz-* Image
}

# fetch_source SUITE VERSION
fetch_source()
{
	say "Downloading the source of Linux $2"
	unpack "$1" "$host_arch" "linux-source-$2"
	mv "usr/src/linux-source-$2.tar.xz" linux.tar.xz
	rm -r usr
	tar -xf linux.tar.xz --strip-components=1 --wildcards --no-wildcards-match-slash \
		'*/drivers/auxdisplay' '*/drivers/gpio/gpio-pcf857x.c' '*/scripts' \
		'*/tools/testing/selftests/kselftest*' \
		'*/tools/testing/selftests/lib.mk' '*/tools/testing/selftests/run_kselftest.sh'
}

# extract_tree: enough of $source's kernel to configure it and build what the tests use.
extract_tree()
{
	tar -xf "$source/linux.tar.xz" --strip-components=1 --exclude=Documentation \
		--exclude='drivers/gpu/*.[ch]' --exclude='drivers/net/*.[ch]' \
		--exclude='sound/*.[ch]' --exclude='arch/*.dts*'
	mkdir Documentation
	touch Documentation/Kconfig
}

# The debug kernel has only what the collections ask for, which proves their config
# files complete. The drivers that the test bed builds itself are left out.
debug_options()
{
	(cd "$top/selftests" && cat support/vm/debug.config lcd/config lcd-debug/config) |
		grep '^CONFIG' | grep -vE 'AUXDISPLAY|HD44780|LCD' | LC_ALL=C sort -u
}

# The driver is built with KASAN and UBSAN, and so are these objects, through which the
# kernel uses the driver's memory. Checking all the rest too, such as fork() for each
# command of a test, would take several times as long to build and to run.
CHECKED_OBJECTS='backlight build_utility bus core dd devres eventpoll group hrtimer i2c-core-base
	i2c-core-smbus i2c-mux i2c-mux-gpio kthread misc mutex notifier rtmutex_api select spi
	spinlock_debug timer timerqueue'

build_debug_kernel()
{
	say "Building the debug kernel; this takes about ten minutes, once"
	mkdir build
	(cd build && extract_tree)
	set -- -s -C build ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-
	debug_options >options
	make "$@" KCONFIG_ALLCONFIG="$PWD/options" allnoconfig
	! grep -vxFf build/.config options || die "the debug kernel did not take the options above"
	# shellcheck disable=SC2046,SC2086
	make "$@" -j"$(nproc)" KASAN_SANITIZE=n UBSAN_SANITIZE=n \
		$(printf 'KASAN_SANITIZE_%s.o=y ' $CHECKED_OBJECTS) Image modules
	make "$@" INSTALL_MOD_PATH="$PWD" modules_install
	cp build/include/config/kernel.release release
	ln -s build/arch/arm64/boot/Image Image
}

# metapackage VERSION FLAVOUR: sets $suite and $meta for those headers.
metapackage()
{
	case $1-$host_suite in
	6.1-*) suite=bookworm meta=linux-headers-$2 ;;
	6.12-bookworm) suite=bookworm meta=linux-headers-6.12-$2 ;;
	6.12-trixie) suite=trixie meta=linux-headers-$2 ;;
	*) die "no kernel '$1': use 6.12, 6.1 or debug" ;;
	esac
}

# need_compiler TRIPLET: the headers of $suite insist on the compiler of that suite.
need_compiler()
{
	case $suite in
	bookworm) gcc='gcc-12' ;;
	trixie) gcc='gcc-14' ;;
	esac
	case $1 in
	"$(uname -m)"-*) need "$gcc" ;;
	*) need "$gcc-$(echo "$1" | tr _ -)" ;;
	esac
}

# use_source VERSION: sets $source, the parts of that kernel that tests use.
use_source()
{
	metapackage "$1" arm64
	cached "$suite/linux-$1" fetch_source "$suite" "$1"
	source=$cache/$suite/linux-$1
}

# use_cached_kernel NAME COMMAND...: sets $kernel, a folder that COMMAND fills with Image, build/
# and lib/modules/, and its $release.
use_cached_kernel()
{
	cached "$@"
	kernel=$cache/$1
	release=$(cat "$kernel/release")
}

# use_kernel 6.12|6.1|debug: as use_cached_kernel, and sets $version.
use_kernel()
{
	need make gcc libc6-dev gcc-aarch64-linux-gnu libelf-dev kmod xz-utils
	if [ "$1" = debug ]; then
		need bc bison flex
		version=6.12
		use_source $version
		kernel=$suite/debug-$({ debug_options && echo "$CHECKED_OBJECTS"; } | fingerprint)
		use_cached_kernel "$kernel" build_debug_kernel
	else
		version=$1
		metapackage "$1" arm64
		need_compiler aarch64-linux-gnu
		use_cached_kernel "$suite/$1-arm64" fetch_stock_kernel "$suite" "$meta"
	fi
}
