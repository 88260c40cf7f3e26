#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The last message, at each way of stopping the machine.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/vm/host.sh
. "$top/selftests/vm/host.sh"

build_guest 6.12
append=loglevel=6

# says COMMAND ONE_ROW TWO_ROWS: one panel is gone, and a writer is at work.
says()
{
	new_job <<-END
		set -e
		. /kselftest/lcd/lib/rig.sh
		load_modules winstar-lcd
		attach wh1604a2_100k
		control power 0
		attach wh1601l_gpio4
		send '\e[L-\e[Ld\e[LC\e[Lx'
		attach wh1602_pcf
		while send '\f%s' \$((i += 1)); do :; done 2>/dev/null &
		sleep 0.1
		$1 -f
	END
	log=$(GUEST_TIMEOUT=120 run_on_virt) || fail "$log"
	contains "$log" "sim_wh1601l_gpio4: |$(printf %-16s "$2")| light 1 cursor 0 breaches 0"
	contains "$log" \
		"sim_wh1602_pcf: |$(printf '%-16s|' "$3" "${4:-}") light 1 cursor 0 breaches 0"
}

run says reboot Reloading... Reloading System...
run says halt 'System Halted.' 'System Halted.'
run says poweroff 'Power off.' 'Power off.'

finish
