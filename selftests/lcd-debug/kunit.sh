#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The KUnit suites.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

[ -e "${KUNIT_BUILD:-}" ] || skip_all "KUNIT_BUILD must name a module with the suites in it"
rmmod winstar_lcd
insmod "$KUNIT_BUILD"
results=$(dmesg)
rmmod winstar_lcd

passed()
{
	echo "$results" | grep -qE "  ok [0-9]+ $1\$" || fail "$results"
}

all_suites_ran()
{
	same "$(echo "$results" | grep -cE '\] ok [0-9]+ winstar-lcd-')" 5
}

# shellcheck disable=SC2046
run_each passed $(echo "$results" | sed -nE 's/.*  (not )?ok [0-9]+ //p')
run all_suites_ran

finish
