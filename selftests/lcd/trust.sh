#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Which pages files root runs. Their commands have root's rights, so no other user may control them.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

PUBLIC=/tmp/public
FOLDER=$PUBLIC/folder
PAGES=$FOLDER/pages
STRANGER_UID=1001

# Root's own file, whose command leaves a mark, below a folder that is like /tmp.
make_pages()
{
	attach wh1602_gpio4
	mkdir "$PUBLIC"
	mount -t tmpfs -o mode=1777 tmpfs "$PUBLIC"
	trap 'umount -l $PUBLIC; rmdir $PUBLIC' EXIT
	mkdir "$FOLDER"
	echo "{cmd:touch $PUBLIC/ran; echo page}" >"$PAGES"
}

# add_to_acl PATH: give the stranger every right on PATH, as "setfacl -m u:stranger:rwx" does.
# The entries are for the owner, a named user, the group, the mask and all others.
add_to_acl()
{
	python3 -S -c "import os, struct
entries = (1, 7, -1), (2, 7, $STRANGER_UID), (4, 5, -1), (16, 7, -1), (32, 5, -1)
acl = struct.pack('<I', 2) + b''.join(struct.pack('<HHi', *entry) for entry in entries)
os.setxattr('$1', 'system.posix_acl_access', acl)"
	su stranger -c "touch $1"
}

# make_fifo OWNER: put a FIFO with no writer in place of the pages.
make_fifo()
{
	mkfifo -m 600 "$PAGES.new"
	chown "$1" "$PAGES.new"
	mv "$PAGES.new" "$PAGES"
}

# feed_fifo OWNER: the same with a writer, which sends the text of the pages.
feed_fifo()
{
	text=$(cat "$PAGES")
	make_fifo "$1"
	# shellcheck disable=SC2016
	timeout 5 sh -c 'echo "$1" >"$2"' sh "$text" "$PAGES" >/dev/null 2>&1 &
}

# link_from_a_safe_folder: the path is a link of root's, to a file in the stranger's folder.
link_from_a_safe_folder()
{
	mkdir "$PUBLIC/his"
	chown stranger "$PUBLIC/his"
	mv "$PAGES" "$PUBLIC/his"
	ln -s ../his/pages "$PAGES"
}

run_pages()
{
	timeout 5 lcdctl status --once --file "$PAGES"
}

# is_refused MESSAGE COMMAND...: the command changes the file or its folder.
is_refused()
{
	cause=$1
	shift
	make_pages
	"$@"
	refused "$cause" run_pages
	[ ! -e "$PUBLIC/ran" ]
}

# is_run COMMAND...: the same for a change that lets no other user in.
is_run()
{
	make_pages
	"$@"
	run_pages
	shows page
}

belongs_to_whoever_ran_sudo()
{
	chown -R stranger "$FOLDER"
	export SUDO_UID="$STRANGER_UID"
}

# play_as USER: start the pages of the file as that user, and wait until they are shown.
play_as()
{
	chmod 666 "$lcd"
	su "$1" -c "exec $(which lcdctl) status --file $PAGES" 2>"$tmp/said" &
	player=$!
	trap 'kill -9 $player; wait; umount -l $PUBLIC; rmdir $PUBLIC' EXIT
	soon shows page
}

# a_reload_never_waits USER: the FIFO comes while the pages wait for an edit to settle.
a_reload_never_waits()
{
	make_pages
	play_as "$1"
	touch "$PAGES"
	sleep 0.05
	make_fifo stranger
	chmod 666 "$PAGES"
	soon grep -q 'not a regular file.*showing the last good pages' "$tmp/said"
	soon shows_like '^pages\|it is not a reg'
	within 10 shows page

	rm "$PAGES"
	echo mended >"$PAGES"
	soon shows mended
}

a_reload_checks_the_file_again()
{
	make_pages
	play_as root
	add_to_acl "$PAGES"
	su stranger -c "echo '{cmd:touch $PUBLIC/his}' >$PAGES"
	soon grep -q 'another user can write it' "$tmp/said"
	soon shows_like '^pages\|another user'
	within 30 shows page
	[ ! -e "$PUBLIC/his" ]
}

an_ordinary_user_may_give_a_pipe()
{
	attach wh1602_gpio4
	chmod 666 "$lcd"
	su member -c "{ sleep 1; echo piped; } | $(which lcdctl) status --once --file /dev/stdin"
	shows piped
}

run is_run true
run is_run chmod 1777 $FOLDER
run is_run belongs_to_whoever_ran_sudo
run is_refused 'another user can write it' chown stranger $PAGES
run is_refused 'another user can write it' chmod o+w $PAGES
run is_refused 'another user can write it' chmod g+w $PAGES
run is_refused 'another user can write it' add_to_acl $PAGES
run is_refused "another user can change the folder 'folder'" chown stranger $FOLDER
run is_refused "another user can change the folder 'folder'" chmod o+w $FOLDER
run is_refused "another user can change the folder 'folder'" add_to_acl $FOLDER
run is_refused "another user can change the folder 'public'" chmod -t $PUBLIC
run is_refused "another user can change the folder 'his'" link_from_a_safe_folder
run is_refused 'not a regular file' feed_fifo stranger
run is_refused 'not a regular file' make_fifo stranger
run is_refused 'not a regular file' make_fifo root
run_each a_reload_never_waits root member
run a_reload_checks_the_file_again
run an_ordinary_user_may_give_a_pipe

finish
