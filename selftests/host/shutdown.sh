#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The last message at each way of stopping the machine, and how long that takes.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

build_guest 6.12
append=loglevel=6

# stop COMMAND: in a new guest, run the script on standard input and then "COMMAND -f". Sets $log.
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

# left RIG LIGHT ROW...: check the backlight and the rows that a 16-column panel shows at shutdown.
left()
{
	rig=$1 light=$2
	shift 2
	contains "$log" "sim_$rig: |$(printf '%-16s|' "$@") light $light cursor 0 breaches 0"
}

# A hung transfer takes ten seconds here, so shutdown must not have waited for more than one.
waited_for_one_attempt()
{
	at_most "$(echo "$log" | tr -d '[]' | awk '
		/ stopping$/ { start = $1 } / reboot: / { print int($1 - start) }')" 10
}

# says COMMAND DARK_LIGHT ONE_ROW TWO_ROWS...: check the shutdown message while one bus hangs and
# writers are active. The 16x1, whose backlight was off, must show ONE_ROW with its backlight at
# DARK_LIGHT. The 16x2 must show TWO_ROWS.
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

# says_as_told COMMAND PARAMETER TEXT
says_as_told()
{
	stop "$1" <<-END
		modprobe winstar-lcd '$2'
		attach wh1601l_gpio4
		send 'last words'
	END
	left wh1601l_gpio4 1 "$3"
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
run says_as_told poweroff 'halt_message=Unplug\x20me' 'Unplug me'
run says_as_told reboot reboot_message= 'last words'
# Run one case without high-resolution timers, where the driver has to busy-wait.
append="$append highres=off"
run says poweroff 0 'Power off.' 'Power off.'
append=${append% *}
run charlcd_leaves_the_backlight_off
run under_charlcd reboot 10000

finish
