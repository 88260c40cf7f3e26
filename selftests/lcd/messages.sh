#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The messages at probe and unbind. host/shutdown.sh tests those at shutdown, which ends the guest.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

reload()
{
	rmmod winstar_lcd
	modprobe winstar-lcd "$@"
}

greets_until_opened_for_writing()
{
	reload
	attach "$1"
	greeting=$(look "$rig" glass)
	contains "Linux-$(uname -r)" "$greeting"
	contains "$greeting" "Linux-$(uname -r | cut -d. -f1,2)"
	has light=1 cursor=0 blink=0
	contains "$(cat "$lcd")" "$greeting"
	shows "$greeting"
	: >"$lcd"
	shows ''
	send kept
	: >"$lcd"
	shows kept
}

# takes_leave RIG TEXT: after an unbind the panel must show TEXT, whatever modes a writer has set.
takes_leave()
{
	reload
	attach "$1"
	exec 3>"$lcd"
	printf 'x\e[Ld\e[LC\e[LL\e[?8001h\e[L*\e[Lx' >&3
	unbind
	shows "$2"
	has light=0 cursor=0 blink=0
}

a_message_that_is_not_set_reads_as_empty()
{
	reload halt_message=Bye
	cd /sys/module/winstar_lcd/parameters
	same "$(grep '' boot_message halt_message reboot_message | xargs)" \
		'boot_message: halt_message:Bye reboot_message:'
}

greets_as_told()
{
	reload 'boot_message="Привет, Pi\nbooting"'
	attach wh1602_gpio4
	shows 'Пpивeт, Pi|booting'
}

keeps_quiet()
{
	reload messages=0
	attach wh1602_gpio4
	shows ''
	send last
	unbind
	shows last
}

run greets_as_told
run a_message_that_is_not_set_reads_as_empty
run keeps_quiet
run_each greets_until_opened_for_writing wh1601l_gpio4 wh2002l_pcf wh1604a2_100k
run takes_leave wh2002l_gpio4 'LCD driver unloaded.'
run takes_leave wh1602_pcf 'LCD driver|unloaded.'
run takes_leave wh1601l_gpio4 'LCD unloaded.'

finish
