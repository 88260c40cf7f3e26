#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The last message at each way of stopping the machine, and how long that takes.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

build_guest 6.12
append=loglevel=6

# stop COMMAND: run the script on standard input, and then that. Sets $log.
stop()
{
	new_job <<-END
		set -e
		. /kselftest/lcd/lib/rig.sh
		load_modules
		$(cat)
		echo '<5>stopping' >/dev/kmsg
		$1 -f
	END
	log=$(GUEST_TIMEOUT=120 run_on_virt -icount shift=3,sleep=off) || fail "$log"
}

# left RIG LIGHT ROW...: what a panel 16 wide shows in the end.
left()
{
	rig=$1 light=$2
	shift 2
	contains "$log" "sim_$rig: |$(printf '%-16s|' "$@") light $light cursor 0 breaches 0"
}

# A hung transfer takes ten seconds here.
waited_for_one_attempt()
{
	at_most "$(echo "$log" | tr -d '[]' | awk '
		/ stopping$/ { start = $1 } / reboot: / { print int($1 - start) }')" 10
}

# says COMMAND DARK_LIGHT ONE_ROW TWO_ROWS...: with a hung bus, and writers at work.
says()
{
	stop "$1" <<-'END'
		modprobe winstar-lcd
		attach wh1601l_gpio4
		send '\e[L-\e[L*\e[Ld\e[LC\e[Lx'
		attach wh1604a2_100k
		echo 10000 >$sim/hang_ms
		for _ in $(seq 30); do send x 2>/dev/null & done
		attach wh1602_pcf
		while send '\f%s' $((i += 1)); do :; done 2>/dev/null &
		sleep 0.1
	END
	left wh1601l_gpio4 "$2" "$3"
	left wh1602_pcf 1 "$4" "${5:-}"
	waited_for_one_attempt
}

under_charlcd()
{
	stop "$1" <<-END
		modprobe charlcd
		insmod /builds/charlcd.ko
		attach wh1602_pcf
		sleep 5
		echo $2 >\$sim/hang_ms
	END
	waited_for_one_attempt
}

charlcd_leaves_the_backlight_off()
{
	under_charlcd halt 0
	left wh1602_pcf 0 'System Halted.' ''
}

run says reboot 1 Reloading... Reloading System...
run says halt 0 'System Halted.' 'System Halted.'
# Once with timers that count only jiffies, where the driver has to spin.
append="$append highres=off"
run says poweroff 0 'Power off.' 'Power off.'
append=${append% *}
run charlcd_leaves_the_backlight_off
run under_charlcd reboot 10000

finish
