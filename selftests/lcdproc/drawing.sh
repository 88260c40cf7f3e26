#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What LCDd's clients draw, judged by the simulated glass.

# shellcheck source=selftests/lcdproc/lcdd.sh
. /lcdproc/lcdd.sh

is_lit()
{
	contains "$(look "$rig" picture)" 'backlight on'
}

# draws_text_bars_and_icons RIG ROM SIZE
draws_text_bars_and_icons()
{
	panel "$1" "$2"
	serve Device=/dev/lcd
	connect
	contains "$(cat "$tmp/replies")" "wid ${3%x*} hgt ${3#*x} cellwid 5 cellhgt 8"

	# The a00 ROM's degree sign is a kana mark.
	degree=°
	[ "$2" != a00 ] || degree=ﾟ
	widget string '1 1 "CPU 47\260C"'
	widget string '1 2 "Bj\366rk"'
	widget hbar '7 2 13'
	widget icon '11 1 HEART_FILLED'
	widget icon '12 1 CHECKBOX_ON'
	widget vbar '15 2 11'
	soon shows_dots "CPU 47${degree}C  ♥☒  ▃|Björk ██▌     █"

	tell 'backlight off'
	soon has light=0 colour=000000
	tell 'backlight on'
	soon is_lit
	says
}

# bars_are_exact ROM: one of each width and height, in two goes since there are eight glyphs.
bars_are_exact()
{
	panel "$SMALL" "$1"
	serve Device=/dev/lcd
	connect
	for dots in 1 2 3 4 5; do
		widget hbar "$((2 * dots)) 1 $dots"
	done
	widget hbar '1 2 79'
	soon shows ' ▏ ▍ ▌ ▊ █|███████████████▊'
	remove_widgets
	for dots in 1 2 3 4 5 6 7 8 9; do
		widget vbar "$dots 2 $dots"
	done
	soon shows '        ▁|▁▂▃▄▅▆▇██'
}

# icons GLASS NAME...: two cells apart.
icons()
{
	glass=$1 column=1
	shift
	for name; do
		widget icon "$column 1 $name"
		column=$((column + 2))
	done
	soon shows_dots "$glass"
	remove_widgets
}

draws_every_icon()
{
	panel "$SMALL" "$1"
	serve Device=/dev/lcd
	connect
	icons '█ ♡ ♥ ↑ ↓ ← →' BLOCK_FILLED HEART_OPEN HEART_FILLED ARROW_UP ARROW_DOWN ARROW_LEFT \
		ARROW_RIGHT
	icons '□ ☒ ▣ ▶ ◀ …' CHECKBOX_OFF CHECKBOX_ON CHECKBOX_GRAY SELECTOR_AT_LEFT \
		SELECTOR_AT_RIGHT ELLIPSIS
	icons '■ ⏸ ▶ ◀ ▶▶◀◀' STOP PAUSE PLAY PLAYR FF FR
	icons '⏭ ⏮ ●' NEXT PREV REC
}

the_heart_beats()
{
	panel "$SMALL"
	serve Device=/dev/lcd
	connect
	tell 'screen_set s -heartbeat on'
	for heart in ♥ ♡ ♥; do
		within 10 shows_dots "               $heart"
	done
}

# digits GLASS DIGIT...: side by side, as lcdproc's clock has them.
digits()
{
	glass=$1 column=1
	shift
	for digit; do
		widget num "$column $digit"
		column=$((column + 3))
	done
	soon shows_dots "$glass"
	remove_widgets
}

draws_digits_on_two_rows()
{
	panel "$SMALL" "$1"
	serve Device=/dev/lcd
	connect
	digits '▐▔▌  ▌ ⚌▌ ⚌▌▐▂▌•|▐▂▌  ▌▐▂  ▂▌  ▌•' 0 1 2 3 4 10
	digits '▐⚌ ▐⚌  ▔▌▐⚌▌▐⚌▌| ▂▌▐▂▌  ▌▐▂▌ ▂▌' 5 6 7 8 9
}

draws_digits_on_four_rows()
{
	panel "$LARGE"
	serve Device=/dev/lcd
	connect
	digits '▐▔▌ ▔▌▐ ▌|▐ ▌ ▂▌▐▂▌•|▐ ▌▐    ▌•|▐▂▌▐▂   ▌' 0 2 4 10
}

draws_digits_on_one_row()
{
	panel wh1601l_gpio4
	serve Device=/dev/lcd
	connect
	digits ' 4  2 :' 4 2 10
}

# The glass is read as the ROM "ascii", so whatever is right there needs no particular ROM.
the_raw_rom_gets_glyphs_and_then_stand_ins()
{
	panel "$SMALL" raw
	LCD_ROM=ascii
	serve Device=/dev/lcd
	connect
	widget string '1 1 "47\260C Bj\366rk"'
	widget hbar '1 2 7'
	soon shows '47°C Björk|█▍'
	widget string '4 2 "\340\341\371\372\354\355"'
	soon shows '47°C Björk|█▍ àáùúii'
}

shows_the_cursor()
{
	panel "$LARGE"
	serve Device=/dev/lcd
	connect
	tell 'screen_set s -cursor under -cursor_x 20 -cursor_y 4'
	soon has cursor=1 blink=0 at=19,3
	tell 'screen_set s -cursor block -cursor_x 2 -cursor_y 1'
	soon has cursor=0 blink=1 at=1,0
	tell 'screen_set s -cursor off'
	soon has cursor=0 blink=0
}

