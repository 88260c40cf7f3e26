#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The menus, graphs and night levels of the pages, from the contacts of a key to the glass. The
# engine's scenarios have their rules.
# shellcheck disable=SC2016

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh
# shellcheck source=selftests/support/lib/keys.sh
. ./lib/keys.sh
# shellcheck source=selftests/support/lib/pages.sh
. ./lib/pages.sh

SETTINGS='page\n---\n{menu:M}\nAbout\nGoal{fill}{edit:goal=12:5..30:0.5}\n'

# push CONTACT SECONDS
push()
{
	hold contacts "$1"
	sleep "$2"
	hold contacts
}

turn()
{
	echo "$2" >"$CONTACTS/$1"
	sleep 0.1
}

# is_kept NAME=VALUE: as the next boot would find it.
is_kept()
{
	rm -r /run/lcdctl
	same "$(lcdctl get)" "$1"
}

# An edit needs no glyph: the picture would list its dots.
edits_with_five_keys()
{
	export LCD_ROM="$1"
	attach adafruit_plate
	echo "$1" >"$sysfs/character_rom"
	start "$SETTINGS"
	same "$(lcdctl get goal)" 12
	press select down select up up
	shows ' About|>Goal     [13.0]'
	[ "$(look "$rig" picture | wc -l)" -le 8 ] || fail "a glyph was drawn"
	press select left
	shows page
	is_kept goal=13.0
}

edits_with_a_knob()
{
	plug contacts
	attach with_knob
	start "$SETTINGS"
	push 2 0
	turn clockwise 1
	push 2 0
	turn clockwise 9
	turn anticlockwise 2
	push 2 0
	shows ' About|>Goal       15.5'
	push 2 1
	shows page
	is_kept goal=15.5
}

edits_with_a_lone_button()
{
	plug contacts
	attach with_button
	start "$SETTINGS"
	for seconds in 1 0 1 0 1 0; do
		push 4 "$seconds"
	done
	shows ' Goal       12.5|>←'
	push 4 1
	shows page
	is_kept goal=12.5
}

# A menu is lit above text and a lock, keeps its keys from other programs, and yields to a notice.
is_an_own_screen()
{
	attach adafruit_plate
	start "$SETTINGS"
	press select
	(timeout 3 lcdctl keys >"$tmp/heard" &)
	hold_lock
	send 'text\e[L-'
	sleep 1.5
	press down
	shows ' About|>Goal         12'
	has lit=1
	same "$(cat "$tmp/heard")" ''

	(lcdctl show --for 1 Doorbell &)
	shows_after 0.3 Doorbell
	press up
	shows_after 1 ' About|>Goal         12'
	press left
	shows_after 0.2 text
	exec 3>&-
	shows_after 1.5 page
}

an_item_can_run_a_dialog()
{
	attach adafruit_plate
	start "page\\n---\\n{menu:M}\\nAsk{run:lcdctl menu One Two >$tmp/choice}"
	press select select
	shows_after 0.3 '>One| Two'
	press down select
	shows_after 0.3 '>Ask| ←'
	same "$(cat "$tmp/choice")" Two
}

# The mark has stood on its line for long enough, and the command has not been read again since.
runs_only_the_line_that_was_seen()
{
	attach adafruit_plate
	printf 'one\n$(touch /tmp/harm) "{host}\n' >"$tmp/list"
	: >"$tmp/ran"
	start "page\\n---\\n{menu:M}
{lines:every:600:cmd:cat $tmp/list}{run:echo \"\$LCDCTL_NUMBER \$LCDCTL_LINE\" >>$tmp/ran}"
	press select down select
	sleep 0.5
	sed -i 1d "$tmp/list"
	press select
	shows_after 0.2 'List changed, so|nothing was run'
	same "$(cat "$tmp/ran")" '2 $(touch /tmp/harm) "{host}'
	[ ! -e /tmp/harm ]
}

# graph_beside_degrees RIG ROM GLYPHS TEXT: the graph rises by one height each second.
graph_beside_degrees()
{
	export LCD_ROM="$2"
	attach "$1"
	echo "$2" >"$sysfs/character_rom"
	same "$(cat "$sysfs/glyph_count")" "$3"
	start '{graph:16:uptime}\n21°C'
	sleep 20
	shows_like "$4"
}

start_at_night()
{
	date -s 23:00 >/dev/null
	start '{night:22:00-07:00:10%%}page\n---\n{alarm:var:a}Alarm'
}

morning_comes()
{
	date -s 07:00 >/dev/null
	sleep 0.2
}

# dims_at_night RIG BY_DAY BY_NIGHT
dims_at_night()
{
	attach "$1"
	lcdctl light 80%
	start_at_night
	shows page
	has "$3"
	(lcdctl show --for 1 Doorbell &)
	sleep 0.5
	has "$2"
	sleep 1
	has "$3"
	morning_comes
	has "$2"

	date -s 23:00 >/dev/null
	sleep 0.2
	has "$3"
	kill -KILL "$pages"
	sleep 0.2
	has "$2"
}

a_night_never_raises_the_light()
{
	attach supplied_gpio
	lcdctl light 4%
	start_at_night
	has light=10
}

a_level_that_is_set_at_night_stays()
{
	attach supplied_gpio
	start_at_night
	lcdctl light 20%
	morning_comes
	has light=51
}

a_colour_that_is_set_at_night_is_dim()
{
	attach grove_rgb_v4
	start_at_night
	lcdctl light blue
	has colour=00001a
	after_setting a=1 Alarm
	has colour=ff0000
	after_setting a= page
	has colour=00001a
	morning_comes
	has colour=0000ff
}

a_level_with_no_owner_comes_off()
{
	attach supplied_gpio
	lcdctl light 80%
	start_at_night
	killall -STOP lcdctl
	killall -KILL lcdctl
	sleep 0.2
	has light=26
	lcdctl light on
	has light=204
}

run_each edits_with_five_keys ascii cyrillic a00 a02 european
run edits_with_a_knob
run edits_with_a_lone_button
run is_an_own_screen
run an_item_can_run_a_dialog
run runs_only_the_line_that_was_seen
run graph_beside_degrees wh1602_gpio4 ascii 8 '^(▁)+(▂)+(▃)+(▄)+(▅)+(▆)+(█)+\|21°C$'
run graph_beside_degrees wh1602_gpio4 a00 8 '^(▁)+(▂)+(▃)+(▄)+(▅)+(▆)+(▇)+(█)+\|21ﾟC$'
run graph_beside_degrees wo1602g_100k ascii 6 '^(▁)+(▂)+(▄)+(▆)+(█)+\|21°C$'
run dims_at_night supplied_gpio light=204 light=26
run dims_at_night grove_rgb_v4 colour=cccccc colour=1a1a1a
run dims_at_night adafruit_plate lit=1 lit=0
run a_night_never_raises_the_light
run a_level_that_is_set_at_night_stays
run a_colour_that_is_set_at_night_is_dim
run a_level_with_no_owner_comes_off

finish
