# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
#
# What each boot of the job "pi" starts with. udev loads and binds the driver.

set -e
cd /kselftest/lcd
# shellcheck source=selftests/support/lib/ktap.sh
. ./lib/ktap.sh
# shellcheck source=selftests/support/lib/glass.sh
. ./lib/glass.sh
# shellcheck source=selftests/support/lib/owner.sh
. ./lib/owner.sh

# A rig's folder in debugfs has the name of its device, which on a Pi must be that of a real bus.
export DEBUGFS=/run/rigs LCD_ROMS="$PWD/lib/rom" LCD_ROM=a00 PATH="$PATH:$PWD"
PATIENCE=90
tmp=$(mktemp -d)
/sbin/insmod /i2c-dev.ko*

# use RIG [DEVICE]: wait for that simulated module, and make it the one to look at.
use()
{
	rig=$1
	mkdir -p $DEBUGFS
	ln -sfn "/sys/kernel/debug/${2:-sim_$1}" "$DEBUGFS/sim_$1"
	soon test -e "$DEBUGFS/sim_$1/view"
	bus=$(find "/sys/bus/platform/devices/${2:-sim_$1}/" -maxdepth 1 -name 'i2c-*' | sed 's/.*-//')
}

shows_the_status_page()
{
	soon shows_part 'pi|'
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

# Raspberry Pi OS comes with I2C off. Here raspi-config is a script that binds the bus's driver.
sets_both_up()
{
	use bus i2c@7e804000
	driver=/sys/bus/platform/drivers/lcd-sim
	echo i2c@7e804000 >$driver/unbind
	cat >/usr/bin/raspi-config <<-END
		#!/bin/sh
		[ "\$*" = 'nonint do_i2c 0' ] && echo i2c@7e804000 >$driver/bind
	END
	chmod +x /usr/bin/raspi-config
	set_up 20x4 --label front --knob 0,1 --button select=2 --keys-chip sim_contacts

	use header
	lcdctl setup --pins 8,10,4,5,6,7,11 --model WH1602B-YYH-JT --yes --save --service
	shows_the_status_page
}

has_both_again()
{
	use header
	shows_the_status_page
	use bus i2c@7e804000
	shows_the_status_page
	same "$(lcdctl list | awk '{ print $1, $2, $3, $4, $5 }')" '/dev/lcd 20x4 lcd2004 front rom=a00
/dev/lcd1 16x2 wh1602 - rom=a00'

	lcdctl menu One Two &
	soon shows '>One| Two'
	sleep 1
	echo 1 >/sys/kernel/debug/contacts/clockwise
	soon shows ' One|>Two'
	echo 4 >/sys/kernel/debug/contacts/closed
	wait $!

	lcdctl setup --remove --gpio
	lcdctl setup --remove
	refused 'there is no display' lcdctl list
}

removes_the_overlays_displays()
{
	soon lists '16x2 lcd1602 rom=ascii' '20x4 lcd2004 rom=a00'
	use bus i2c@7e804000
	soon shows_part Linux
	use header
	soon shows_part Linux
	lcdctl setup --remove --yes --gpio
	lcdctl setup --remove --yes
	refused 'there is no display' lcdctl list
}

print_disk()
{
	! dmesg | grep -E 'WARNING:|BUG:' || fail 'the kernel has logged a fault'
	cd /
	rm -f etc/systemd/system/job.service etc/udev/rules.d/60-*
	busybox tar -cz boot etc/lcdctl etc/systemd/system etc/udev/rules.d 2>/dev/null |
		base64 | sed 's/^/disk /'
}
