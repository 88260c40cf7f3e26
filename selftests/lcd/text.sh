#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# UTF-8, the ROMs, and the characters that the driver draws.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

every_row()
{
	attach wh1602_gpio8
	echo "$1" >"$sysfs/character_rom"
	rom-rows "$rig" "$lcd" "$1"
}

# like_clean SAVED CLEAN: the two inputs give the same panel.
like_clean()
{
	attach wh1604a_gpio4
	send "$2"
	clean=$(look "$rig" picture)
	send "\\f$1"
	same "$(look "$rig" picture)" "$clean"
}

# A moon with a dot below takes six bytes, which is the most for one cell.
the_largest_screen_reads_back()
{
	attach wh4004_gpio4
	row=$(for _ in $(seq 40); do printf '\360\237\214\231\314\243'; done)
	printf '%s\n' "$row" "$row" "$row" "$row" | tee "$tmp/text" >"$lcd"
	cmp "$tmp/text" "$lcd"
}

# reads INPUT TEXT: TEXT has | for each newline.
reads()
{
	attach wh1602_gpio4
	send "$1"
	same "$(tr '\n' '|' <"$lcd")" "$2"
}

a_byte_a_write()
{
	attach wh1602_gpio4
	printf 'Ёж 5° е\314\210\360\237\230\200!' | dd bs=1 of="$lcd" 2>/dev/null
	shows 'Ёж 5° ё?!'
}

the_ninth_stands_in()
{
	attach wh1602_gpio4
	send 'ąćęłńśźżŁ'
	shows 'ąćęłńśźżL'
	send '\fŁ'
	shows Ł
	counted morphs=0
}

a_freed_slot_is_used_at_once()
{
	attach wh1602_gpio4
	send 'ąćęłńśźżŁ\rx'
	shows 'xćęłńśźżŁ'
	counted morphs=0
}

# Whole sets of drawn characters replace each other, with and without a clear.
no_character_turns_into_another()
{
	attach "$1"
	for text in 'ąćęłńśźż' '\rĄĆĘŁŃŚŹŻ' '\f▁▂▃▄▅▆▇{' '\r\e[LG7;żźśńłęć '; do
		send "$text"
	done
	shows 'żźśńłęć'
	counted morphs=0
}

a_drawn_glyph_makes_way()
{
	attach wh1602_gpio4
	send 'ą'
	has code0=07
	send '\e[LG71f;\7'
	shows 'ą₇'
	counted morphs=0
}

raw_codes_belong_to_the_open_file()
{
	attach wh1602_gpio4
	exec 3>"$lcd"
	printf '\e%%@' >&3
	send б
	printf '\262\320\261' >&3
	has code0=b2 code1=b2 code2=d0 code3=b1
}

changing_the_rom_redraws()
{
	attach wh1602_gpio4
	send 'ä°'
	echo a00 >"$sysfs/character_rom"
	sleep 0.01
	has code0=e1 code1=df
	refused 'Invalid argument' sh -c "echo koi8 >$sysfs/character_rom"
	same "$(cat "$sysfs/character_rom")" a00
}

# on_rom ROM INPUT TEXT: the glass names a ROM code by its first exact character.
on_rom()
{
	export LCD_ROM="$1"
	attach wh1602_gpio4
	echo "$1" >"$sysfs/character_rom"
	send "$2"
	shows "$3"
}

with_tput()
{
	attach wh1604a_gpio4
	export TERM=winstar-lcd
	for step in reset_state junk clear 'cup 1 3' A cuu1 B 'cud 2' C 'hpa 9' 'vpa 3' D 'cub 3' E \
		home 'cuf 2' F el cvvis cnorm; do
		# shellcheck disable=SC2086
		case $step in
		reset_state) tput rs1 ;;
		junk | ?) printf %s $step ;;
		*) tput $step ;;
		esac >"$lcd"
	done
	shows '  F|   A|     C|       E D'
	has cursor=1 blink=0 at=3,0 light=1
	tput civis >"$lcd"
	has cursor=0
}

