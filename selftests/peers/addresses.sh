#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The field {ip}, among the interfaces that other software makes.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

# picks ADDRESS INTERFACE,ADDRESS[,METRIC]...: a metric gives that interface a default route.
picks()
{
	attach wh1602_gpio4
	address=$1
	shift
	insmod /dummy.ko* numdummies=0
	trap 'rmmod dummy' EXIT
	for entry; do
		echo "$entry" | {
			IFS=, read -r name own metric
			[ -e "/sys/class/net/$name" ] || ip link add "$name" type dummy
			ip address add "$own/16" dev "$name"
			ip link set "$name" up
			[ -z "$metric" ] || ip route add default dev "$name" metric "$metric"
		}
	done
	lcdctl status --once --format '{ip}'
	shows "$address"
}

run picks 192.0.2.7 eth0,169.254.7.7 eth0,192.0.2.7,100
run picks 192.0.2.7 wlan0,198.51.100.9,600 eth0,192.0.2.7,100 wwan0,203.0.113.4,700
run picks 192.0.2.7 docker0,172.17.0.1 eth0,192.0.2.7
run picks 169.254.7.7 docker0,172.17.0.1 eth0,169.254.7.7

finish
