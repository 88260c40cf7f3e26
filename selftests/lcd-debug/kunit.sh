#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The KUnit suites.

# shellcheck source=selftests/lib/case.sh
. ../lib/case.sh

/sbin/modprobe winstar-lcd-kunit || skip_all "the KUnit module is not installed"
dmesg >/tmp/kunit

passed()
{
	grep -E "  ok [0-9]+ $1\$" /tmp/kunit >/dev/null || fail "$(cat /tmp/kunit)"
}

all_suites_ran()
{
	same "$(grep -cE '\] ok [0-9]+ (winstar-lcd|lcd-sim)-' /tmp/kunit)" 4
}

# shellcheck disable=SC2046
run_each passed $(sed -nE 's/.*  (not )?ok [0-9]+ //p' /tmp/kunit)
run all_suites_ran

finish