run_each every_row cyrillic a00 a02 ascii european

on=wh1602_gpio4
run gives 'Привет 21°C' 'Пpивeт 21°C' code0=a8 code1=70 glyph7=0c12120c00000000
run gives '\\{|}~ Єї ў' '\{|}~ Єї ў' code0=07 glyph7=0010080402010000
run gives 'a😀b中c👍🏽d👨‍👩‍👧e🇺🇦f❤️g🙂‍↔️' 'a?b?c?d?e?f♥g?'
run gives '\377a\320ж\342\202ж\200b' '█a�жЩ�ж�b' code2=d0
run gives '\300\257\355\240\200\364\220!' 'чЭ�Б���!' code0=c0 code2=ed code5=f4
run gives 'a\342\202' 'aЩ�' code2=82
run gives '\320\n\266' '�|ж'
run gives '\e%%@\320\261\e%%Gб' '�Яб'
run gives '\e[LG0;\e[LG1;\e[LG2;\e[LG3;\e[LG4;\e[LG5;\6ąę' '₆ąe'
run gives '\e[LG0;\e[LG1;\e[LG2;\e[LG3;\e[LG4;\e[LG5;\e[LG6;\e[LG7;\e[?3Gąę' 'ąe' code0=03
run gives '\e[LG0;\e[LG1;\e[LG2;\e[LG3;\e[LG4;\e[LG5;\e[LG6;\e[LG7;\e[?Gąę' 'ąę'
run gives '\e[LG0;\e[LG1;\e[LG2;\e[LG3;\e[LG4;\e[LG5;\e[LG6;\e[LG7;\e[LIąę' 'ąę'
# Curly double quotes are plain ones, unless the ROM has its own.
run gives '„so” «so»' '„so” «so»'
on=a00_rom
run gives '“so” „so”' '"so" "so"'
on=hd_16x2
run gives 'б\\\177' '�Я¥�' code0=d0 code2=5c code3=7f

run on_rom cyrillic '▶ ♪ Song ⏸ ✓\n███▌' '▶ ♪ Song ⏸ ✓|███▌'
run on_rom cyrillic 'μg/m³ CO₂ Ω ℃ ±' 'µg/m³ CO₂ Ω ℃ ±'
run on_rom ascii 'Příliš žluťoučký' 'Příliš žluťoučký'
run on_rom cyrillic 'Ђорђе\nΚαλημέρα' 'Ђopђe|Kαληµέρα'
run on_rom a00 'データ ラジオ\nひらがな' 'ﾃﾞｰﾀ ﾗｼﾞｵ|ﾋﾗｶﾞﾅ'
run on_rom a02 'žąЉ' 'žąЉ'
run on_rom ascii 'ąćęłńśźż▶\n┌─┐' 'ąćęłńśźz▶|+-+'

run like_clean 'one\r\ntwo\r\n' 'one\ntwo\n'
run like_clean 'one\ntwo' 'one\ntwo\n'
run like_clean '\357\273\277Привет' 'Привет'
run like_clean 'и\314\206 е\314\210 e\314\201!' 'й ё é!'
run like_clean '5\302\240kg\342\200\257!' '5 kg !'
run like_clean 'it\342\200\231s \342\200\230so\342\200\231' "it's 'so'"
run like_clean 'a–b—c−d‑e' 'a-b-c-d-e'
run like_clean '\e[01;32mok\e[0m \e(B\e[m!' 'ok !'

run the_largest_screen_reads_back
run reads 'Ёж 5°' 'Ёж 5°           |                |'
run reads 'Привет\n中😀\0\377\200' 'Привет          |中😀�█�           |'
run reads 'a\302\233b' 'a?b             |                |'
run reads 'ab\e[LR' ' ab             |                |'

run a_byte_a_write
run the_ninth_stands_in
run a_freed_slot_is_used_at_once
run_each no_character_turns_into_another wh1602_gpio4 wh1604a2_100k
run a_drawn_glyph_makes_way
run raw_codes_belong_to_the_open_file
run changing_the_rom_redraws
run with_tput

finish
