#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The manual's recipes for pages, with the real servers, which run on the guest's loopback.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh

ip link set lo up
echo '127.0.0.1 localhost' >/etc/hosts
mkdir -p /etc/lcdctl

# soon COMMAND...: retry for a minute.
soon()
{
	for _ in $(seq 120); do
		("$@") >/dev/null 2>&1 && return
		sleep 0.5
	done
	"$@"
}

shows_like()
{
	look "$rig" glass | grep -qE "$1" || fail "$(look "$rig" glass) is not like $1"
}

# start_recipe NAME: in a process group of its own, which ends with the case, as do the servers.
start_recipe()
{
	at_most "$(grep -c . "/recipes/$1")" 10
	case $1 in
	*.pages) grep . "/recipes/$1" >/etc/lcdctl/lcd.pages && set -- lcdctl status ;;
	*) set -- sh "/recipes/$1" ;;
	esac
	setsid "$@" 2>/dev/null &
	recipe=$!
	trap 'kill -- "-$recipe" ${server:-}; wait; rm -f /etc/lcdctl/*' EXIT
}

a_music_player()
{
	attach any_20x4
	echo a00 >"$sysfs/character_rom"
	export LCD_ROM=a00
	start_recipe music.pages
	soon shows '--|--|--                --|vol ----------------'

	cat >"$tmp/mpd.conf" <<-END
		music_directory "/music"
		db_file "$tmp/songs"
		bind_to_address "127.0.0.1"
		zeroconf_enabled "no"
		audio_output {
			type "null"
			name "null"
			mixer_type "software"
		}
	END
	mpd --no-daemon "$tmp/mpd.conf" 2>/dev/null &
	server=$!
	soon mpc -q --wait update
	mpc -q add /
	mpc -q volume 50
	mpc -q play
	soon shows_like '^Hyperballad\|Björk\|playing +0:0[1-9]\|vol ████████$'
	look "$rig" picture | cat
	mpc -q next
	soon shows_like '^Possibly Maybe \{host\|'
	soon shows_like '^[^|]*\{host\} and s'
}

a_nas()
{
	attach adafruit_plate
	export LCD_ROM=ascii
	insmod /dummy.ko*
	ip link set dummy0 name eth0
	ip address add 192.0.2.7/24 dev eth0
	ip link set eth0 up
	hostname nas
	mkdir -p /srv "$tmp/bin"
	mount -t tmpfs -o size=1m tmpfs /srv
	head -c 524288 /dev/zero >/srv/file
	# The guest must live on, so its systemctl only takes notes.
	printf '#!/bin/sh\necho "$*" >>%s\n' "$tmp/asked" >"$tmp/bin/systemctl"
	chmod +x "$tmp/bin/systemctl"
	PATH=$tmp/bin:$PATH

	start_recipe nas.sh
	soon shows_like '^nas +[0-9:]{5}\|192.0.2.7$'
	# The recipe starts its menu after a second.
	sleep 2
	press down
	soon shows_like '^data 50% ███▌\|in 0B +out 0B$'
	press select
	shows '>Back| Restart'
	sleep 12
	shows_like '^data'
	[ ! -e "$tmp/asked" ]
	press select up
	shows ' Restart|>Shut down'
	press select
	soon test -s "$tmp/asked"
	same "$(cat "$tmp/asked")" poweroff
}

start_broker()
{
	printf 'listener 1883 127.0.0.1\nallow_anonymous true\nuser root\n' >"$tmp/broker.conf"
	mosquitto -c "$tmp/broker.conf" 2>/dev/null &
	server=$!
}

# publishes ROOM VALUE TEXT
publishes()
{
	mosquitto_pub -t "temperature/$1" -m "$2"
	sleep 0.1
	shows "$3"
}

a_sensor()
{
	attach wh1602_gpio4
	start_recipe sensor.sh
	soon shows 'No broker'
	start_broker
	soon publishes hall 21.5 'temperature/hall|21.5°C'
	publishes hall "$(printf '\033[2J-3')" 'temperature/hall|-3°C'
	kill "$server"
	wait "$server"
	sleep 20
	start_broker
	soon publishes shed 4 'temperature/shed|4°C'
}

run a_music_player
run a_nas
run a_sensor

finish
