#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl with other people's software: editors, a terminal emulator and input drivers.

set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/guest.sh
. "$top/selftests/support/vm/guest.sh"

PACKAGES='vim-tiny tmux libc-bin bsdutils python3'
PROGRAMS='bin/vim.tiny bin/tmux bin/script'
export GUEST_TIMEOUT="${GUEST_TIMEOUT:-900}"

# keep FILE...: copy programs from all/usr to usr/, with the libraries that they need.
keep()
{
	for file; do
		[ ! -e "usr/$file" ] || continue
		install -D "all/usr/$file" "usr/$file"
		for library in $(readelf -d "usr/$file" | sed -n 's/.*Shared library: .\(.*\).$/\1/p'); do
			keep "$(find all/usr/lib -name "$library" -printf 'lib/%P\n' -quit)"
		done
	done
}

fetch_programs()
{
	say "Downloading vim and tmux"
	mkdir all
	# shellcheck disable=SC2046,SC2086
	(cd all && merge_usr && unpack "$host_suite" arm64 $(closure "$host_suite" arm64 $PACKAGES))
	# shellcheck disable=SC2046,SC2086
	keep $PROGRAMS $(cd all/usr && echo lib/python3*/lib-dynload/_curses.*)
	(cd all && cp -r --parents usr/lib/python3*/curses usr/lib/locale/C.utf8 ..)
	rm -r all
}

build_guest 6.12
programs=$host_suite/programs-$(echo "$PACKAGES $PROGRAMS" | fingerprint)
cached "$programs" fetch_programs

folder_job peers
cp -a "$cache/$programs/." "$job/files"
add_modules uinput dummy drivers/input/misc/rotary_encoder
mkdir "$scratch/knob"
cp "$top/selftests/peers/knob.c" "$scratch/knob"
echo 'obj-m := knob.o' >"$scratch/knob/Kbuild"
kbuild "$scratch/knob"
cp "$scratch/knob/knob.ko" "$job/files"
run_on_virt -icount shift=3,sleep=off
