#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A user of /dev/lcd takes no more than a fair share of the memory and of one CPU.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

build_guest 6.12
# With autogroup, the tasks of a session would have one share between them, and a kernel thread one.
LEAN="${LEAN% cgroup_disable=memory} noautogroup"

# on_a_cpu SHIFT: run the cases on standard input, where an instruction takes 2^SHIFT ns.
on_a_cpu()
{
	new_cases <<-END
		# call CASE RIG HZ: with a controller of that frequency.
		call()
		{
			attach "\$2"
			echo "\$3" >"\$sim/clock_hz"
			echo "\$3" >"\$sysfs/min_oscillator_hz"
			share "\$1" "\$rig" "\$lcd"
		}
		$(cat)
	END
	run_cases -icount "shift=$1,sleep=off"
}

run on_a_cpu 0 <<-'END'
	run call non_blocking_frames wh1604a_gpio4 190000
	run call non_blocking_frames wh1604a_gpio4 1000000
	run call slow_parsing wh1604a_gpio4 190000
END
run on_a_cpu 3 <<-'END'
	open_files_are_charged_to_their_cgroup()
	{
		attach wh1604a_gpio4
		mount -t cgroup2 none /sys/fs/cgroup
		cd /sys/fs/cgroup
		echo +memory >cgroup.subtree_control
		mkdir small
		echo 48M >small/memory.max
		sh -c "echo 0 >small/cgroup.procs; exec share open_without_end $rig $lcd" || true
		contains "$(dmesg -c)" 'Memory cgroup out of memory'
		same "$(grep -w oom_kill small/memory.events)" 'oom_kill 1'
	}

	eight_floods()
	{
		for name; do
			attach "$name"
		done
		share floods_on_every_display "$rig" "$lcd"
	}

	run open_files_are_charged_to_their_cgroup
	for flood in non_blocking_frames blocking_frames clears resets slow_parsing; do
		run call $flood wh1604a_gpio4 190000
		run call $flood wh1604a_gpio4 1000000
	done
	for rig in wh1604a_busy4 wh1604a_pcf; do
		run call non_blocking_frames $rig 1000000
	done
	run call non_blocking_frames wh1604a2_spi 1000000
	run eight_floods wh1604a_gpio4 wh1604a_gpio8 wh1604a_busy4 wh1604a_busy8 hd_16x4 hd_16x4_8 \
		twin_16x4 twin_16x4_8
	run call frames_on_an_idle_machine wh1604a_gpio4 190000
END
run on_a_cpu 5 <<-'END'
	# Bash makes one write of each line.
	a_slow_busy_machine_does_not_flicker()
	{
		attach "$1"
		send 'one\ntwo\nthree\nfour 00'
		sh -c 'while :; do :; done' &
		trap 'kill $!' EXIT
		control forget
		bash -c 'for i in {01..09}; do printf "\f%s\n%s\n%s\nfour %s" one two three $i >$0; done' \
			"$lcd"
		shows 'one|two|three|four 09'
		counted changes=9
	}

	run_each a_slow_busy_machine_does_not_flicker wh1604a_busy4 wh1604a_busy8 wh1604a_gpio4
END

finish
