#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl with other people's software: servers, editors, a terminal emulator and input drivers.

set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/guest.sh
. "$top/selftests/support/vm/guest.sh"

PACKAGES='mpd mpc mosquitto mosquitto-clients vim-tiny tmux libc-bin bsdutils python3'
PROGRAMS='bin/mpd bin/mpc sbin/mosquitto bin/mosquitto_pub bin/mosquitto_sub bin/vim.tiny
	bin/tmux bin/script'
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

# All that mpd depends on would not fit in the guest's memory.
fetch_programs()
{
	say "Downloading mpd, mosquitto, vim and tmux"
	mkdir all
	# shellcheck disable=SC2046,SC2086
	(cd all && merge_usr && unpack "$host_suite" arm64 $(closure "$host_suite" arm64 $PACKAGES))
	# shellcheck disable=SC2046,SC2086
	keep $PROGRAMS $(cd all/usr && echo lib/python3*/lib-dynload/_curses.*)
	(cd all && cp -r --parents usr/lib/python3*/curses usr/lib/locale/C.utf8 ..)
	rm -r all
}

# song FILE TITLE: a minute of silence. The tags are UTF-8 already, whatever the host's locale is.
song()
{
	head -c 960000 /dev/zero | flac -s --force-raw-format --endian=little --sign=signed \
		--channels=1 --bps=16 --sample-rate=8000 --no-utf8-convert \
		-T "TITLE=$2" -T ARTIST=Björk -o "$1" -
}

need flac
build_guest 6.12
programs=$host_suite/programs-$(echo "$PACKAGES $PROGRAMS" | fingerprint)
cached "$programs" fetch_programs

new_job <<-END
	cd /kselftest/lcd
	for script in /pages/*.sh; do sh \$script || status=1; done
	exit \${status:-0}
END
cp -a "$cache/$programs/." "$top/selftests/pages" "$job/files"
extract_recipes "$job/files/recipes"
mkdir "$job/files/music" "$scratch/knob"
song "$job/files/music/1.flac" Hyperballad
song "$job/files/music/2.flac" 'Possibly Maybe {host} and so on'

add_modules uinput dummy drivers/input/misc/rotary_encoder
cp "$top/selftests/pages/knob.c" "$scratch/knob"
echo 'obj-m := knob.o' >"$scratch/knob/Kbuild"
kbuild "$scratch/knob"
cp "$scratch/knob/knob.ko" "$job/files"
run_on_virt -icount shift=3,sleep=off
