#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The preview in a terminal, for which tmux stands, and its keys.

# shellcheck source=selftests/lcdctl/preview.sh
. "${top:?}/selftests/lcdctl/preview.sh"

terminal()
{
	tmux -u -S "$tmp/tmux" "$@"
}

terminal_has()
{
	contains "$(terminal capture-pane -p)" "$1"
}

# open_terminal COMMAND
open_terminal()
{
	terminal new-session -d -x 80 -y 24 "$1"
	trap 'terminal kill-server' EXIT
}

# preview_pages TEXT: TEXT is a format for printf.
preview_pages()
{
	# shellcheck disable=SC2059
	printf "$1" >"$tmp/lcd.pages"
	open_terminal "exec lcdctl --preview 20x4 status --file $tmp/lcd.pages"
}

# types TEXT KEY...: after those keys, the terminal has that text.
types()
{
	text=$1
	shift
	terminal send-keys "$@"
	soon terminal_has "$text"
}

# The number of times that the preview's command has gone to sleep, or been put aside for another.
switches()
{
	server=$(terminal display-message -p '#{pane_pid}')
	read -r player _ <"/proc/$server/task/$server/children" || true
	awk '/ctxt_switches/ { count += $2 } END { print count }' "/proc/$player/status"
}

# A key of the page opens an edit, which must find the preview and this lcdctl.
the_arrow_keys_and_enter_are_the_keys()
{
	lcdctl set t=21.5
	preview_pages "$(sed 's/temp:w1_slave_temp/var:t/; s/%/%%/g' \
		"$top/selftests/saved/format-3/thermostat.pages")"
	soon terminal_has '│21.5°C        set --│'
	types '│Set point ' Enter

	# While the edit is open, the pages look once a second at what covers them.
	before=$(switches)
	sleep 2
	at_most $(($(switches) - before)) 100

	types 16.5 Up Up Up
	types '│21.5°C      set 16.5│' Enter
	lcdctl set t=3
	soon terminal_has '│Frost! '
}

an_edit_keeps_what_it_shows()
{
	lcdctl set goal=21.5
	open_terminal 'lcdctl --preview 16x2 edit goal --range 15..25; cat'
	soon terminal_has '>21.5│'
	for degrees in 22.5 23.5 24.5; do
		types ">$degrees│" Up
	done
	terminal send-keys Enter
	soon sh -c 'lcdctl get goal | grep -qx 24.5'
}

an_edit_that_cannot_be_kept_says_so()
{
	: >"$XDG_STATE_HOME"
	open_terminal 'lcdctl --preview 16x2 edit goal --range 15..25; echo "status $?"; cat'
	soon terminal_has '>15│'
	types '│Not kept ' Up Enter
	soon terminal_has 'status 1'
	same "$(lcdctl get goal)" 16
}

the_greenhouse_has_its_menu()
{
	lcdctl set t=21.5
	preview_pages "$(sed 's/temp:w1_slave_temp/var:t/g; s/%/%%/g' "$RECIPES/greenhouse.pages")"
	soon terminal_has '│Highest       21.5°C│'
	types '│>Frost at      [4.0]│' Enter + Enter + +
	types '│>Frost at        4.0│' Enter
	types '│21.5°C      set 12.0│' h Enter
	soon grep -qx 4.0 "$XDG_STATE_HOME/lcdctl/frost"
}

# a_setting_says_on_the_glass FOLDER NOTICE VALUE: a file is in the way of that folder.
a_setting_says_on_the_glass()
{
	lcdctl set --keep n=1
	preview_pages 'page\n---\n{menu:M}n {edit:n=1:0..9}'
	soon terminal_has '│page '
	types '│>n [2] ' Enter Enter Up
	rm -r "${tmp:?}/$1"
	: >"$tmp/$1"
	types "│$2 " Enter
	soon terminal_has "│>n $3 "
}

# run_by_a_key COMMAND: Select runs that. The key 3 then shows that the pages still take keys.
run_by_a_key()
{
	echo "$1" >"$tmp/command"
	printf 'page {var:done}{key:select:sh %s}{key:3:lcdctl set done=yes}' "$tmp/command" >"$tmp/pages"
	open_terminal "lcdctl --preview 20x4 status --file $tmp/pages 2>$tmp/log"
	soon terminal_has '│page '
	terminal send-keys Enter
}

the_first_error_of_a_key_is_a_notice()
{
	run_by_a_key 'printf "\n\033[31mfirst {host}\nsecond\n" >&2; exit 1'
	soon terminal_has '│first {host}        │'
	soon terminal_has '│page '
	contains "$(cat "$tmp/log")" second
}

