#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The control bytes and escapes, mainline's and ours.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

FULL=0123456789abcdef

flashes()
{
	attach "$1"
	send '\e[L-\e[L*'
	sleep 3
	send '\e[L*\e[L+\e[L-'
	sleep 3.6
	has light=1
	sleep 0.8
	has light=0
	send '\e[L*\e[L+'
	sleep 4.5
	has light=1
}

# The parser does not buffer an escape sequence, so one of 100,000 bytes must work too.
overlong()
{
	attach wh1602_gpio4
	{
		printf 'a%b' "$1"
		head -c 100000 /dev/zero | tr '\0' "$2"
		printf '%bb' "$3"
	} >"$lcd"
	shows "$4"
}

# Each kind of bus has its own way to send these.
for on in $WIRINGS; do
	run gives "$on\\e[LIa\\e[LF\\e[Ln\\e[Lf\\e[LN\\e[Lb\\e[LR\\e[L+\\nb" ' a| b' \
		lines=2 tall=0 cursor=1 blink=0 at=2,1 light=1
done

on=wh1604a_gpio4
run gives 'a\nb\nc\nd\ne' 'e|b|c|d'
run gives 'long text\rab\n' 'ab'
run gives "$FULL\\n$FULL-dropped\\nx" "$FULL|$FULL|x"
run gives 'abc\rx' 'xbc'
run gives 'abc\b\b' 'a'
run gives 'a\nb\b\b\bc' 'a|c'
run gives 'abc\r\ty' ' yc'
run gives 'a\nb\e[LL\fc' 'c'
run gives 'a\nb\e[2Jc' 'c'
run gives 'ab\nc\e[Hx' 'xb|c'
run gives 'ab\e[LR\e[Hx' ' xb'
run gives '\0\7\13\16\17' '₀₇₃₆₇' code2=0b
run gives 'a\e[Ldb' '' display=0
run gives 'a\e[Ldb\e[LD' 'ab' display=1
run gives 'a\e[LC' 'a' cursor=1 blink=0 at=1,0
run gives '\e[LC\e[LB\e[Lc' '' cursor=0 blink=1
run gives '\e[LB\e[Lb' '' blink=0
run gives "\\e[LC$FULL" "$FULL" at=15,0
run gives 'a\e[L-' a light=0
run gives 'a\e[L-\e[L+' a light=1
run gives 'abc\e[Ll\e[Llx\e[Lr\e[Lry' 'axc y'
run gives '\e[Llab' 'ab'
run gives 'ab\n\ncd\e[LL' 'b              c||d'
run gives 'abc\e[Lx1;\e[Lk\e[Lrx' 'a x'
run gives '\e[LF' '' tall=1
run gives 'a\nb\e[Ln' 'a' lines=1
run gives 'a\nb\e[Ln\e[LN' 'a|b' lines=2
run gives '\e[LG01f;a\e[LL\e[LF\e[Ld\e[LIb\0' 'b₀' cursor=1 blink=1 light=0 tall=0 \
	glyph0=1f00000000000000
run gives '\e[Lx3y2;a\e[Ly3;b\e[Lx00;c' '||   a|c   b'
run gives '\e[Ly1x2x5;a' '|     a'
run gives '\e[Lx16;a\e[Lx99;b\rc' 'c'
run gives '\e[Lx;a\e[Lx 1;b\e[Ly-1;c\e[Lx1z;d\e[L;e' 'abcde'
run gives 'a\e[LG7010204081011Ff0A;\7' 'a₇' glyph7=0102040810111f0a
run gives '\e[LG11111111111111111;\e[LG102030;' '' glyph1=0203111111111111
run gives '\e[LG2010101010101010199a;' '' glyph2=0101010101010101
run gives '\e[LG81f;a\e[LG;b' 'ab'
run gives 'a\e[Lx1\nb' 'a|b'

run gives '\e[3;5Ha\e[Ab\e[2Bc\e[6Dd\e[3Ce' '|     b|    a| d   ec'
run gives '\e[99;99Ha\e[99A\e[99Db\e[;3Hc' 'b c|||               a'
run gives 'abc\ndef\nghi\e[2;2H\e[J' 'abc|d'
run gives 'abc\ndef\nghi\e[2;2H\e[1J' '|  f|ghi'
run gives 'abc\e[3J' 'abc'
run gives 'abc\e[2D\e[K' 'a'
run gives 'abc\e[2D\e[1K' '  c'
run gives 'abc\e[2D\e[2Kx' ' x'
run gives '\e[?25h' '' cursor=1
run gives '\e[LC\e[LB\e[?25l' '' cursor=0 blink=0
run gives "\\e[?7h${FULL}wraps" "$FULL|wraps"
run gives "\\e[?7h$FULL\\nnext" "$FULL|next"
run gives "\\e[?7h\\e[4H${FULL}top" "top|||$FULL"
run gives "\\e[?7h\\e[?7l${FULL}gone" "$FULL"
run gives '\e[1;38;5;196ma\e[mb\e[38:2::1:2:3mc' 'abc'
run gives '\e(Ba\e]0;title\ab\e]8;;x\e\\c\e=d\e[?1047he\e[>0cf\e[Lzg' 'abcdefg'

on=wh1602_gpio4
run gives '\e[?8001h\rabc\nd' '             cba|               d'
run gives '\e[?8001h\rab\bc\e[?8001l\rd' 'd             ca'
run gives '\e[Lx5;\e[?8002habc' '  abc' shift_on_write=0
run gives "${FULL}hidden\\e[LL\\e[LL" 23456789abcdef
run gives "\\e[?8003h${FULL}hidden\\e[LL\\e[LL" 23456789abcdefhi
run gives '\e[?8003h\e[Lx39;zz\e[LR' z

on=wh1601l_gpio4
run gives "\\e[LI$FULL" "$FULL" lines=2
run gives "$FULL\\e[LL" 123456789abcdef
run gives '01234567\e[LC' 01234567 at=8,0
run gives 'one\ntwo' 'two'

run_each flashes wh1602_gpio4 wh1602_pcf
run overlong '\e[Lx' 0 '3;' 'a  b'
run overlong '\e[Lx' 9 ';' ab
run overlong '\e[' 9 C ab
run overlong '\e[' ';' m ab
run overlong '\e]' x '\a' ab
run overlong '\e[LG0' 1 ';' ab

finish
