#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The bus of a display from configfs is removed at each moment of its start and of its stop.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

FOLDER=/sys/kernel/config/winstar-lcd/front
modprobe winstar-lcd-config || skip_all "the kernel has no configfs"
mount -t configfs configfs /sys/kernel/config

# describe RIG ATTRIBUTE=VALUE...: plug the rig in and fill the folder. BUS is the rig's bus.
describe()
{
	plug "$1"
	shift
	bus=$(find "$PLATFORM/devices/sim_$rig/" -maxdepth 2 -name 'i2c-*' -o -name 'spi[0-9]*' |
		head -n 1)
	for setting; do
		echo "${setting#*=}" | sed "s/^BUS$/${bus##*/}/" >"$FOLDER/${setting%%=*}"
	done
}

# race LIVE MICROSECONDS: write LIVE, and remove the bus so much later.
race()
{
	{ usleep "$2" && unplug; } &
	echo "$1" 2>/dev/null >"$FOLDER/live" || true
	wait $!
	same "$(cat "$FOLDER/live")" 0
	[ ! -e /sys/class/misc/lcd ]
}

# The delays reach past the end of a start, which waits 50 ms for the panel's power.
survives()
{
	mkdir "$FOLDER"
	trap 'rmdir $FOLDER; set_autoprobe 0' EXIT
	set_autoprobe 1
	for delay in 0 500 1000 2000 4000 8000 15000 30000 45000 60000 80000 120000; do
		describe "$@"
		race 1 "$delay"
		describe "$@"
		echo 1 >"$FOLDER/live"
		race 0 $((delay / 4))
	done
	describe "$@"
	echo 1 >"$FOLDER/live"
	lcd=/dev/lcd
	send '\fsurvived'
	shows survived
}

run survives bare_grove_rgb_v4 board=grove-rgb-v4 bus=BUS address=0x3e
run survives bare_plate board=adafruit-plate bus=BUS address=0x20
run survives bare_spi model=wh1604a2 bus=BUS address=0 chip=sim_bare_spi rs=8
run survives pi_header model=wh1602 chip=pinctrl-bcm2711 rs=8 enable=10 data=4,5,6,7

finish
