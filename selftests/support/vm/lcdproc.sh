# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# A guest with Debian's LCDproc and our driver for it. The caller sets $top.

# shellcheck source=selftests/support/vm/guest.sh
. "$top/selftests/support/vm/guest.sh"

# Of libc6, keep only the character sets that the tests name. The guest has the rest of it.
fetch_lcdproc()
{
	say "Downloading LCDproc"
	merge_usr
	unpack "$host_suite" arm64 libc6 lcdproc-extra-drivers
	find . ! -type d -path './usr/*' ! -name 'gconv-modules*.conf' ! -name gconv-modules \
		! -name ISO8859-1.so ! -name CP1251.so ! -name hd44780.so -delete
	unpack "$host_suite" arm64 lcdproc libncurses6
	zcat usr/share/doc/lcdproc/LCDd.conf.gz >debian.conf
	rm -r etc usr/share usr/lib/udev
}

# Give $job LCDproc, the scripts of selftests/lcdproc/, and our driver as "make install" places it.
add_lcdproc()
{
	need libc6-dev-arm64-cross
	cached "$host_suite/lcdproc-hd44780" fetch_lcdproc
	cp -a "$cache/$host_suite/lcdproc-hd44780/." "$top/selftests/lcdproc" "$job/files"
	add_modules i2c-dev

	make -s -C "$top/tools" O="$scratch/tools" CC=aarch64-linux-gnu-gcc \
		CFLAGS='-O2 -Wall -Wextra -Werror' "$scratch/tools/winstar.so"
	cp "$out/root/kselftest/lcd/lcdctl" "$out/root/kselftest/lcd/winstar-lcd-check" \
		"$scratch/tools"
	DESTDIR=$job/files DEB_HOST_MULTIARCH=aarch64-linux-gnu \
		"$top/packaging/install-tools" "$scratch/tools"
}
