# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# Build a guest and boot it. The caller sets $top, the root of the source tree.

# shellcheck source=selftests/support/vm/debian.sh
. "$top/selftests/support/vm/debian.sh"
# shellcheck source=selftests/support/vm/kernel.sh
. "$top/selftests/support/vm/kernel.sh"

GUEST_PACKAGES='busybox-static bash kmod udev ncurses-bin ncurses-base procps python3-minimal
	coreutils'
# The kernel's own modules that tests load, where it has them.
STOCK_MODULES='configfs evdev fuse'
COLLECTIONS='lcd lcd-debug lcd-panel'
QEMU='qemu-system-aarch64 -nic none -display none -monitor none -no-reboot'
# Kernel options that about halve the time of a test. Without address randomisation, QEMU translates
# each program only once.
LEAN='norandmaps nokaslr init_on_alloc=0 rodata=on lsm= audit=0 cryptomgr.notests'
LEAN="$LEAN cgroup_disable=memory"
# Debug information changes no code and is stripped anyway, but takes a third of a build's time.
export KCFLAGS=-g0
# The guest's machine. pc.sh has another.
arch=arm64 console=ttyAMA0 triplet=aarch64-linux-gnu
cross="ARCH=arm64 CROSS_COMPILE=$triplet-"
VIRT='-cpu cortex-a53 -m 1G -M virt'

# archive FOLDER: print a cpio archive of it. The kernel unpacks concatenated archives in order.
archive()
{
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0)
}

