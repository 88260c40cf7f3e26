# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# With the package, and with what the releases before have saved. Those saved no node, so the
# displays come in any order.

# shellcheck source=selftests/system/common.sh
. /opt/tests/common.sh

lists_in_any_order()
{
	same "$(lcdctl list | awk '{ print $2, $3, $5 }' | LC_ALL=C sort)" "$(printf '%s\n' "$@")"
}

# node_shows NODE TEXT
node_shows()
{
	same "$(xargs <"/dev/$1")" "$2"
}

the_displays_and_pages_are_the_same()
{
	same "$(command -v lcdctl)" /usr/bin/lcdctl
	soon lists_in_any_order '16x2 lcd1602 rom=a00' '16x2 wh1602 rom=cyrillic' '20x4 lcd2004 rom=a00'
	soon node_shows lcd 'home kept'
	soon node_shows lcd1 'home Жук 21°C'
	for rig in backpack plate wh1602_gpio4; do
		use "$rig"
		soon shows_like '^home'
	done
	lcdctl set from=package
}

# saves_in_place_of_the_rule RIG OPTION...
saves_in_place_of_the_rule()
{
	use "$1"
	shift
	said=$(sudo lcdctl setup ${bus:+--bus "$bus"} "$@" --yes --save --no-service)
	contains "$said" "an earlier release saved this for the same panel"
	same "$(echo "$said" | grep -c '^# lcdctl setup')" 1
	contains "$said" "sim_$rig"
}

no_rule_is_left()
{
	[ ! -e /etc/udev/rules.d/61-winstar-lcd-setup.rules ]
	same "$(sudo lcdctl start | grep -c 'is running')" 3
}

run the_displays_and_pages_are_the_same
run the_journal_has_no_warning_of_ours
run saves_in_place_of_the_rule backpack --size 20x4
run saves_in_place_of_the_rule plate --board adafruit-plate
run saves_in_place_of_the_rule wh1602_gpio4 --chip sim_wh1602_gpio4 --pins 8,10,4,5,6,7 --size 16x2
run no_rule_is_left

finish
