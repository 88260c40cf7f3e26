#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The 40x4, the OLEDs, the ST7032, the AiP31068, SPI and the MCP23008.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

sends_only_changes()
{
	attach "$1"
	LCD_ROM=$(cat "$sysfs/character_rom")
	export LCD_ROM
	send 'żąś\n12:00'
	control forget
	send '\fżąś\n12:01'
	shows 'żąś|12:01'
	counted bytes=2

	control forget
	sleep 9
	[ "$(count bytes)" -gt 30 ]
	counted clears=0 display_offs=0 changes=0 morphs=0
}

# heals RIG FAULT...: inject a hundredth of $FAULTS, then more until each kind of fault has had an
# effect. The panel must recover from each.
heals()
{
	attach "$1"
	shift
	campaign "$rig" "$lcd" $((${FAULTS:-1000} / 100)) $((${SEED:-1} * 100 + cases)) \
		instruction ddram power "$@"
}

each_half_has_eight_glyphs()
{
	attach wh4004_pcf
	export LCD_ROM=ascii
	send 'ąćęł\nńśźż\nĄĆĘŁ\nŃŚŹŻ'
	shows 'ąćęł|ńśźż|ĄĆĘŁ|ŃŚŹŻ'
}

the_halves_share_one_cursor()
{
	attach wh4004_gpio4
	send '\e[LC\e[2;40H'
	has cursor=1 at=39,1
	send '\e[3;1H'
	has cursor=1 at=0,2
	send '\e[?8004ha\nb\nc\e[H'
	shows '|a|b|c'
	has cursor=1 at=0,0
}

both_halves_are_read_back()
{
	attach wh4004_busy4
	send 'a\nb\nc\nd'
	control ddram 0 88
	echo 1 >"$sim/harm_lower"
	control ddram 0x40 88
	shows 'X|b|c|X'
	sleep 9
	shows 'a|b|c|d'
	same "$(cat "$sysfs/readback_errors")" 2
}

# selects_the_font RIG ROM BITS TEXT
selects_the_font()
{
	export LCD_ROM="$2"
	attach "$1"
	has font=0
	echo "$2" >"$sysfs/character_rom"
	send "$4"
	shows "$4"
	has font="$3"
	[ "$(look "$rig" picture | wc -l)" -le 8 ] || fail "a glyph was drawn"
}

four_lines_have_no_western_font()
{
	attach oled_pcf
	refused 'Invalid argument' sh -c "echo european >$sysfs/character_rom"
	same "$(cat "$sysfs/character_rom")" a00
}

# Probe must recover an OLED that an earlier boot left in graphics mode, or between two nibbles.
an_oled_restarts_warm()
{
	attach "$1"
	for pulses in 1 2 3; do
		unbind
		control instruction 0x1f
		for _ in $(seq "$pulses"); do
			sleep 0.02
			control pulse
		done
		bind
		send 'one\ntwo'
		shows 'one|two'
	done
}

contrast_is_settable()
{
	attach wo1602g_100k
	send text
	has contrast=4
	control forget
	echo 7 >"$sysfs/contrast"
	sleep 0.1
	has contrast=7
	shows text
	counted clears=0 changes=0
	# From 10 up, the glass would get over 5.6 V.
	same "$(cat "$sysfs/max_contrast")" 9
	for contrast in 10 32 64; do
		refused 'out of range' sh -c "echo $contrast >$sysfs/contrast"
	done
	same "$(cat "$sysfs/contrast")" 7
}

# works_at_5v RIG: the simulator counts a booster that is on at 5 V as a breach.
works_at_5v()
{
	attach "$1"
	send text
	shows text
	has contrast=20
}

names_the_step_for_a_panel_at_3v3()
{
	attach wo1602g_no_booster
	send text
	shows ''
	contains "$(logged)" 'At 3.3 V the panel stays blank: add booster to its overlay line'
}

names_no_step_for_a_described_5v_supply()
{
	works_at_5v supplied_wo1602g
	same "$(logged)" ''
}

a_described_contrast_is_lowered()
{
	attach overdriven
	has contrast=9
	same "$(logged)" 'a contrast of 32 would overdrive the glass: using 9'
}

# no_rom_is_assumed RIG ROM
no_rom_is_assumed()
{
	attach "$1"
	same "$(cat "$sysfs/character_rom")" "$2"
	same "$(dmesg | grep -c "no character ROM is named, so using $2")" 1
}

only_some_chips_have_a_contrast()
{
	attach aip31068_100k
	[ -e "$sysfs/rows" ]
	[ ! -e "$sysfs/contrast" ]
}

a_bad_spi_line_is_an_error()
{
	attach wh1604a2_spi
	echo 1 >"$sim/gpio_fails"
	refused 'Input/output error' send_aloud text
	echo 0 >"$sim/gpio_fails"
	sleep 2
	shows text
}

# shellcheck disable=SC2086
run_each sends_only_changes $OTHER_WIRINGS
for wiring in wh4004_gpio4 weh001602_gpio4 oled_gpio8; do
	run heals $wiring stray_pulse lost_pulse
done
for wiring in wh4004_pcf oled_pcf wh1604a_mcp; do
	run heals $wiring stray_pulse cut
done
run_each heals wh1604a2_spi oled_spi
run heals wo1602g_100k cut
run heals aip31068_400k cut

run each_half_has_eight_glyphs
run the_halves_share_one_cursor
run both_halves_are_read_back

run selects_the_font weh001602_gpio4 ws0010-russian 2 'Жизнь'
run selects_the_font oled_gpio8 european 3 'çéÅ'
run selects_the_font oled_spi ws0010-western1 1 'éà'
run four_lines_have_no_western_font
run_each an_oled_restarts_warm weh001602_gpio4 oled_gpio8 oled_pcf

run contrast_is_settable
run works_at_5v wo1602g_5v
run names_the_step_for_a_panel_at_3v3
run names_no_step_for_a_described_5v_supply
run a_described_contrast_is_lowered
run only_some_chips_have_a_contrast
run no_rom_is_assumed no_rom ascii
run no_rom_is_assumed size_and_no_rom ascii
run no_rom_is_assumed hd_16x2 raw
run no_rom_is_assumed weh001602_gpio4 a00
export LCD_ROM=ascii
on=wo1602g_100k
run gives 'ąćęłńśź\e[LF' 'ąćęłńśz' code0=05 tall=0
on=st7032_400k
run gives 'ąćęłńśźż' 'ąćęłńśźż' contrast=32
on=st7032_tuned
run gives 'ąć' 'ac' contrast=24
run a_bad_spi_line_is_an_error

finish
