#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Debian's LCDd and its clients on our driver for it, and the manual's advice to users of RPLCD.

set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/lcdproc.sh
. "$top/selftests/support/vm/lcdproc.sh"

export GUEST_TIMEOUT="${GUEST_TIMEOUT:-900}"

# A line for each row of the manual's table of calls: RPLCD's call, a tab, and the string to print.
table_of_calls()
{
	awk -F '``' '/^RPLCD  / { table = 1 } table && /^``/ { print $2 "\t" $(NF - 1) }' \
		"$top/Documentation/programs.rst"
}

build_guest 6.12

folder_job lcdproc
add_lcdproc
table_of_calls >"$job/files/recipes/calls"
run_on_virt -icount shift=3,sleep=off
