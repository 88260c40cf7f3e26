#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Writers, readers, sysfs changes, unbinding and suspend, all at once on two CPUs.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

[ "$(nproc)" -gt 1 ] || skip_all "races need two CPUs"

# repeat NAME COMMAND: in the background until told to stop, counting successes.
repeat()
{
	(
		set +e
		successes=0
		while [ -e "$tmp/going" ]; do
			echo "$successes" >"$tmp/successes/$1"
			eval "$2" >/dev/null 2>&1 && successes=$((successes + 1))
		done
		echo "$successes" >"$tmp/successes/$1"
	) &
}

# Use a node of our own: /dev/lcd disappears on unbind, and a write would then create a plain file.
NODE="$tmp/lcd"
mknod "$NODE" c 10 156

survives()
{
	attach "$1"
	rm -rf "$tmp/successes"
	mkdir "$tmp/successes"
	touch "$tmp/going"
	# shellcheck disable=SC2016
	{
		repeat text 'printf "\fЁж {$successes}\n\e[L*żółć" >$NODE'
		repeat noise 'head -c 9000 /dev/urandom >$NODE'
		repeat reader 'cat $NODE $sysfs/label $sysfs/bus_errors'
		repeat rom 'echo a00 >$sysfs/character_rom && echo cyrillic >$sysfs/character_rom'
		repeat period 'echo $((successes % 2 * 100)) >$sysfs/refresh_period_ms'
		[ ! -e "$device/input" ] || {
			repeat keys 'echo $((successes % 32)) >$sim/keys; sleep 0.03 <$(keys_node)'
			repeat light 'echo $((successes % 2)) | dd of=$device/leds/lcd:red:backlight/brightness'
		}
		repeat binding 'sleep $((successes / 4)).5; unbind; bind'
		repeat suspend 'sleep 1; suspend_and_resume'
	}
	# On a busy host a long write can outlast each binding. So the bindings grow longer, and the
	# run goes on until every kind of call has succeeded.
	sleep 15
	for _ in $(seq 90); do
		grep -rqx 0 "$tmp/successes" || break
		sleep 1
	done
	rm "$tmp/going"
	wait

	grep -r . "$tmp/successes" | sed 's|.*/||' | xargs
	same "$(grep -rlx 0 "$tmp/successes")" ''
	echo cyrillic >"$sysfs/character_rom"
	send '\e[LIsurvived'
	shows survived
}

reads_of_one_file_are_not_mixed()
{
	attach wh1604a_gpio4
	writers shared_reader "$rig" "$lcd"
}

run reads_of_one_file_are_not_mixed
run_each survives wh1604a_busy4 wh1604a2_400k wh1604a_pcf adafruit_plate

finish
