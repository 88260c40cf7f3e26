#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl run. The glass must show what tmux makes of the same output.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

mkdir -p /dev/pts
mount -t devpts devpts /dev/pts
export LCD_ROM=a02 LANG=C.UTF-8 HOME="$tmp" PS1='$ '

emulated()
{
	tmux capture-pane -p | sed 's/ *$//' | tr '\n' '|' | sed 's/|*$//'
}

# like_tmux PART COMMAND KEYS...: type each of KEYS and compare. The end result contains PART.
like_tmux()
{
	attach any_20x4
	echo a02 >"$sysfs/character_rom"
	part=$1 command=$2
	shift 2
	rm -f "$tmp/keys"
	mkfifo "$tmp/keys"
	lcdctl run script -qf -O "$tmp/output" -c "$command" <"$tmp/keys" &
	exec 3>"$tmp/keys"
	trap 'tmux kill-server; kill $!; wait' EXIT
	sleep 3
	# The recording's first line is a header.
	tmux new-session -d -x 20 -y 4 "stty raw -echo; /usr/bin/tail -n +2 -f $tmp/output" \; \
		set status off 3>&-
	for keys in '' "$@"; do
		printf %b "$keys" >&3
		sleep 1.5
		shows "$(emulated)"
	done
	contains "$(look "$rig" glass)" "$part"
}

reports_the_status()
{
	attach any_20x4
	# shellcheck disable=SC2016
	lcdctl run sh -c 'stty size; echo $TERM; exit 3' </dev/null && fail 'it succeeded'
	same $? 3
	shows '4 20|linux'
	has cursor=0
	printf 'a\nb' | lcdctl run sh -c 'exec wc -c'
	shows 'a|b3'
	true | lcdctl run wc -c
	shows 0
	refused 'nothing-here: No such file' lcdctl run nothing-here
	refused 'give a command' lcdctl run
	lcdctl run sh -c 'trap "" HUP; sleep 60 & echo left' </dev/null
	shows left
	killall sleep
}

the_bell_flashes_the_light()
{
	attach any_20x4
	send '\e[L-'
	lcdctl run printf 'ab\ac' </dev/null
	shows abc
	has lit=1
}

cat >"$tmp/count.py" <<-END
	import curses
	def main(screen):
	    for count in range(99):
	        screen.addstr(0, 0, "still")
	        screen.insstr(1, 0, str(count))
	        screen.addstr(3, 2, "%d x %d" % screen.getmaxyx())
	        curses.beep()
	        screen.getch()
	curses.wrapper(main)
END
# Each line is a place where the driver's own language differs from a terminal's.
cat >"$tmp/raw.sh" <<-'END'
	stty -onlcr -echo
	for text in 'ab\ncd\b\bX\n' '\033[H\033[Lnew\001\177' '\033[4hin\033[4l\033]0;title\a' \
		'\033[2Jx\fy' '\033cthis is longer than one row\n\n\nend'; do
		printf "$text"
		read -r _
	done
END

run like_tmux 'top - ' '/usr/bin/top -d 3600' ' ' 1 m
run like_tmux 'two and a half|three' 'vim.tiny -u NONE -N' 'ione\ntwo\nthree\nfour\033' \
	gg jA' and a half\033' 'Onew\033' dd G ggdd
run like_tmux 'one two three|$' 'bash --norc' 'echo one three' '\033[D\033[D\033[D\033[D\033[D' \
	'two ' '\001' '\005 four\177\177\177\177\177' '\n' '\033[A' '\025'
run like_tmux 'a       b' 'bash --norc' 'printf "a\\tb\\n"\n'
run like_tmux 'still|210||  4 x 20' "python3 -S $tmp/count.py" x x
run like_tmux end "sh $tmp/raw.sh" '\n' '\n' '\n' '\n'
run reports_the_status
run the_bell_flashes_the_light

finish
