#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The benchmark's figures for writing, against their targets.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

table=$(WRITING_ONLY=1 "$top/selftests/bench")
echo "$table" | sed 's/^/# /'

# holds WIRING JOB CONDITION: the awk CONDITION must be true for each row of the table that matches
# both patterns, and at least one row must match.
holds()
{
	echo "$table" | awk -v wiring="^$1" -v job="^($2)\$" '
		{ split(substr($0, 34), field) }
		$0 ~ wiring && field[1] ~ job {
			ms = field[2]; cpu = field[3]; bytes = field[4]; speed = $NF + 0
			ratio = field[6] + 0; memory = wakes = lost = field[2]
			worst = after_a_week = field[3]; their_worst = field[5]
			rows++
			if (!('"$3"')) { print; missed++ }
		}
		END { exit missed || !rows }'
}

run holds 'GPIO 4-bit, 190' frame 'ms <= 4.8 && cpu <= 1'
for kernel in 6.12 6.1; do
	run holds "Linux $kernel, " busy 'speed >= 2 && worst < their_worst'
done
run holds 'GPIO 4-bit, busy flag' frame 'ms <= 7'
run holds PCF8574 frame 'ms <= 24.6'
run holds PCF8574 clear 'ms <= 5'
run holds PCF8574 clear-ok 'ms <= 9'
run holds 'RW1063 at 100' frame 'ms <= 6.6'
run holds 'RW1063 at 400' frame 'ms <= 3.1'
run holds '16x2 on the plate' frame \
	"ms <= 1.15 * $(echo "$table" | awk '/^16x2 on a PCF8574/ { print $8 }')"
run holds RW1063 alternate 'bytes <= 20'
run holds '(GPIO|PCF8574)' tick 'speed >= 70'
run holds '(GPIO|PCF8574)' 'character|move|glyph|erase' 'speed >= 1'
run holds . marquee 'speed >= 1'
run holds '40x4, GPIO' clear 'ms <= 3'
run holds '40x4, GPIO' limit 'ms <= 7'
run holds . limit 'ratio > 0.9 && ratio <= 1.2'
run holds LCDd frame 'speed >= 3.2'
run holds LCDd tick 'speed >= 2'
run holds . nonblock 'ms < 0.2'
run holds luma frame 'speed >= 4'
# No value can come sooner than its frame.
run holds 'New value, GPIO' 'set|follow' 'ms >= 4.5 && ms <= 9'
run holds 'New value, PCF8574' 'set|follow' 'ms >= 24 && ms <= 30'
run holds 'On the plate' 'key|alarm' 'ms > 0 && ms <= 30'
run holds 'A clock' clock 'ms > 0 && cpu >= 5 * ms'
run holds '(A still page|Only variables)' memory 'memory > 0 && memory < 2000'
run holds 'A still page' wakes 'wakes > 0 && wakes <= 100'
run holds 'Only variables' wakes 'wakes == 0'
run holds 'A list of 200' step 'ms > 0 && ms <= 50'
run holds 'A list of 200' lost 'lost == 0'
run holds Resident history 'memory > 0 && after_a_week <= memory'
run holds CPU pages 'ms > 0 && cpu <= 10 * ms'
run holds Memory display 'memory > 0 && memory <= 9216'
run holds Memory file 'memory > 0 && memory <= 4096'

finish