make_userland()
{
	say "Downloading the guest's programs"
	mkdir root
	cd root || return
	merge_usr
	# shellcheck disable=SC2046,SC2086
	unpack "$host_suite" $arch $(closure "$host_suite" $arch $GUEST_PACKAGES)
	rm -rf usr/share/doc usr/share/locale usr/share/man usr/lib/*/gconv usr/lib/*/perl* \
		usr/bin/perl* usr/lib/udev/hwdb.d usr/lib/udev/rules.d/*
	mkdir -p busybox dev proc run sys tmp
	ln -sf busybox usr/bin/sh
	printf 'root:x:0:\nvideo:x:44:member\n' >etc/group
	printf '%s:x:%s::/:/bin/sh\n' root 0:0 member 1000:1000 stranger 1001:1001 >etc/passwd
	cd ..
	archive root >userland.cpio
}

# table NAME: the rows of one of the driver's tables; see selftests/unit/table.c.
table()
{
	make -s -C "$top/selftests/unit" OUTPUT="$scratch/table" "$scratch/table/table" >&2
	"$scratch/table/table" "$1"
}

# kbuild FOLDER ARGUMENT...: build the modules in FOLDER for $kernel.
kbuild()
{
	folder=$1
	shift
	# shellcheck disable=SC2086
	make -s -j"$(nproc)" -C "$kernel/build" M="$folder" $cross \
		CONFIG_DEBUG_INFO_BTF_MODULES= "$@" modules
}

build_mainline()
{
	say "Building mainline's hd44780 for $release"
	cp "$source"/drivers/auxdisplay/charlcd.[ch] "$source"/drivers/auxdisplay/hd44780* \
		"$source/drivers/gpio/gpio-pcf857x.c" .
	echo 'obj-m := charlcd.o hd44780.o hd44780_common.o gpio-pcf857x.o' >Kbuild
	kbuild "$PWD"
}

# use_mainline: sets $mainline, a folder with its modules for $kernel.
use_mainline()
{
	mainline=$kernel-mainline
	cached "${mainline#"$cache"/}" build_mainline
}

# copy_sources FOLDER: kbuild writes beside its sources, so each build gets a copy.
copy_sources()
{
	mkdir -p "$1"
	(cd "$top" && find Kbuild drivers selftests/support/sim -type f \
		\( -name '*.[ch]' -o -name 'K*' -o -name Makefile -o -path '*/charset/*' \) \
		! -name '*.mod.c' ! -name tables.c ! -name '*.o' ! -name '*.cmd' |
		cpio --quiet -pdmu "$1")
}

# build_driver FILE OPTION...: build one variant of the module as FILE. The variants share a build
# directory, so that they reuse each other's objects.
build_driver()
{
	module=$1
	shift
	kbuild "$out/src" "$@"
	install -D "$out/src/drivers/auxdisplay/winstar/winstar-lcd.ko" "$module"
}

build_modules()
{
	use_mainline
	modules=$root/usr/lib/modules/$release

	copy_sources "$out/src"
	build_driver "$root/builds/charlcd.ko" CHARLCD_DIR="$source/drivers/auxdisplay" \
		KBUILD_EXTRA_SYMBOLS="$mainline/Module.symvers"
	! grep -qx CONFIG_KUNIT=y "$kernel/build/.config" ||
		build_driver "$root/builds/kunit.ko" CONFIG_WINSTAR_LCD_KUNIT_TEST=y
	build_driver "$modules/updates/winstar-lcd.ko"
	install_modules aarch64-linux-gnu-strip
}

# install_modules STRIP: complete $modules, which has the driver, with all that tests load.
install_modules()
{
	kbuild "$out/src/selftests/support/sim" CONFIG_LCD_SIM=m
	find "$out/src" -name winstar-lcd-config.ko -exec cp -t "$modules/updates" {} +
	install -Dt "$modules/kernel" ${mainline:+"$mainline"/*.ko} \
		"$out"/src/selftests/support/sim/*.ko
	for name in $STOCK_MODULES; do
		find "$kernel/lib/modules/" -name "$name.ko*" -exec cp -t "$modules/kernel" {} +
	done
	find "$root" -name '*.ko' -exec "$1" --strip-debug {} +
	touch "$modules/modules.order" "$modules/modules.builtin" "$modules/modules.builtin.modinfo"
	ln -s usr/lib "$root/lib"
	depmod -b "$root" "$release"
}

# make_collection NAME SUITE GPIOD_MAJOR ARGUMENT...: link with that suite's libraries.
make_collection()
{
	cached "$2/sysroot-$arch" unpack "$2" $arch libc6-dev linux-libc-dev libgpiod-dev
	collection=$1 usr=$cache/$2/sysroot-$arch/usr major=$3 programs=$top/build/$1-$arch-gpiod$3
	shift 3
	mkdir -p "$programs"
	flock "$programs" make -s -j"$(nproc)" -C "$top/selftests/$collection" \
		KSELFTEST_DIR="$source/tools/testing/selftests" OUTPUT="$programs" \
		GPIOD_MAJOR="$major" CROSS_COMPILE=$triplet- \
		CPPFLAGS="-isystem $usr/include -isystem $usr/include/$triplet" \
		LDFLAGS="-s -static -B$usr/lib/$triplet" "$@"
}

install_runner()
{
	mkdir -p "$root/kselftest"
	cp -r "$source"/tools/testing/selftests/kselftest \
		"$source"/tools/testing/selftests/run_kselftest.sh "$root/kselftest"
}

# As "make install" in the kernel's tools/testing/selftests does.
install_selftests()
{
	install_runner
	for name in $COLLECTIONS; do
		make_collection "$name" bookworm 1 INSTALL_PATH="$root/kselftest/$name" \
			COLLECTION="$name" install emit_tests >>"$root/kselftest/kselftest-list.txt"
	done
	make_collection lcd trixie 2 INSTALL_PATH="$root/builds/gpiod2" install \
		TEST_PROGS= TEST_FILES= GUEST_PROGRAMS=
}

# build_guest KERNEL: sets $out, a folder with the guest's archive and its tree, $root.
build_guest()
{
	need qemu-system-arm device-tree-compiler cpio ncurses-bin rsync
	use_kernel "$1"
	use_source "$version"
	assemble_guest "$1" build_modules install_selftests
}

# assemble_guest NAME STEP...: have the steps fill $root, unless no source has changed.
assemble_guest()
{
	userland=$host_suite/userland-$(echo "$arch $GUEST_PACKAGES" | fingerprint)
	cached "$userland" make_userland
	userland=$cache/$userland/userland.cpio

	out=$top/build/$1-$release
	root=$out/root
	shift
	mkdir -p "$out"
	(
		flock 7
		state=$(cd "$top" && find Kbuild drivers packaging selftests tools "$kernel/release" \
			-printf '%p %T@\n' | fingerprint)
		[ ! -e "$root/built-from-$state" ] || exit 0

		rm -rf "$root"
		for step; do
			$step
		done
		DESTDIR=$root "$top/packaging/install-config"
		cp "$top/selftests/support/vm/init" "$root"
		archive "$root" >"$out/guest.new"
		mv "$out/guest.new" "$out/guest.cpio"
		touch "$root/built-from-$state"
	) 7>"$out/lock" >&2
}

# new_job: sets $job, a folder whose files/ go over the guest's. Standard input
# is the script that the guest is to run.
new_job()
{
	job=$(mktemp -d "$scratch/job.XXXXXX")
	mkdir "$job/files"
	cat >"$job/files/job"
}

# folder_job FOLDER: as new_job, to run each executable script of selftests/FOLDER that $SCRIPTS
# matches. The guest has that folder as /FOLDER, and the manual's recipes in /recipes.
folder_job()
{
	new_job <<-END
		cd /kselftest/lcd
		for script in /$1/${SCRIPTS:-*}.sh; do
			[ ! -x \$script ] || sh \$script || status=1
		done
		exit \${status:-0}
	END
	cp -r "$top/selftests/$1" "$top/selftests/saved" "$job/files"
	extract_recipes "$job/files/recipes"
}

build_from_source()
{
	say "Building mainline's ${1##*/} for $release"
	tar -xOf "$source/linux.tar.xz" --occurrence "linux-source-$version/$1.c" >"${1##*/}.c"
	echo "obj-m := ${1##*/}.o" >Kbuild
	kbuild "$PWD"
}

