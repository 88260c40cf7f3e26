#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The shipped overlays on QEMU's Raspberry Pi 3, with the real GPIO and I2C drivers and udev.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

# shellcheck source=selftests/support/vm/parameters.sh
. "$top/selftests/support/vm/parameters.sh"

build_guest 6.12

fetch_qemu()
{
	say "Downloading QEMU from Debian trixie"
	merge_usr
	# shellcheck disable=SC2046
	unpack trixie "$host_arch" $(closure trixie "$host_arch" qemu-system-arm |
		grep -vE '^(ipxe-|qemu-system-data)')
}

# Debian 12's QEMU has no I2C on its Raspberry Pi, so run Debian 13's with its own libraries.
use_qemu_with_i2c()
{
	cached trixie/qemu fetch_qemu
	libraries=$(echo "$cache"/trixie/qemu/usr/lib/*-linux-gnu)
	export QEMU_MODULE_DIR="$libraries/qemu"
	loader=$(echo "$libraries"/ld-linux-*)
	QEMU="$loader --library-path $libraries $cache/trixie/qemu/usr/bin/$QEMU"
}

# The decoders below print "RS VALUE" for each nibble or byte that a controller would take.

# From the kernel's trace: DB7-DB4 and RS at each fall of E.
nibbles_on_gpio()
{
	awk '
		$1 == "base" { base = $2 }
		$(NF - 1) != "set" { next }
		{ line = $(NF - 2) - base; falls = line == 21 && pin[21] && !$NF; pin[line] = $NF }
		falls { print pin[20] + 0, pin[6] + 2 * pin[13] + 4 * pin[19] + 8 * pin[26] }'
}

# sent_to ADDRESS: from QEMU's trace, "start" for each I2C message, and each of its bytes.
sent_to()
{
	sed -n "s/.*i2c_event start(addr:$1).*/start/p; s/.*i2c_send send(addr:$1) data://p" \
		"$job/trace" | while read -r byte; do
		[ "$byte" = start ] && echo start || echo $((byte))
	done
}

# Each byte is the state of a backpack's port: RS, R/W, E, the light, and DB4-DB7.
nibbles_on_a_port()
{
	awk '$1 == "start" { next }
		int(was / 2) % 4 == 2 && $1 % 8 < 4 { print was % 2, int(was / 16) }
		{ was = $1 }'
}

# Bit 6 of a control byte is RS. Bit 7 says that it is for one byte, and not for all the rest.
bytes_after_control_bytes()
{
	awk '$1 == "start" { control = -1; next }
		control < 0 { control = $1; next }
		{ print int(control / 64) % 2, $1; if (control >= 128) control = -1 }'
}

# pair_nibbles WIDTH: the controller starts with that bus width, and Function Set changes it.
pair_nibbles()
{
	awk -v width="$1" '
		width == 4 && (waiting = !waiting) { high = $2; next }
		{ byte = width == 4 ? high * 16 + $2 : $2 * 16; print $1, byte }
		!$1 && int(byte / 32) == 1 { width = byte >= 48 ? 8 : 4 }'
}

# glass COLUMNS: replay the bytes into a panel of four rows, and print those.
glass()
{
	awk -v columns="$1" '
		$1 && address < 128 {
			ram[address++] = sprintf("%c", $2)
			address = address == 40 ? 64 : address == 104 ? 0 : address
		}
		$1 { next }
		$2 == 1 { split("", ram) }
		$2 == 1 || $2 == 2 { address = 0 }
		$2 >= 64 { address = $2 >= 128 ? $2 - 128 : 128 }
		END {
			for (row = 0; row < 4; row++) {
				start = row % 2 * 64 + int(row / 2) * columns
				for (i = start; i < start + columns; i++)
					printf "%s", i in ram ? ram[i] : " "
				printf "|"
			}
		}'
}

# boot 'OVERLAY...' QEMU_OPTION...: run the job with those lines in config.txt.
boot()
{
	cp "$(find "$kernel/usr/lib" -name bcm2837-rpi-3-b.dtb)" "$job/tree.dtb"
	for overlay_line in $1; do
		apply_overlay "$job/tree.dtb" "$overlay_line"
	done
	shift
	# Remove the Bluetooth node, which would claim the UART that the console uses.
	fdtput -r "$job/tree.dtb" "$(fdtget "$job/tree.dtb" /__symbols__ uart0)/bluetooth"

	GUEST_TIMEOUT=300 run_job -M raspi3b "$@" >"$job/log" || fail "$(cat "$job/log")"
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
			/kselftest/lcd/lcdctl setup --yes --pins $pin,2,3,4,5,7 --size 16x2 2>&1 || true
		done
	END
	boot winstar-lcd,model=wh1604a
	grep -E '^base|gpio_value' "$job/log" >"$job/trace"
	same "$(nibbles_on_gpio <"$job/trace" | pair_nibbles 4 | glass 16)" \
		'Hello from a    |Raspberry Pi 3  |  under QEMU    |0123456789abcdef|'
	same "$(grep -c '^held.* out ' "$job/log")" 6
	contains "$(grep ^lcdctl "$job/log")" 'GPIO 20 is held by "rs"'
	contains "$(grep ^lcdctl "$job/log")" 'from 0 to 27'
}

# The console's UART, on GPIO 32 and 33 in QEMU, stands in for a sound card that holds a pin.
a_pin_of_another_device_is_named()
{
	new_job <<-'END'
		modprobe winstar-lcd
		dmesg
		ls /dev/lcd* || true
	END
	boot "winstar-lcd,$1=32"
	grep -q 'pin gpio32 already requested by .*serial; cannot claim for winstar-lcd' "$job/log"
	grep -q "/dev/lcd\*: No such file" "$job/log"
}

# gives_its_pins_back PARAMETERS
gives_its_pins_back()
{
	new_job <<-'END'
		set -e
		modprobe winstar-lcd
		/sbin/rmmod winstar_lcd
		echo "claimed $(cat /sys/kernel/debug/pinctrl/*/pinmux-pins | grep -c winstar)"
		modprobe winstar-lcd
		ls /dev/lcd
		dmesg | grep -E 'not freeing|valid maps|already requested' || echo 'no complaint'
	END
	boot "winstar-lcd,$1"
	contains "$(cat "$job/log")" 'claimed 0'
	contains "$(cat "$job/log")" 'no complaint'
}

# An EEPROM at each address only serves to acknowledge.
the_i2c_bytes_spell_the_text()
{
	new_job <<-'END'
		set -e
		/sbin/insmod /i2c-bcm2835.ko*
		modprobe winstar-lcd messages=N
		cd /sys/bus/i2c/devices
		for display in *-0027/misc/lcd* *-003c/misc/lcd*; do
			node=/dev/${display##*/}
			printf '\fstale text\nthat\nmust\ngo' >$node
			printf '\f%s on\ni2c-bcm2835\n\n0123456789abcdefghij' $(cat $display/model) >$node
			sleep 0.1
			printf '\033[3;3Hunder QEMU' >$node
			echo "errors $(cat $display/bus_errors)"
		done
	END
	add_modules i2c-bcm2835
	use_qemu_with_i2c
	eeprom=at24c-eeprom,rom-size=256,bus=i2c-bus.1
	boot 'winstar-lcd-i2c,backpack,model=wh2004 winstar-lcd-i2c' \
		-trace 'i2c_*' -D "$job/trace" \
		-device "$eeprom,address=0x27" -device "$eeprom,address=0x3c"
	same "$(grep ^errors "$job/log" | xargs)" 'errors 0 errors 0'
	same "$(sent_to 0x27 | nibbles_on_a_port | pair_nibbles 8 | glass 20)" \
		'wh2004 on           |i2c-bcm2835         |  under QEMU        |0123456789abcdefghij|'
	same "$(sent_to 0x3c | bytes_after_control_bytes | glass 16)" \
		'wh1604a2 on     |i2c-bcm2835     |  under QEMU    |0123456789abcdef|'
}

# The share of the time for which the backlight's pin is high, from the edges on it. The
# dimmer's drivers come late, so the display's probe is deferred at first.
the_dimmer_sets_the_duty_cycle()
{
	new_job <<-'END'
		set -e
		modprobe winstar-lcd
		/sbin/insmod /pwm_bl.ko*
		/sbin/insmod /pwm-gpio.ko
		timeout 30 sh -c 'until [ -e /dev/lcd ]; do sleep 0.1; done'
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

# Debian has the driver for the backlight, and none for the PWM below that.
a_missing_dimmer_is_named()
{
	new_job <<-'END'
		/sbin/insmod /pwm_bl.ko*
		modprobe winstar-lcd
		dmesg
	END
	add_modules pwm_bl
	boot winstar-lcd,pwm
	contains "$(cat "$job/log")" 'the kernel lacks its driver, such as pwm-gpio'
}

run the_edges_spell_the_text
run_each a_pin_of_another_device_is_named pin_d6 pin_rw pin_bl
run_each gives_its_pins_back model=wh1602 model=wh4004,eight_bit,pin_rw=16,pin_bl=18
run the_i2c_bytes_spell_the_text
run the_dimmer_sets_the_duty_cycle
run a_missing_dimmer_is_named

finish
