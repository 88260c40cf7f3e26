# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2016
#
# A new user sets panels up, and tries what the manual prints. The power is cut at the end.

# shellcheck source=selftests/system/common.sh
. /opt/tests/common.sh
# shellcheck source=selftests/system/recipes.sh
. ./recipes.sh

# A program has written to /dev/lcd before there was a display.
setup_gives_a_status_page()
{
	sudo sh -c 'echo early >/dev/lcd'
	use backpack
	typed=20x4 answer_by_eye sudo lcdctl setup
	same "$(echo "$said" | grep -iE 'warning|non-existent|unset')" ''
	soon shows_like '^home\|'
	grep -qx 'bus = platform-sim_backpack' /etc/lcdctl/lcd.conf
	[ "$(stat -c %u "/proc/$(systemctl show -P MainPID lcdctl-status@lcd)")" -gt 60000 ]
}

more_panels_are_set_up_by_options()
{
	use plate
	sudo lcdctl setup --bus "$bus" --yes --board adafruit-plate --rom a00 --label 'Front #2' \
		--save --service >/dev/null
	soon shows_like '^home'
	for rig in usb2 usb3; do
		use $rig
		sudo lcdctl setup --bus "$bus" --yes --size 20x4 --save --no-service >/dev/null
	done
	[ -c '/dev/lcd-by-label/Front_#2' ]
}

the_group_video_has_access_and_others_none()
{
	lcdctl set door=open
	same "$(lcdctl get door)" open
	lcdctl -d lcd1 light red
	use plate
	has colour=ff0000
	lcdctl -d lcd1 light white
	echo 9000 >/sys/class/misc/lcd/refresh_period_ms

	keys=$(lcdctl list -d lcd1 --json | sed -n 's/.*"keys": *"\([^"]*\)".*/\1/p')
	for path in /dev/lcd "$keys" /run/lcdctl/door /var/lib/lcdctl; do
		[ -r "$path" ] || fail "the owner cannot read $path"
		refused 'Permission denied' sudo -u stranger cat "$path"
	done

	refused 'No space left' dd if=/dev/zero of=/run/lcdctl/large bs=1M count=5
	rm /run/lcdctl/large
}

# The pages come back by themselves after a minute.
echo_is_seen_over_the_pages()
{
	use backpack
	echo hello >/dev/lcd
	shows hello
	sleep 5
	shows hello
	soon shows_like '^home\|'
}

the_service_has_the_keys()
{
	use plate
	echo 'key {var:key}{key:down:lcdctl set --keep key=down}' >"$tmp/pages"
	save_pages lcd1 "$tmp/pages"
	soon shows 'key --'
	press down
	soon shows 'key down'
}

the_service_says_once_why_a_field_is_empty()
{
	use backpack
	echo 21 >~/t
	printf '{file:/home/owner/t} {cmd:sudo -n id}\n' >"$tmp/pages"
	save_pages lcd "$tmp/pages"
	soon shows '-- --'
	sleep 10
	sudo journalctl -q -o cat -u lcdctl-status@lcd | cat >"$tmp/log"
	same "$(grep -c '{file:/home/owner/t}: Permission denied' "$tmp/log")" 1
	same "$(grep -c '{cmd:sudo -n id}: it ended with status 1' "$tmp/log")" 1
}

an_edit_applies_with_no_reboot()
{
	sudo sed -i 's/^rom = .*/rom = a02/' /etc/lcdctl/lcd.conf
	grep ^min_osc recipes/lcd.conf | sudo tee -a /etc/lcdctl/lcd.conf >/dev/null
	sh -e recipes/right-rom.sh >/dev/null
	same "$(cd /sys/class/misc/lcd && cat character_rom min_oscillator_hz | xargs)" 'a00 100000'
	use backpack
	soon shows '-- --'
}

# The writer is still at work when the power goes.
cut_the_power()
{
	lcdctl set --keep "cut=$(printf %01000d 0)"
	sync
	seq -f cut=%01000g 100000 | lcdctl set --keep - &
	sleep 3
	echo "reboot: the power is cut" | sudo tee /dev/ttyS0 >/dev/null
	sleep 1
	echo b | sudo tee /proc/sysrq-trigger
}

run setup_gives_a_status_page
run more_panels_are_set_up_by_options
run the_group_video_has_access_and_others_none
run echo_is_seen_over_the_pages
run the_service_has_the_keys
run the_service_says_once_why_a_field_is_empty
run an_edit_applies_with_no_reboot
run_recipes
run the_journal_has_no_warning_of_ours

echo "1..$cases"
cut_the_power
