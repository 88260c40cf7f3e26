# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
#
# Start LCDd and its clients in the guest, and talk to it as a client. LCDd runs as nobody, and
# real udev sets the permissions.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

SAMPLE=/usr/local/share/winstar-lcd/LCDd.conf
SMALL=wh1602_gpio4 LARGE=lcd2004_gpio4 PLATE=adafruit_plate
SELECT=1 DOWN=4

# The glass, with the LCDd driver's own glyphs named by their dots, in whatever slots they are.
glass_with_dots()
{
	names=$(look "$rig" state | awk -v RS=' ' -F = '
		BEGIN {
			name["0000000000001f1f"] = "▂"; split("₀ ₁ ₂ ₃ ₄ ₅ ₆ ₇", slots, " ")
		}
		/^glyph/ && $2 in name { printf "s/%s/%s/g;", slots[substr($1, 6) + 1], name[$2] }')
	look "$rig" glass | sed "$names"
}

shows_dots()
{
	same "$(glass_with_dots)" "$1"
}

# start COMMAND...: run it until the case ends.
start()
{
	"$@" &
	started="$! ${started:-}"
	trap 'kill $started 2>/dev/null || true; wait' EXIT
}

# panel RIG [ROM]: bind it, and let udev give it to the group video.
panel()
{
	attach "$1"
	export LCD_ROM="${2:-a00}"
	echo "$LCD_ROM" >"$sysfs/character_rom"
	udevadm settle
}

# configure OPTION...: the installed sample, with these options in place of its Device=.
configure()
{
	{ grep -v ^Device= $SAMPLE && printf '%s\n' "$@"; } >"$tmp/LCDd.conf"
}

start_server()
{
	start LCDd -f -s 0 -c "$tmp/LCDd.conf" >/dev/null 2>"$tmp/log"
	server=$!
}

# serve OPTION...: start LCDd, and wait for its own screen.
serve()
{
	configure "$@"
	start_server
	soon shows_part LCDproc
}

# says TEXT...: LCDd's log has these messages from the driver, and no others.
says()
{
	same "$(sed -n 's/^winstar: //p' "$tmp/log")" "$(printf '%s\n' "$@")"
}

# connect: become a client with one empty screen, "s". The replies go to $tmp/replies.
connect()
{
	rm -f "$tmp/requests"
	mkfifo "$tmp/requests"
	exec 5<>"$tmp/requests"
	start sh -c "exec nc 127.0.0.1 13666 <$tmp/requests >$tmp/replies"
	tell hello 'screen_add s' 'screen_set s -priority foreground -heartbeat off'
	soon shows ''
}

# tell LINE...: each is a format for printf, so that it can hold any byte.
tell()
{
	for line; do
		# shellcheck disable=SC2059
		printf "$line\n" >&5
	done
}

# widget TYPE ARGUMENTS: add one to the screen.
widget()
{
	widgets=$((${widgets:-0} + 1))
	tell "widget_add s w$widgets $1" "widget_set s w$widgets $2"
}

remove_widgets()
{
	while [ "$widgets" -gt 0 ]; do
		tell "widget_del s w$widgets"
		widgets=$((widgets - 1))
	done
}

# hold MASK SECONDS: keep the keys of this mask down.
hold()
{
	echo "$1" >"$sim/keys"
	sleep "$2"
	echo 0 >"$sim/keys"
	sleep 0.1
}

keys_heard()
{
	same "$(sed -n 's/^key //p' "$tmp/replies" | xargs)" "$1"
}

# reports_keys RIG NAMES KEY...: with no menu to take them, a client gets these keys by these names.
reports_keys()
{
	panel "$1"
	configure Device=/dev/lcd
	sed -i '/Key=/d' "$tmp/LCDd.conf"
	start_server
	soon shows_part LCDproc
	connect
	tell 'client_add_key Up Down Left Right Enter Escape F1 F2'
	names=$2
	shift 2
	sleep 0.2
	press "$@"
	soon keys_heard "$names"
}

grep -q ^nobody: /etc/passwd || echo 'nobody:x:65534:65534::/:/bin/sh' >>/etc/passwd
echo '127.0.0.1 localhost' >/etc/hosts
chmod 755 "$tmp"
ip link set lo up
PATH=$PATH:/lib/systemd systemd-udevd --daemon 2>/dev/null
trap 'udevadm control --exit; rm -r "$tmp"' EXIT
