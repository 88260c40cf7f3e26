#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl setup and the recipes, in guests that have what an install puts in place.
# install.sh tests DKMS, because compiling in an emulated guest would take too long.

set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/guest.sh
. "$top/selftests/support/vm/guest.sh"
# shellcheck source=selftests/support/vm/system.sh
. "$top/selftests/support/vm/system.sh"

export GUEST_TIMEOUT="${GUEST_TIMEOUT:-900}"

# The sysroot has no shared libraries, so the package's programs are linked statically.
build_package()
{
	mkdir "$scratch/source"
	cd "$top"
	cp -r COPYING Documentation Kbuild README.rst debian drivers dts packaging tools \
		"$scratch/source"
	cd "$scratch/source"
	usr=$cache/bookworm/sysroot-$arch/usr
	GPIOD_MAJOR=1 DEB_CFLAGS_APPEND=-Werror \
		DEB_CPPFLAGS_APPEND="-isystem $usr/include -isystem $usr/include/aarch64-linux-gnu" \
		DEB_LDFLAGS_APPEND="-static -B$usr/lib/aarch64-linux-gnu" \
		dpkg-buildpackage --build=binary --no-sign --no-check-builddeps --host-arch arm64
}

# guest_job SCRIPT MODULE...: make a job that runs newcomer/SCRIPT in the guest's /kselftest/lcd.
# The named kernel modules are copied to the guest's root.
guest_job()
{
	new_job <<-END
		export PATH=\$PATH:/usr/local/bin
		/sbin/insmod /i2c-dev.ko*
		cd /kselftest/lcd && sh /$1
	END
	cp "$top/selftests/newcomer/$1" "$job/files"
	shift
	add_modules i2c-dev "$@"
}

# try_led_overlay RECIPE...: join the recipes into one overlay, point it at the bus of the simulated
# Grove module, and run leds.sh with it.
try_led_overlay()
{
	guest_job leds.sh led_bl ledtrig-default-on
	add_modules drivers/leds/leds-pca963x
	(cd "$scratch/recipes" && cat "$@") | sed 's/&i2c1/\&sim_grove/' |
		dtc -o "$job/overlay.dtbo" || return
	run_on_virt -icount shift=3,sleep=off
}

stage_installs()
{
	mkdir "$1"
	dpkg-deb -x "$scratch"/*.deb "$1/package"
	export DESTDIR="$1/source"
	"$top/packaging/install-files"
	"$top/packaging/install-config"
	"$top/packaging/install-tools" "$scratch/source/build"
}

need build-essential debhelper dh-dkms
build_guest 6.12
(build_package) >"$scratch/log" 2>&1 || die "the package does not build: $(cat "$scratch/log")"
extract_recipes "$scratch/recipes"

status=0
for script in setup.sh saving.sh; do
	guest_job $script
	(cd "$top/selftests/newcomer" && cp -r machine.sh owner.sh released "$job/files")
	run_on_virt -icount shift=3,sleep=off || status=1
done

try_led_overlay lcd-rgb.dts || status=1
try_led_overlay lcd-rgb.dts lcd-rgb-switched.dts || status=1

guest_job systemd.sh dummy
add_systemd
# As on a new system, nothing of ours is installed.
sed -i '1i rm -r /etc/udev/rules.d/60-winstar-lcd.rules /etc/terminfo/w /kselftest/lcd/lcdctl' \
	"$job/files/job"
cp -r "$scratch/recipes" "$job/files"
(stage_installs "$job/files/staged")
run_on_virt || status=1

exit $status
