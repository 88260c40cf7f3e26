#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Real text is legible on ROMs that lack its letters, and each arrow points the right way.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

need make gcc gettext
cached "$host_suite/text" unpack "$host_suite" "$host_arch" apt bash coreutils unicode-data
data=$cache/$host_suite/text/usr/share
make -s -C "$top/selftests/unit" OUTPUT="$scratch" "$scratch/differences"
export LC_ALL=C.UTF-8

# Each letter, and a letter or digit that can be read as it, in either case. They are
# model-labelled, and are written out here so that the driver's own table is not the judge.
CYRILLIC='аa б6 вb гr ґr еe ёe з3 иu йu ѝu кk мm нh оo пn рp сc тt уy хx ч4 шw ьb іi їi'
GREEK='αa βb γy γr εe ζz ηn ηh θ0 ιi κk μu μm νv νn οo πn ρp ςs τt υu υy χx ωw'
GREEK="$GREEK άa έe ήn ήh ίi ϊi ΐi όo ύu ύy ϋu ΰu ώw άα έε"
# These have the same shape in both alphabets, so the font draws them once.
SAME_SHAPE='гγ пπ фφ γг κк μµ πп φф ёë їï'

# words LANGUAGE: its words in the programs' messages, with nothing but a space between them.
words()
{
	for catalogue in "$data/locale/$1"/LC_MESSAGES/*.mo; do
		msgunfmt "$catalogue" | msgcat -t UTF-8 --no-wrap -
	done 2>/dev/null | grep -oP '[\p{Cyrillic}\p{Greek}]+' | tr '\n' ' '
}

# is_legible LANGUAGE ROM COLUMNS ROWS PERCENT: on at least that share of the screens, each letter
# is drawn in one of its cases, or has its look-alike.
is_legible()
{
	[ -e "$scratch/$1" ] || words "$1" >"$scratch/$1"
	"$scratch/differences" "$2" "$3" "$4" <"$scratch/$1" | sed 's/.*/\L&/' |
		sed -E "s/(.)\\1 //g; s/($(echo "$CYRILLIC $GREEK $SAME_SHAPE" | tr ' ' '|')) //g" \
		>"$scratch/left"
	screens=$(wc -l <"$scratch/left")
	legible=$(grep -c '^$' "$scratch/left")
	echo "$legible of $screens screens"
	at_most 400 "$screens"
	at_most $((screens * $5)) $((legible * 100))
}

# named PATTERN: the symbols whose names in Unicode match, one after the other.
named()
{
	grep -P "^[^;]*;(?=[^;]*\\b(ARROW|ARROWS|ARROWHEAD|HARPOON)\\b)$1[^;]*;S" \
		"$data/unicode/UnicodeData.txt" | while IFS=';' read -r code _; do
		env printf "\\U$(printf %08x "0x$code")"
	done
}

# arrows PATTERN ARROW: each of those symbols is shown as that arrow.
arrows()
{
	named "$1" | "$scratch/differences" ascii 1 1 >"$scratch/arrows"
	at_most 8 "$(wc -l <"$scratch/arrows")"
	same "$(grep -v -e '^$' -e "^.$2 \$" "$scratch/arrows")" ''
}

for rom in ascii a00; do
	for language in ru uk bg el; do
		run is_legible $language $rom 16 2 100
		run is_legible $language $rom 20 4 95
	done
done

run arrows '' '[←→↑↓↔↕↖↗↘↙↻↵🔀🔁♥]'
run arrows '(BLACK |WHITE |HEAVY |LONG )?LEFTWARDS' ←
run arrows '(BLACK |WHITE |HEAVY |LONG )?RIGHTWARDS' →
run arrows '(BLACK |WHITE |HEAVY |LONG )?UPWARDS' ↑
run arrows '(BLACK |WHITE |HEAVY |LONG )?DOWNWARDS' '[↓↵]'
run arrows 'NORTH WEST' ↖
run arrows 'NORTH EAST' ↗
run arrows 'SOUTH EAST' ↘
run arrows 'SOUTH WEST' ↙

finish
