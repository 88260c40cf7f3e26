#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Last of all: nothing that ran before has leaked.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

KMEMLEAK=$DEBUGFS/kmemleak
[ -e "$KMEMLEAK" ] || skip_all "the kernel has no kmemleak"

# kmemleak reports an object only once it is five seconds old and two scans found no pointer to it.
nothing_leaked()
{
	rmmod winstar_lcd
	sleep 6
	echo scan >"$KMEMLEAK"
	echo scan >"$KMEMLEAK"
	same "$(cat "$KMEMLEAK")" ''
}

lockdep_is_still_on()
{
	grep -qE 'debug_locks: +1' /proc/lockdep_stats
}

run nothing_leaked
run lockdep_is_still_on

finish
