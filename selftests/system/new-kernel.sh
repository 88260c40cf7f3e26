# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# After an update of the kernel, with no further step.

# shellcheck source=selftests/system/common.sh
. /opt/tests/common.sh

the_displays_are_back()
{
	uname -r
	use plate
	soon shows_like '^home'
	use backpack
	soon shows 'SSH has stopped'
	answer_alarm
	soon shows_like '^home'
}

run the_displays_are_back
run the_journal_has_no_warning_of_ours

finish