# makes_no_notice COMMAND: a notice would swallow the second key.
makes_no_notice()
{
	run_by_a_key "touch $tmp/begun; $1"
	soon test -e "$tmp/begun"
	sleep 0.5
	types '│page yes ' 3
}

# That shell runs the script, or becomes it.
a_keys_shell_leads_its_session()
{
	run_by_a_key "echo \$PPID \$\$ \$(cut -d ' ' -f 6 /proc/self/stat) >$tmp/ids; exit 3"
	soon grep -q 'a key ended with status 3' "$tmp/log"
	read -r parent own session <"$tmp/ids"
	contains " $parent $own " " $session "
}

# The command would not survive a write to a closed pipe. A second window keeps the terminal up.
a_keys_command_can_clean_up_as_the_pages_end()
{
	run_by_a_key "trap 'sleep 0.5; echo stopping >&2; touch $tmp/off; exit' TERM; touch $tmp/on; sleep 99"
	soon test -e "$tmp/on"
	terminal new-window cat
	terminal send-keys -t :0 C-c
	soon test -e "$tmp/off"
}

what_a_key_leaves_running_can_still_log()
{
	makes_no_notice "(until [ -e $tmp/go ]; do sleep 0.1; done; echo late >&2) & :"
	touch "$tmp/go"
	soon grep -qx late "$tmp/log"
}

# A press that comes too early answers nothing, so this tries again.
answers_the_alarm()
{
	terminal_has '│Alarm ' && terminal send-keys 3
	sleep 0.7
	terminal_has '│>One '
}

an_alarm_over_a_menu_has_the_keys()
{
	preview_pages 'page{key:select:lcdctl menu One Two}\n---\n{alarm:var:a}Alarm'
	soon terminal_has '│page '
	types '│>One ' Enter
	lcdctl set a=1
	soon terminal_has '│Alarm '
	soon answers_the_alarm
	sleep 0.6
	types '│>Two ' Down
}

a_menu_under_run_has_the_keys()
{
	# shellcheck disable=SC2016
	echo 'echo "chose $(lcdctl menu One Two Three)"; read -r line; echo "read $line"; cat' >"$tmp/ask"
	open_terminal "lcdctl --preview 20x4 run sh $tmp/ask"
	soon terminal_has '│>One '
	types '│>Three ' Down Down
	types '│chose Three ' Enter
	types '│read hi ' hi Enter
}

other_keys_do_nothing()
{
	open_terminal 'lcdctl --preview 16x2 keys >/dev/tty; cat'
	soon types_briefly select Enter
	types right DC PPage F5 F1 M-3 Right
	same "$(terminal capture-pane -p | grep -E '^[a-z0-9]+$' | uniq | xargs)" 'select right'
}

there_are_keys_for_a_long_press_and_the_knob()
{
	preview_pages '{var:did}{key:select:lcdctl set did=short}{key:hold-select:lcdctl set did=long}
{key:down:lcdctl set did=clockwise}{key:up:lcdctl set did=anticlockwise}'
	soon terminal_has '│-- '
	types '│long ' h Enter
	types '│short ' Enter
	types '│clockwise ' +
	types '│anticlockwise ' -
}

# The up arrow is typed until the menu moves, since the shell has the terminal for a moment.
the_keys_work_after_ctrl_z_and_fg()
{
	open_terminal 'bash --norc'
	types '│>One ' 'lcdctl --preview 16x2 menu One Two' Enter
	types Stopped C-z
	terminal send-keys 'clear; fg' Enter
	soon types_briefly '│>Two ' Up
}

types_briefly()
{
	terminal send-keys "$2"
	within 2 terminal_has "$1"
}

run the_arrow_keys_and_enter_are_the_keys
run an_edit_keeps_what_it_shows
run an_edit_that_cannot_be_kept_says_so
run the_greenhouse_has_its_menu
run a_setting_says_on_the_glass state 'Not kept after a' 2
run a_setting_says_on_the_glass run 'Not changed: see' --
run the_first_error_of_a_key_is_a_notice
run_each makes_no_notice 'exit 1' 'echo a warning >&2'
run a_keys_shell_leads_its_session
run a_keys_command_can_clean_up_as_the_pages_end
run what_a_key_leaves_running_can_still_log
run an_alarm_over_a_menu_has_the_keys
run a_menu_under_run_has_the_keys
run other_keys_do_nothing
run there_are_keys_for_a_long_press_and_the_knob
run the_keys_work_after_ctrl_z_and_fg

finish
