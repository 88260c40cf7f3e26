# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
#
# What each boot of the jobs "systems", "pc" and "upgrade" starts with. Unlike the other tests,
# these leave it to udev to load and bind the driver.

set -e
cd /kselftest/lcd
# shellcheck source=selftests/support/lib/ktap.sh
. ./lib/ktap.sh
# shellcheck source=selftests/support/lib/owner.sh
. ./lib/owner.sh

# A rig's folder in debugfs has the name of its device, which on a Pi must be that of a real bus.
export DEBUGFS=/run/rigs LCD_ROMS="$PWD/lib/rom" LCD_ROM=a00 PATH="$PATH:$PWD"
tmp=$(mktemp -d)

# soon COMMAND...: retry for 60 s, since the guest runs in real time and the host may be busy.
soon()
{
	for _ in $(seq 120); do
		("$@") 2>/dev/null && return
		sleep 0.5
	done
	journalctl -b --no-pager | tail -n 30
	"$@"
}

# use RIG [DEVICE]: wait for that simulated module, and make it the one to look at.
use()
{
	rig=$1
	mkdir -p $DEBUGFS
	ln -sfn "/sys/kernel/debug/${2:-sim_$1}" "$DEBUGFS/sim_$1"
	soon test -e "$DEBUGFS/sim_$1/view"
	bus=$(find "/sys/bus/platform/devices/${2:-sim_$1}/" -maxdepth 1 -name 'i2c-*' | sed 's/.*-//')
}

shows_part()
{
	contains "$(look "$rig" glass)" "$1"
}

shows_the_status_page()
{
	soon shows_part 'newcomer|'
}

# set_up TYPED OPTION...: the second command of the README, with yes to saving and to the page.
set_up()
{
	typed=$1
	shift
	by_eye "$@"
	contains "$said" 'Saved in'
	shows_the_status_page
}

# lists LINE...: what lcdctl knows of each display, in any order and without its node.
lists()
{
	same "$(lcdctl list | awk '{ print $2, $3, $5 }' | sort)" "$(printf '%s\n' "$@" | sort)"
}

print_disk()
{
	! dmesg | grep -E 'WARNING:|BUG:' || fail 'the kernel has logged a fault'
	cd /
	rm -f etc/systemd/system/job.service etc/udev/rules.d/60-*
	busybox tar -cz boot etc/default/raspi* etc/systemd/system etc/udev/rules.d 2>/dev/null |
		base64 | sed 's/^/disk /'
}
