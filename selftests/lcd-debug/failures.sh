#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Each allocation of probe, open and write fails in turn.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

FAILSLAB=$DEBUGFS/failslab
[ -d "$FAILSLAB" ] || skip_all "the kernel cannot inject faults"
echo 0 >"$FAILSLAB/verbose"
echo N >"$FAILSLAB/ignore-gfp-wait"

# failing NTH TEXT FILE: write TEXT to FILE with the NTH allocation made to fail. Succeeds if the
# write got as far as that allocation.
failing()
{
	echo "$1" >&3
	echo "$2" >"$3" || true
	read -r left <&3
	echo 0 >&3
	[ "$left" = 0 ]
} 3<>/proc/self/fail-nth 2>/dev/null

probe_fails_cleanly()
{
	plug "$1"
	nth=1 refusals=0
	while failing "$nth" "${device##*/}" "$device/subsystem/drivers/winstar-lcd/bind"; do
		if [ -e "$device/driver" ]; then
			unbind
		else
			refusals=$((refusals + 1))
		fi
		[ ! -e /sys/class/misc/lcd ]
		nth=$((nth + 1))
	done
	echo "$refusals of $((nth - 1)) failures stopped the probe"
	[ "$refusals" -gt 10 ]
	unbind
	bind
	send recovered
	shows recovered
}

writing_fails_cleanly()
{
	attach wh1602_gpio4
	nth=1
	while failing "$nth" "try $nth" "$lcd"; do
		nth=$((nth + 1))
	done
	[ "$nth" -gt 3 ]
	send '\frecovered'
	shows recovered
}

run_each probe_fails_cleanly wh1602_busy4 supplied_gpio supplied_rw1063 supplied_pcf \
	adafruit_plate piface_cad grove_rgb_v4
run writing_fails_cleanly

finish