# add_modules NAME...: put the kernel's modules in the job's root folder. For one that
# Debian does not build, give its path in the source.
add_modules()
{
	for module; do
		case $module in
		*/*)
			cached "${kernel#"$cache"/}-${module##*/}" build_from_source "$module"
			cp "$kernel-${module##*/}"/*.ko "$job/files"
			;;
		*) find "$kernel/lib/modules/" -name "$module.ko*" -exec cp -t "$job/files" {} + ;;
		esac
	done
}

# Write each recipe of the manual to a file: the indented block after a ".. recipe: NAME" comment.
extract_recipes()
{
	mkdir "$1"
	awk -v folder="$1" '
		/^\.\. recipe: / { file = folder "/" $3; next }
		/^[^ :]/ { file = "" }
		file && /^ / { print substr($0, 3) >file }' "$top"/README.rst "$top"/Documentation/*.rst
}

# rigs_tree QEMU_OPTION...: QEMU's device tree with the rigs, or with the file $rigs if that is
# set; and with $job/overlay.dtbo if any.
rigs_tree()
{
	# shellcheck disable=SC2086
	$QEMU $VIRT "$@" -M dumpdtb="$job/virt.dtb" 2>/dev/null
	{
		dtc -q -O dts "$job/virt.dtb"
		cpp -nostdinc -undef -P -x assembler-with-cpp \
			"${rigs:-$top/selftests/support/vm/rigs.dts}"
	} | dtc -q -@ -o "$job/tree.dtb" || return
	[ ! -e "$job/overlay.dtbo" ] ||
		fdtoverlay -i "$job/tree.dtb" -o "$job/tree.dtb" "$job/overlay.dtbo"
}

# exec_qemu QEMU_OPTION...: become QEMU, running $job on $job/tree.dtb if there is one.
exec_qemu()
{
	archive "$job/files" | cat "$userland" "$out/guest.cpio" - >"$job/initrd"
	[ ! -e "$job/tree.dtb" ] || set -- -dtb "$job/tree.dtb" "$@"
	# shellcheck disable=SC2086
	exec $QEMU -kernel "$kernel/Image" -initrd "$job/initrd" \
		-append "console=$console loglevel=1 panic=-1 $LEAN ${append:-}" "$@"
}

# run_job QEMU_OPTION...: print the console until the kernel says that it has
# stopped. Not every machine can power off, and none exits on a halt.
run_job()
{
	: >"$job/console"
	exec_qemu -serial "file:$job/console" "$@" </dev/null &
	qemu=$!
	timeout --foreground "${GUEST_TIMEOUT:-3600}" tail -n +1 -f --pid=$qemu "$job/console" |
		LC_ALL=C sed -u 's/\r//g; /reboot: /q'
	kill $qemu 2>/dev/null || true
	wait
	grep -aq 'reboot: ' "$job/console" && ! grep -aq '^job exit status [^0]' "$job/console"
}

# run_on_virt QEMU_OPTION...
run_on_virt()
{
	rigs_tree "$@" || return
	# shellcheck disable=SC2086
	run_job $VIRT "$@"
}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
