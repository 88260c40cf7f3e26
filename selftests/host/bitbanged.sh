#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The kernel's own i2c-gpio and spi-gpio, with the simulator on their lines.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

build_guest 6.12

# on_a_cpu SHIFT: run the cases on standard input, where an instruction takes 2^SHIFT ns.
on_a_cpu()
{
	new_cases <<-END
		for module in i2c-algo-bit i2c-gpio spi-bitbang spi-gpio; do
			[ ! -e /\$module.ko* ] || insmod /\$module.ko*
		done

		works()
		{
			attach "\$1"
			echo 0 >"\$sysfs/refresh_period_ms"
			takes_a_frame 1
			suspend_and_resume
			takes_a_frame 5
			same "\$(cat "\$sysfs/bus_errors")" 0
		}
		$(cat)
	END
	add_modules i2c-algo-bit i2c-gpio spi-bitbang spi-gpio
	run_cases -icount "shift=$1,sleep=off"
}

run on_a_cpu 3 <<-'END'
	heals_after_a_refused_byte()
	{
		attach "$1"
		echo 25 >"$sim/cut"
		takes_a_frame 1
		same "$(cat "$sysfs/bus_errors")" 1
	}

	an_absent_panel_is_an_error()
	{
		attach "$1"
		echo 1 >"$sim/silent"
		refused 'No such device' send_aloud text
	}

	keys_are_read()
	{
		attach plate_i2c_gpio
		timeout 5 dd if="$(keys_node)" bs=24 count=1 of="$tmp/event" 2>/dev/null &
		sleep 0.5
		press up
		wait $!
		# The type, the code and the value of the event: EV_KEY, BTN_DPAD_UP and a press.
		same "$(od -An -j16 -N6 -tu2 "$tmp/event" | xargs)" '1 544 1'
	}

	run_each works pcf_i2c_gpio rw1063_i2c_gpio plate_i2c_gpio rw1063_spi_gpio oled_spi_gpio
	run_each heals_after_a_refused_byte pcf_i2c_gpio rw1063_i2c_gpio
	run an_absent_panel_is_an_error pcf_i2c_gpio
	run keys_are_read
END
run on_a_cpu 0 <<-'END'
	spi_gpio_is_too_fast()
	{
		attach rw1063_spi_gpio
		send 'some text'
		unbind
		broke spi-clock
		may_have_broken busy data-setup select-hold
	}

	posted_writes_keep_the_clock()
	{
		plug "$1"
		echo 25 >"$sim/posted_gap_ns"
		bind
		takes_a_frame 1
	}

	run spi_gpio_is_too_fast
	run_each works rw1063_lines oled_lines pcf_i2c_gpio rw1063_i2c_gpio
	run_each posted_writes_keep_the_clock rw1063_lines oled_lines
END

finish
