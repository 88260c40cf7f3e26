#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Every cell of every model, on every wiring.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

# Each cell gets a character that differs from those near it,
# in one write and then cell by cell.
every_cell()
{
	attach "$1"
	read -r rows <"$sysfs/rows"
	read -r columns <"$sysfs/columns"
	# shellcheck disable=SC2016
	pattern='BEGIN {
		for (i = 0; i < rows * columns; i++) {
			cell = cells ? rows * columns - 1 - i : i
			if (cells)
				printf "\033[Lx%dy%d;", cell % columns, cell / columns
			else if (i && i % columns == 0)
				printf "%s", gap
			code = 33 + (first + cell) % 85
			printf "%c", code < 92 ? code : code + 5
		}
	}'
	set -- -v rows="$rows" -v columns="$columns"

	awk "$@" -v first=0 -v gap='\n' "$pattern" >"$lcd"
	shows "$(awk "$@" -v first=0 -v gap='|' "$pattern")"
	awk "$@" -v first=1 -v cells=1 "$pattern" >"$lcd"
	shows "$(awk "$@" -v first=1 -v gap='|' "$pattern")"
	has lit=1
	same "$(look "$rig" picture | grep -c '^│')" "$rows"

	send '\e[LG30102040810111f15;\f\3\e[L-\e[LC'
	shows ₃
	has glyph3=0102040810111f15 lit=0 cursor=1 at=1,0
	at_most "$(count hold_ns)" 10100000

	case $rig in
	*busy*) [ "$(count reads)" -gt 0 ] ;;
	*) counted reads=0 inputs=0 ;;
	esac
}

# is RIG MODEL COLUMNS ROWS ROM LABEL: the rig's sysfs attributes must have these values.
is()
{
	attach "$1"
	shift
	same "$(cd "$sysfs" && cat model columns rows character_rom label | xargs)" "$*"
}

# A clone at half the datasheet's slowest clock.
slow_clone()
{
	plug "$1"
	echo 95000 >"$sim/clock_hz"
	bind
	send 'slow but sure\e[LIagain'
	shows again
}

# suits RIG HZ: min_oscillator_hz must default to HZ, and a controller at HZ must lose no text.
suits()
{
	plug "$1"
	echo "$2" >"$sim/clock_hz"
	bind
	same "$(cat "$sysfs/min_oscillator_hz")" "$2"
	send '%s\n' 0123456789abcdef 0123456789abcdef
	send '\fslow\e[LIbut sure'
	shows 'but sure'
}

a_slow_panel_is_cured_at_run_time()
{
	plug wh1602_gpio4
	echo 10000 >"$sim/clock_hz"
	bind
	send 'slow but sure'
	[ "$(look "$rig" glass)" != 'slow but sure' ]
	echo 10000 >"$sysfs/min_oscillator_hz"
	sleep 1
	shows 'slow but sure'
	broke busy
	may_have_broken address
	send '\fand stays so'
	shows 'and stays so'

	refused 'out of range' sh -c "echo 140 >$sysfs/min_oscillator_hz"
	refused 'out of range' sh -c "echo 0 >$sysfs/min_oscillator_hz"
	refused 'Invalid argument' sh -c "echo slow >$sysfs/min_oscillator_hz"
	same "$(cat "$sysfs/min_oscillator_hz")" 10000
}

# with_the_busy_flag RIG HZ: a driver that polls the busy flag must work with a controller at HZ,
# with no change to min_oscillator_hz.
with_the_busy_flag()
{
	plug "$1"
	echo "$2" >"$sim/clock_hz"
	bind
	send '%s\n' 0123456789abcdef 0123456789abcdef 0123456789abcdef
	send '\f'
	send '\e[LIany\nclock'
	shows 'any|clock'
}

for model in wh1601l wh1602 wh1604a wh2002l; do
	run_each every_cell ${model}_gpio4 ${model}_gpio8 ${model}_busy4 ${model}_busy8 ${model}_pcf
done
for bus in 400k unknown smbus bytes short 20k; do
	run_each every_cell wh1604a2_$bus pcf_$bus
done
run_each every_cell wh1604a2_100k pcf_data_first pcf_e_first pcf_e_last pcf_reversed \
	any_20x4 any_20x2 any_40x2 hd_16x1 hd_16x2 hd_20x2 hd_40x2 hd_16x4 hd_16x4_8 hd_20x4 \
	hd_buffer hd_expander
# shellcheck disable=SC2086
run_each every_cell $OTHER_WIRINGS wh0802_gpio4 wh2004_gpio4 wh2402_gpio4 wh4002_gpio4 \
	lcd1602_gpio4 lcd2004_gpio4 wh4004_busy4 fast_spi weh002004_gpio4 st7032_400k st7032_5v \
	aip31068_100k mcp_400k mcp_bytes software_spi oled_software_spi

run is lcd2004_gpio4 lcd2004 20 4 ascii
run is wh4004_pcf wh4004 40 4 ascii
run is oled_spi ws0010 20 4 a00
run is wh1601l_gpio4 wh1601l 16 1 cyrillic
run is wh1602_pcf wh1602 16 2 cyrillic
run is wh1604a_gpio8 wh1604a 16 4 cyrillic
run is wh2002l_gpio4 wh2002l 20 2 cyrillic
run is wh1604a2_100k wh1604a2 16 4 cyrillic front panel
run is any_20x4 wh-parallel 20 4 raw
run is any_20x2 wh-rw1063 20 2 raw
run is hd_16x2 hd44780 16 2 raw
run is a00_rom wh1602 16 2 a00

run_each slow_clone slow_gpio slow_pcf slow_rw1063
for wiring in lcd1602_gpio4 hd_16x2 hd_20x2 hd_expander wh1602_pcf any_40x2; do
	run suits $wiring 115000
done
run suits wh1602_gpio4 190000
run suits pcf_400k 190000
run suits pcf_unknown 190000
run suits wh1604a2_400k 380000
run a_slow_panel_is_cured_at_run_time
# Around 115 kHz, the flag falls just as it is first read.
for hz in 100000 110000 115000 120000 125000 350000; do
	run with_the_busy_flag wh1604a_busy4 $hz
	run with_the_busy_flag wh1604a_busy8 $hz
done

finish
