#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The ROM tables against sources that the driver does not use. All other tests read the
# driver's own tables, so they prove the look-up and not the rows.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

cached "$host_suite/luma" unpack "$host_suite" "$host_arch" python3-luma.lcd python3-luma.oled

# luma lcd|oled FONT: "CHARACTER CODE" in hex, for each entry of that library's table.
luma()
{
	awk -v font="$2" '/\{ +# .*FONT/ { chosen = $3 == font }
		chosen && $1 ~ /^0x.*:$/ { print toupper(substr($1, 3, 4) " " substr($2, 3, 2)) }' \
		"$cache/$host_suite/luma/usr/lib/python3/dist-packages/luma/$1/const.py"
}

# from_code FIRST: the same for the UTF-8 text on standard input, whose codes count up from there.
from_code()
{
	iconv -f UTF-8 -t UTF-16BE | od -An -v -tx2 --endian=big -w2 |
		awk -v code=$(($1)) '{ printf "%s %02X\n", toupper($1), code++ }'
}

# The half-width katakana are where JIS X 0201 has them.
katakana()
{
	# shellcheck disable=SC2046,SC2059
	printf "$(printf '\\%o' $(seq 161 223))" | iconv -f SHIFT_JIS -t UTF-8 | from_code 0xa1
}

# A second, model-labelled transcription of the Russian letters.
russian()
{
	printf БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя | from_code 0xa0
	printf ДЦЩдфцщ | from_code 0xe0
}

# agrees ROM LEAST DIFFERENT SOURCE...: the table and the output of SOURCE must give the same
# code to at least LEAST characters, and must differ on exactly the characters DIFFERENT.
agrees()
{
	rom=$1 least=$2 different=$3
	shift 3
	"$@" | awk 'NR == FNR { codes[$1] = codes[$1] " " $2; next }
		split($0, row, "\t") && row[4] == "exact" && substr(row[2], 3) in codes {
			print index(codes[substr(row[2], 3)], substr(row[1], 3)) ? "" : row[3] }' \
		- "$top/selftests/support/lib/rom/$rom.tsv" >"$scratch/rows"
	at_most "$least" "$(grep -c '^$' "$scratch/rows")"
	same "$(tr -d '\n' <"$scratch/rows")" "$different"
}

run agrees a00 75 '' luma lcd A00
run agrees a00 63 '' katakana
run agrees a02 130 '' luma lcd A02
run agrees st7032 63 '' katakana
run agrees cyrillic 47 '' russian
run agrees ws0010-russian 47 '' russian
run agrees ws0010-russian 50 '' luma oled FT10
run agrees ws0010-western1 70 '' luma oled FT01
# For these four, our table follows the chart in Winstar's datasheet.
run agrees european 80 'Ø´Ξγ' luma oled FT11

finish
