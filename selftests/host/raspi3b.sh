#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The shipped overlay on QEMU's Raspberry Pi 3, with the real GPIO driver and udev.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

# shellcheck source=selftests/support/vm/parameters.sh
. "$top/selftests/support/vm/parameters.sh"

build_guest 6.12

# Latch DB7-DB4 and RS at each fall of E, and replay the bytes into a 16x4.
decode()
{
	awk '
		$1 == "base" { base = $2 }
		$(NF - 1) != "set" { next }
		{ line = $(NF - 2) - base; falls = line == 21 && pin[21] && !$NF; pin[line] = $NF }
		!falls { next }
		{ byte = byte % 16 * 16 + pin[6] + 2 * pin[13] + 4 * pin[19] + 8 * pin[26] }
		++pulses % 2 { next }
		pin[20] { ram[address++] = sprintf("%c", byte) }
		!pin[20] && byte >= 128 { address = byte - 128 }
		END {
			split("0 64 16 80", start)
			for (row = 1; row <= 4; row++)
				for (i = start[row]; i <= start[row] + 16; i++)
					printf "%s", (i == start[row] + 16 ? "|" : i in ram ? ram[i] : " ")
		}'
}

# boot OVERLAY: run the job with that line in config.txt.
boot()
{
	cp "$(find "$kernel/usr/lib" -name bcm2837-rpi-3-b.dtb)" "$job/tree.dtb"
	apply_overlay "$job/tree.dtb" "$1"
	# Remove the Bluetooth node, which would claim the UART that the console uses.
	fdtput -r "$job/tree.dtb" "$(fdtget "$job/tree.dtb" /__symbols__ uart0)/bluetooth"

	GUEST_TIMEOUT=300 run_job -M raspi3b >"$job/log" || fail "$(cat "$job/log")"
}

the_edges_spell_the_text()
{
	new_job <<-'END'
		set -e
		echo 'ENV{MODALIAS}=="of:*winstar*", RUN{builtin}+="kmod load"' >/etc/udev/rules.d/80-load.rules
		/lib/systemd/systemd-udevd --daemon
		udevadm trigger --action=add --sysname-match=winstar-lcd
		udevadm settle
		echo 0 >/sys/class/misc/lcd/refresh_period_ms
		: >/dev/lcd
		mount -t tracefs tracefs /sys/kernel/tracing
		cd /sys/kernel/tracing
		echo 1 >events/gpio/gpio_value/enable
		printf 'Hello from a\nRaspberry Pi 3\n  under QEMU\n0123456789abcdef' >/dev/lcd
		sed -n 's/.*GPIOs \([0-9]*\)-.*pinctrl-bcm2835.*/base \1/p' /sys/kernel/debug/gpio
		cat trace
		grep -E '\|(data|rs|enable) ' /sys/kernel/debug/gpio | sed 's/^/held/'
		for pin in 20 36; do
			/kselftest/lcd/lcdctl setup --pins $pin,2,3,4,5,7 --size 16x2 2>&1 || true
		done
	END
	boot winstar-lcd,model=wh1604a
	same "$(grep -E '^base|gpio_value' "$job/log" | decode)" \
		'Hello from a    |Raspberry Pi 3  |  under QEMU    |0123456789abcdef|'
	same "$(grep -c '^held.* out ' "$job/log")" 6
	contains "$(grep ^lcdctl "$job/log")" 'GPIO 20 is held by "rs"'
	contains "$(grep ^lcdctl "$job/log")" 'from 0 to 27'
}

# The share of the time for which the backlight's pin is high, from the edges on it.
the_dimmer_sets_the_duty_cycle()
{
	new_job <<-'END'
		set -e
		/sbin/insmod /pwm-gpio.ko
		/sbin/insmod /pwm_bl.ko*
		modprobe winstar-lcd
		echo 0 >/sys/class/misc/lcd/refresh_period_ms
		lcdctl light 25%
		mount -t tracefs tracefs /sys/kernel/tracing
		cd /sys/kernel/tracing
		echo 1 >events/gpio/gpio_value/enable
		sleep 2
		echo 0 >events/gpio/gpio_value/enable
		cat trace
		printf '\033[L-' >/dev/lcd
		sleep 0.1
		grep 'gpio-[0-9]* (GPIO18 ' /sys/kernel/debug/gpio
	END
	add_modules drivers/pwm/pwm-gpio pwm_bl
	boot winstar-lcd,pwm,pin_bl=18
	# The median is not moved by the pauses of a busy host.
	high_us=$(awk '/gpio_value/ { now = $(NF - 4) * 1e6; if (!$NF && rose) print int(now - rose)
		rose = $NF ? now : 0 }' "$job/log" | sort -n | awk '{ us[NR] = $1 } END { print us[int(NR / 2)] }')
	echo "high for $high_us of 4000 us"
	at_most 500 "$high_us"
	at_most "$high_us" 1500
	grep -q 'GPIO18 .*winstar-lcd-pwm.* out lo' "$job/log" || fail "$(tail -n 5 "$job/log")"
}

run the_edges_spell_the_text
run the_dimmer_sets_the_duty_cycle

finish
