# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
#
# The owner of the panel $rig, who answers the questions of lcdctl setup by looking at its glass.
# These variables hold what an owner knows without looking:
#
#   bus       the I2C bus that the panel is on, if there are several
#   label     that of its GPIO chip, if it is not the rig's name
#   backpack  no, if it has I2C built in
#   volts     its supply
#   board     the name on its back
#   part      its part number, if it has one
#   typed     what to type for each pin and size, with | between the answers

yes_if()
{
	if ("$@") 2>/dev/null; then echo y; else echo n; fi
}

# The rows that setup has printed last must fill the glass from edge to edge.
is_filled_as_told()
{
	[ "$(look "$rig" picture | sed -n 's/^│\(.*\)│$/    \1/p')" = \
		"$(awk '/should show this/ { rows = "" } /^    [1-4]-/ { rows = rows $0 "\n" }
			END { printf "%s", rows }' "$tmp/said")" ]
}

# Only the clones of the plate have a coloured light that is not their backlight.
is_lit()
{
	case $rig,$(look "$rig" state) in
	*keypad_plate,*' light=0 '* | *' light=0 '*' colour=000000 '*) return 1 ;;
	esac
}

# is_my_panel QUESTION
is_my_panel()
{
	case ${backpack:-yes},$1 in
	yes,*'no backpack'* | no,*'a backpack'*) return 1 ;;
	esac
	echo "$1" | grep -q " on bus ${bus:-[0-9]*} "
}

# Print the answer to the question that $tmp/said ends with. Fails if it ends with none.
answer()
{
	case $(tail -n 1 "$tmp/said") in
	'Is 0x'*' on bus '*'(y/n) ') yes_if is_my_panel "$(tail -n 1 "$tmp/said")" ;;
	*'written to. (y/n) ' | *'Save '*'(y/n) ' | 'Keep a status'*'(y/n) ') echo y ;;
	'I2C is off'*'(y/n) ' | 'Drive those'*'(y/n) ' | 'Delete that'*'(y/n) ') echo y ;;
	'Part number? '*) echo "${part:-}" ;;
	'Run the pages as'*) echo none ;;
	'Is it the RGB kind'*) yes_if [ "${rig%_mono}" = "$rig" ] ;;
	*'GPIO chip? ') sed -n "s/ (${label:-sim_$rig})$//p" "$tmp/said" ;;
	*'5 V? ') echo "$volts" ;;
	*'Hello? (y/n) ') yes_if shows Hello ;;
	*'backlight on'*'(y/n) ') yes_if is_lit ;;
	'Which is it? '*) echo "$board" ;;
	'Does it? (y/n) ') yes_if is_filled_as_told ;;
	'Which number? ')
		sed -n "s/^    \([1-5]\)) $(look "$rig" glass | cut -d' ' -f2) .*/\1/p" "$tmp/said" |
			grep . || echo 5
		;;
	'How many'*'] ' | 'GPIO for'*'? ' | 'GPIO for'*'] ')
		echo "${typed%%|*}"
		typed=${typed#*|}
		;;
	*'(y/n) ') echo n ;;
	*) return 1 ;;
	esac
}

# answer_by_eye COMMAND...: the command runs lcdctl setup, and must succeed. Sets $said.
answer_by_eye()
{
	rm -f "$tmp/answers"
	mkfifo "$tmp/answers"
	: >"$tmp/said"
	"$@" >"$tmp/said" 2>&1 <"$tmp/answers" &
	length=0 answered=0 answers=0
	while sleep 0.2 && [ -e /proc/$!/fd ] && [ $answers -lt 40 ]; do
		# A question is complete once the output has stopped growing.
		before=$length length=$(wc -c <"$tmp/said")
		if [ "$length" = "$before" ] && [ "$length" != "$answered" ] && answer; then
			answered=$length answers=$((answers + 1))
		fi
	done >"$tmp/answers"
	wait $! || fail "$(cat "$tmp/said")"
	said=$(cat "$tmp/said")
}

by_eye()
{
	answer_by_eye lcdctl setup "$@"
}
