# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# After the power cut, with the USB adapters under other numbers.

# shellcheck source=selftests/system/common.sh
. /opt/tests/common.sh

each_display_has_its_node_and_settings()
{
	soon lists '/dev/lcd 20x4 lcd2004 rom=a00' '/dev/lcd1 16x2 lcd1602 rom=a00' \
		'/dev/lcd2 20x4 lcd2004 rom=ascii' '/dev/lcd3 20x4 lcd2004 rom=ascii'
	same "$(cat /sys/class/misc/lcd/min_oscillator_hz /sys/class/misc/lcd1/label)" '100000
Front #2'
	soon test -w /dev/lcd2 -a -w /dev/lcd3
	lcdctl -d lcd2 show 'by its port'
	lcdctl -d lcd3 show 'by its number'
	use usb2
	shows 'by its port'
	use usb4
	shows 'by its number'
	use usb1
	same "$(cat $DEBUGFS/sim_usb1/wire_bytes)" 0
	use plate
	soon shows_like '^home'
}

kept_values_are_whole()
{
	same "$(lcdctl get goal)" 20.5
	lcdctl get cut | grep -qxE '[0-9]{1000}'
	! lcdctl get door
}

the_greenhouse_has_its_settings()
{
	use plate
	save_pages lcd1 recipes/greenhouse.pages
	soon shows_like '^21.5ﾟC +set 20.5\|'
	press select
	soon shows '>Set point  20.5| Frost at    4.5'
	sudo rm /etc/lcdctl/lcd1.pages
}

authorize()
{
	echo "$1" | sudo tee /sys/bus/usb/devices/1-2/authorized >/dev/null
}

an_adapter_comes_back_and_is_removed_while_absent()
{
	authorize 0
	soon test ! -e /dev/lcd2
	authorize 1
	soon test -w /dev/lcd2
	authorize 0
	contains "$(sudo lcdctl setup --remove -d lcd2)" '/etc/lcdctl/lcd2.conf is deleted'
	[ -c /dev/lcd3 ]
}

the_log_says_why_a_display_does_not_start()
{
	printf 'model = lcd1602\nbus = i2c-0\nadress = 0x27\n' |
		sudo tee /etc/lcdctl/lcd9.conf >/dev/null
	authorize 1
	soon sh -c "sudo journalctl -b -t lcdctl | grep -q \"lcd9.conf:3: there is no key 'adress'\""
	sudo rm /etc/lcdctl/lcd9.conf
}

the_nas_has_its_menu()
{
	use backpack
	soon shows 'SSH has stopped'
	sudo systemctl start ssh
	soon shows_like '^home'
	sudo -K
	# Keys do nothing for half a second after an alarm.
	sleep 1
	push_knob
	soon shows '>Services| Restart| Shut down| ←'
	turn clockwise 2
	soon shows_part '>Shut down'
	push_knob
	soon shows 'Shut down|>No| Yes'
	turn clockwise 1
	soon shows 'Shut down| No|>Yes'
}

run each_display_has_its_node_and_settings
run kept_values_are_whole
run the_greenhouse_has_its_settings
run the_journal_has_no_warning_of_ours
run an_adapter_comes_back_and_is_removed_while_absent
run the_log_says_why_a_display_does_not_start
run the_nas_has_its_menu

# The machine's end stops this script before the last line.
echo "1..$cases"
push_knob
sleep $PATIENCE
echo 'not ok 0 the menu powers the machine off'
