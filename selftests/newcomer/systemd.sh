#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# From an install to a status page, and the recipes, under real systemd and udev.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

export LCD_ROM=a00
UNIT=lcdctl-status@lcd
echo 1 >/sys/bus/i2c/drivers_autoprobe

# soon COMMAND...: retry for 30 s, since this guest runs in real time and the host may be busy.
soon()
{
	for _ in $(seq 60); do
		("$@") 2>/dev/null && return
		sleep 0.5
	done
	"$@"
}

shows_part()
{
	contains "$(look "$rig" glass)" "$1"
}

# put_in_place source|package: install the staged files of that kind, and remove those of the other.
put_in_place()
{
	for staged in /staged/*; do
		(cd "$staged" && find . ! -type d) | (cd / && xargs rm -f)
	done
	tar -C "/staged/$1" -c . | busybox tar -C / -xk
	udevadm control --reload
}

with_a_panel()
{
	plug bare_backpack
	lcdctl setup --yes --size 20x4 --rom a00 --no-save --no-service >/dev/null
	"$@"
}

# setup_alone_gives_a_status_page source|package PREFIX
setup_alone_gives_a_status_page()
{
	put_in_place "$1"
	trap 'rm -rf /etc/systemd/system/dev-* /etc/udev/rules.d/61-*; udevadm control --reload' EXIT
	same "$(command -v lcdctl)" "$2/bin/lcdctl"
	refused disabled systemctl is-enabled "$UNIT"
	plug bare_backpack
	said=$(printf '%s\n' y y 20x4 y 1 y y | lcdctl setup 2>&1) || fail "$said"
	soon shows_part 'newcomer|192.0.2.7|'
	shows_part 'C|load '
	look "$rig" picture | cat
	pid=$(systemctl show -P MainPID "$UNIT")
	[ "$(stat -c %u "/proc/$pid")" != 0 ]

	# Imitate a reboot: when the bus reappears, the display and its service must start unaided.
	unplug
	soon test ! -e "/proc/$pid"
	plug bare_backpack
	soon shows_part 'newcomer|192.0.2.7|'
	same "$(lcdctl list | tr -s ' ')" '/dev/lcd 20x4 lcd2004 - rom=a00 answers=yes'

	"$2/share/winstar-lcd/stop-service"
	shows ''
	refused disabled systemctl is-enabled "$UNIT"
}

the_service_takes_options()
{
	mkdir -p /run/systemd/system/"$UNIT".service.d
	printf '[Service]\nEnvironment="OPTIONS=--idle 1"\n' \
		>/run/systemd/system/"$UNIT".service.d/override.conf
	systemctl daemon-reload
	systemctl start "$UNIT"
	soon has display=0 light=0
	systemctl stop "$UNIT"
	has display=1 light=1
}

converts_encodings()
{
	printf '\377\376\026\004\r\000\n\000\n\001' | lcdctl show
	same "$(xargs </dev/lcd)" 'Ж Ċ'
	printf '\000h\000i' | lcdctl show
	shows hi
	printf '\306\363\352\n' | lcdctl show --encoding cp1251
	same "$(xargs </dev/lcd)" Жук
	printf '\261\262\nx\203' | lcdctl log --encoding shift_jis
	shows 'ｱｲ|x?'
	printf '\230' | refused 'not in the expected encoding' lcdctl show --encoding cp1251
}

# The a00 ROM's degree sign is a kana mark.
python_recipe()
{
	python3 -S /recipes/count.py
	shows 'Kitchen|                21ﾟC'
}

unit_recipe()
{
	cp /recipes/greeting.service /etc/systemd/system
	systemctl -q enable greeting
	attach any_20x4
	soon shows '        Good|      morning'
}

flock_recipe()
{
	lcdctl status &
	page=$!
	soon shows_part newcomer
	sh /recipes/backup.sh &
	soon shows 'Backup running|Done'
	wait $!
	soon shows_part newcomer
	kill "$page"
	wait
}

insmod /dummy.ko*
ip address add 192.0.2.7/24 dev dummy0
ip link set dummy0 up

run setup_alone_gives_a_status_page source /usr/local
run setup_alone_gives_a_status_page package /usr
run_each with_a_panel the_service_takes_options converts_encodings python_recipe flock_recipe
run unit_recipe

finish