# decodes CHARSET BYTES GLASS
decodes()
{
	panel "$SMALL"
	serve Device=/dev/lcd "Charset=$1"
	connect
	widget string "1 1 \"$2\""
	widget string '16 1 !'
	soon shows "$3"
}

# LCDd counts bytes as cells, and this row has 30 bytes.
a_row_of_utf8_is_whole()
{
	panel "$SMALL" cyrillic
	serve Device=/dev/lcd Charset=UTF-8
	connect
	widget string '1 1 "Ждёшь южный гимн"'
	soon shows 'Ждёшь южный гимн'
}

a_clients_bytes_stay_text()
{
	panel "$LARGE"
	serve Device=/dev/lcd
	connect
	widget string '1 1 "\033[L-\033c\014\010\001\177\2332J"'
	widget string '1 2 "a\\nb\\rc\\td%%s"'
	# What would be UTF-8 is two letters of Latin-1.
	widget string '1 3 "\303\251"'
	widget string '1 4 end'
	soon shows '?[L-?c?????2J|a b c d%s|Ã©|end'
	has light=1
}

widgets_off_the_glass_are_cut()
{
	panel "$SMALL"
	serve Device=/dev/lcd
	connect
	widget string "15 1 $(printf '%0900d' 0)"
	widget icon '2147483647 1 FF'
	widget icon '0 1 FF'
	widget icon '1 3 PLAY'
	widget hbar '14 2 2147483647'
	widget vbar '3 2 2000000'
	widget vbar '99 99 9'
	widget num '17 8'
	soon shows '▶ █           00|  █          ███'
}

# shows_dots_like PATTERN: an extended regular expression, for the glass as shows_dots names it.
shows_dots_like()
{
	glass_with_dots | grep -qE "$1" || fail "no '$1' in '$(glass_with_dots)'"
}

# runs_lcdproc RIG ROM MEMORY CLOCK: patterns for its page of the memory, and for its large 12:34.
runs_lcdproc()
{
	panel "$1" "$2"
	serve Device=/dev/lcd
	start lcdproc -f M
	within 10 shows_dots_like "$3"
	kill $!
	date -s 12:34:00 >/dev/null
	start lcdproc -f K
	within 10 shows_dots_like "$4"
}

a_bar_that_is_not_set_covers_no_text()
{
	panel "$SMALL"
	serve Device=/dev/lcd
	connect
	widget string '1 1 Mem'
	tell 'widget_add s across hbar' 'widget_add s up vbar'
	widget string '1 2 done'
	soon shows 'Mem|done'
	tell 'widget_set s across 1 1 2'
	soon shows '▍em|done'
}

a_still_screen_costs_no_bus_time()
{
	panel "$SMALL"
	echo 0 >"$sysfs/refresh_period_ms"
	serve Device=/dev/lcd
	connect
	widget icon '1 1 CHECKBOX_ON'
	soon shows_dots ☒
	control forget
	sleep 3
	counted bytes=0
}

# A released manual printed this, so it must go on working.
the_curses_recipe_still_works()
{
	panel "$LARGE"
	printf '%s\n' '[server]' DriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/ Driver=curses \
		Foreground=yes '[curses]' Size=20x4 DrawBorder=no TopLeftX=0 TopLeftY=0 UseACS=no \
		>"$tmp/lcd.conf"
	start env TERM=winstar-lcd COLUMNS=20 LINES=4 LCDd -c "$tmp/lcd.conf" >/dev/lcd 2>"$tmp/log"
	soon shows_part 'LCDproc Server'
	start lcdproc -f M >/dev/null 2>&1
	within 10 shows_part Free
}

for rom in a00 cyrillic; do
	run draws_text_bars_and_icons "$SMALL" $rom 16x2
	run draws_text_bars_and_icons "$LARGE" $rom 20x4
	run draws_text_bars_and_icons "$PLATE" $rom 16x2
	run bars_are_exact $rom
	run draws_every_icon $rom
	run draws_digits_on_two_rows $rom
done
run draws_digits_on_four_rows
run draws_digits_on_one_row
run the_heart_beats
run the_raw_rom_gets_glyphs_and_then_stand_ins
run shows_the_cursor
run decodes CP1251 '\306\350\353\230' 'Жил?           !'
run decodes UTF-8 '\320\226e\314\201\377x\320' 'Жé?x           !'
run a_row_of_utf8_is_whole
run a_clients_bytes_stay_text
run widgets_off_the_glass_are_cut
memory='^M +[0-9.]+M .*%.*[|]S ' clock=' ▌ ⚌▌.* ⚌▌▐▂▌.*[|] +▌▐▂ .* ▂▌  ▌'
run runs_lcdproc "$SMALL" cyrillic "$memory" "$clock"
run runs_lcdproc "$PLATE" a00 "$memory" "$clock"
run runs_lcdproc "$LARGE" a00 '^██ .*[0-9]M Totl.*[0-9]M Free' '▌ ▔▌.* ▔▌▐ ▌.*[|] +▌ ▂▌.* ▂▌▐▂▌'
run a_bar_that_is_not_set_covers_no_text
run a_still_screen_costs_no_bus_time
run the_curses_recipe_still_works

finish
