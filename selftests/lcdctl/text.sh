#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The commands that show text, their input and their options.

# shellcheck source=selftests/lcdctl/preview.sh
. "${top:?}/selftests/lcdctl/preview.sh"

# reads INPUT TEXT COMMAND...: INPUT is a format for printf.
reads()
{
	input=$1
	shift
	# shellcheck disable=SC2059
	env printf "$input" | previews "$@"
}

is_told_of_its_encoding()
{
	# shellcheck disable=SC2059
	env printf "$1" | lcdctl --preview 16x2 "$2" >/dev/null 2>"$tmp/said" || true
	contains "$(cat "$tmp/said")" --encoding
}

a_long_line_does_not_end_a_stream()
{
	{ head -c 70000 /dev/zero | tr '\0' x && printf '\nnext\n'; } | previews next show --follow
}

a_line_past_the_limit_is_refused()
{
	tr '\0' x </dev/zero | is_refused 'longer than 65536 bytes' show
}

a_megabyte_of_marks_takes_one_cell()
{
	{ printf e && yes "$(printf '\314\201')" | tr -d '\n' | head -c 60000 && echo; } >"$tmp/marks"
	for _ in $(seq 17); do cat "$tmp/marks"; done | previews 'é|é|é|é' log
}

logs_after_a_hole()
{
	{ head -c 5001 /dev/zero && printf 'first\nsecond\n'; } | previews 'first|second' log
}

the_preview_has_the_panels_glyphs_and_stand_ins()
{
	size=16x2 previews 'Привет 21°C' --rom cyrillic show 'Привет 21°C'
	grep -q ' ° ▄▀▀▄' "$tmp/picture"
	size=16x2 previews 'ąćęłńśźżo' show ąćęłńśźżó
}

draws_big_digits()
{
	size=$1 previews "$2" show --big 12:40
}

lists_as_json()
{
	lcdctl --preview 20x4 list --json | sed -n '/^\[/,/\]$/p' | python3 -c 'import json, sys
display, = json.load(sys.stdin)
assert (display["columns"], display["rows"], display["rom"]) == (20, 4, "ascii"), display'
}

# completes WORDS EXPECTED
completes()
{
	# shellcheck disable=SC2016
	same "$(bash -c '. "$0"; COMP_WORDS=(lcdctl $1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
		"$(complete -p lcdctl | sed "s/.*-F \([^ ]*\).*/\1/")" lcdctl "${COMP_WORDS[-1]}"
		echo "${COMPREPLY[*]}"' \
		"$top/packaging/lcdctl.bash" "$1")" "$2"
}

help_is_a_command()
{
	same "$(lcdctl help)" "$(lcdctl --help)"
	same "$(lcdctl help show)" "$(lcdctl show --help)"
}

run reads 'a\033(B\033[m\033]0;title\ab\033]8;;link\033\\c\033[2 q\033=d\033' abcd show
run reads '\033]Ra\033]P1ff0000b' ab show
for input in 'one\r\rtwo' '\357\273\277one\r\n\r\ntwo\r\n' 'one\r\r\n\r\r\ntwo'; do
	run reads "$input" 'one||two' show
done
run reads '\377\376\026\004\r\000\n\000\n\001' 'Ж|Ċ' show --encoding UTF-16
run reads '\306\363\352\n' Жук show --encoding cp1251
run reads '\261\262\nx\203' 'ｱｲ|x?' --rom a00 log --encoding shift_jis
run is_told_of_its_encoding '\377\376h\000i\000' show
run is_told_of_its_encoding 'a\000b\000' log
run is_told_of_its_encoding 'caf\351' show
run a_long_line_does_not_end_a_stream
run a_line_past_the_limit_is_refused
run a_megabyte_of_marks_takes_one_cell
run logs_after_a_hole
run previews '      -5°C|      -.5' show -5°C --center -.5
run previews '-|-hot-' show - -- -hot-
run the_preview_has_the_panels_glyphs_and_stand_ins
run draws_big_digits 16x2 '  ▌ ⚌▌•▐▂▌▐▔▌|  ▌▐▂ •  ▌▐▂▌'
run draws_big_digits 20x4 '  ▌ ▔▌ ▐ ▌▐▔▌|  ▌ ▂▌•▐▂▌▐ ▌|  ▌▐  •  ▌▐ ▌|  ▌▐▂    ▌▐▂▌'
run previews 'Power|>Back| Restart' menu --run --title Power Back Restart=false
run lists_as_json
run completes sta 'start status'
run completes 'edit --cho' --choices
run previews '₇ ₆ ₅' show '🔥 ⚡ 💧'
run previews 'x' --rom A00 show x
run help_is_a_command

run is_refused "no command 'shout'" shout
run is_refused "try 'lcdctl show --help'" show --bold x
run is_refused ambiguous show --fo 2 x
run is_refused 'give a whole number' show --for soon x
run is_refused 'needs one line' show --big 1 2
run is_refused "cannot convert from 'runes'" log --encoding runes
for text in -hot- -x --help-me; do
	run is_refused 'put -- before text' show "$text"
done
run is_refused 'has no row 3' show --row 3 x
run is_refused 'from that row on' show --row 2 a b
run is_refused 'leave out --row' show --row 1 --for 2 x
run is_refused 'add --for' show --id volume x
run is_refused 'for standard input' show --follow x
run is_refused 'put quotes around' show Hello big world
run is_refused "try 'lcdctl status --file x.pages'" status x.pages
run is_refused "try 'lcdctl light 50%'" light 50
run is_refused 'takes no -d' show -d /dev/lcd hi
run refused 'put --preview before the command' lcdctl status --preview 20x4
run is_refused 'as in 15..25' edit goal --range 25
run refused 'give a size' lcdctl --preview 99x9 show x

finish
