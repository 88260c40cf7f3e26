# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
#
# The manual's recipes as they are printed, and those of earlier releases. /dev/lcd is a 20x4 on a
# backpack, and /dev/lcd1 the plate.

THERMOSTAT=saved/format-3/thermostat.pages

# stop_at_exit PID: end that process group with the case.
stop_at_exit()
{
	group=$1
	trap 'kill -- "-$group" 2>/dev/null || true' EXIT
}

set_degrees()
{
	echo "$1" | sudo tee /sys/module/pc_rigs/parameters/millidegrees >/dev/null
}

# plug_sensor 0|1
plug_sensor()
{
	echo "$1" | sudo tee /sys/module/pc_rigs/parameters/sensor_is_plugged >/dev/null
}

a_thermostat()
{
	use backpack
	typed=20x4 answer_by_eye sh recipes/knob-setup.sh
	save_pages lcd "$THERMOSTAT"
	soon shows '21.5ﾟC        set --|███████████▌'

	push_knob
	soon shows_like '^Set point\|.*15\.0'
	sleep 1
	turn clockwise 13
	turn anticlockwise 2
	soon shows_part 20.5
	push_knob
	soon shows_like '^21.5ﾟC +set 20.5\|'
	same "$(lcdctl get goal)" 20.5

	set_degrees 3900
	soon shows Frost!
	soon has light=0
	soon has light=1
	answer_alarm
	soon shows_like '^3.9ﾟC'
	set_degrees -99000
	soon shows 'No sensor'
	set_degrees 21500
	soon shows_like '^21.5ﾟC'
}

# Only a ringing alarm is urgent.
rings()
{
	shows "$1"
	contains "$(lcdctl list -d lcd)" top=urgent
}

# Keys do nothing for half a second after an alarm.
warms_up()
{
	set_degrees 21500
	soon shows_like '^21.5ﾟC'
	sleep 1
}

# The knob's button opens the set point as it goes down, so the alarm comes over that.
frost_is_seen_while_a_key_is_held()
{
	use backpack
	warms_up
	echo $((1 << SELECT_LINE)) >"$DEBUGFS"/contacts/closed
	soon shows_like '^Set point'
	set_degrees 3900
	soon rings Frost!
	sleep 5
	echo 0 >"$DEBUGFS"/contacts/closed
	sleep 2
	rings Frost!
	answer_alarm
	soon shows_like '^Set point'
	sleep 2
	push_knob
	warms_up
}

frost_is_seen_after_its_sensor_is_unplugged()
{
	use backpack
	set_degrees 3900
	soon rings Frost!
	plug_sensor 0
	soon rings 'No sensor'
	soon rings Frost!
	plug_sensor 1
	warms_up
}

frost_is_seen_after_a_typo()
{
	use backpack
	sed '1i {tmep}' "$THERMOSTAT" >"$tmp/typo.pages"
	save_pages lcd "$tmp/typo.pages"
	soon rings "lcd.pages:1|no field 'tmep'"
	set_degrees 3900
	soon rings Frost!
	save_pages lcd "$THERMOSTAT"
	warms_up
}

is_in_the_journal()
{
	sudo journalctl -q -o cat -t greenhouse | grep -qF "$1"
}

alarms_that_send_a_message()
{
	use backpack
	save_pages lcd recipes/alarms.pages
	soon shows_like '^Inside +2[12]ﾟC$'
	set_degrees 36000
	soon rings 'Check the vents|36ﾟC'
	soon is_in_the_journal 'Check the vents'
	answer_alarm
	lcdctl set floor=wet
	soon rings Leak!
	lcdctl set floor=dry
	soon is_in_the_journal Leak!
	rings Leak!
	save_pages lcd "$THERMOSTAT"
	warms_up
}

# The recipe's server is this guest's own, by its /etc/hosts. It notes each request and its body.
serve_posts()
{
	cat >"$tmp/server" <<-'END'
		read -r request
		while read -r name value && [ -n "$value" ]; do
			[ "$name" != Content-Length: ] || length=${value%?}
		done
		echo "${request% *} $(head -c "$length" | tr '\n' '|')" >>"$1"
		printf 'HTTP/1.0 200 OK\r\n\r\n'
	END
	sudo systemd-run -q -u posts systemd-socket-activate --inetd -a -l 127.0.0.1:80 \
		sh "$tmp/server" "$tmp/posts"
}

# presses KEY PATTERN: the glass is then like that.
presses()
{
	press "$1"
	soon shows_like "$2"
}

# The thermostat has left a set point, and is put aside. second-boot.sh looks at the settings again.
a_greenhouse()
{
	sudo rm /etc/lcdctl/lcd.pages
	use plate
	serve_posts
	save_pages lcd1 recipes/greenhouse.pages
	soon shows_like '^21.5ﾟC +set 20.5\| +▄$'
	set_degrees 4200
	soon shows 'Lowest     4.2ﾟC|Highest   21.5ﾟC'

	presses select '^>Set point +20.5\| Frost at +3.0$'
	presses down '>Frost at'
	presses select '\[3.0\]$'
	for limit in 3.5 4.0 4.5; do
		presses up "\\[$limit\\]\$"
	done
	presses select '>Frost at +4.5$'
	soon shows 'Frost!|4.2ﾟC'
	soon grep -qxF 'POST /greenhouse Frost!|4.2°C' "$tmp/posts"
	sleep 2
	presses up '>Frost at +4.5$'

	set_degrees 21500
	sudo systemctl stop posts
	sudo rm /etc/lcdctl/lcd1.pages
}

a_player()
{
	use plate
	save_pages lcd1 saved/format-3/player.pages
	sudo systemctl start mpd
	soon mpc -q --wait update
	mpc -q add /
	mpc -q volume 50
	mpc -q play
	soon shows 'Hyperballad|Björk'
	press up
	soon reports %volume% ' 55%'
	press select
	soon reports %state% paused
	press select
	soon reports %state% playing
	press right
	soon shows_like '^untagged.flac'

	mpc -q play 1
	save_pages lcd1 saved/format-2/music.pages
	soon shows_like '^playing +[0-9]:[0-9]{2}\|vol ██████'
	sudo rm /etc/lcdctl/lcd1.pages
}

# The player has left mpd running, with its playlist.
a_radio()
{
	use backpack
	mpc -q volume 50
	save_pages lcd recipes/radio.pages
	soon shows_like '^Hyperballad\|vol ████████$'
	turn clockwise 10
	soon reports %volume% ' 70%'
	turn anticlockwise 3
	soon reports %volume% ' 64%'

	push_knob
	soon shows '>Play or pause| Hyperballad| untagged.flac| ←'
	turn clockwise 2
	soon shows_part '>untagged.flac'
	push_knob
	soon reports %songpos% 2
	turn clockwise 1
	soon shows_part '>←'
	push_knob
	soon shows_like '^untagged.flac\|vol '
	reports %volume% ' 64%'
	sudo systemctl stop mpd
}

# reports FORMAT TEXT
reports()
{
	same "$(mpc status "$1")" "$2"
}

# publishes TOPIC VALUE PATTERN
publishes()
{
	mosquitto_pub -t "$1" -m "$2"
	sleep 1
	shows_like "$3"
}

sensors_over_mqtt()
{
	use backpack
	save_pages lcd recipes/mqtt.pages
	soon shows_like '^Inside +--ﾟC\|'
	setsid env LCDCTL_DEVICE=lcd2 sh saved/format-2/sensor.sh 2>/dev/null &
	stop_at_exit $!
	sudo systemctl start mosquitto
	soon publishes home/door open 'Door +open$'
	soon publishes home/outside -3 '\|Outside +-3.0ﾟC\|'
	soon publishes home/inside 21.46 '^Inside +21.5ﾟC\|'
	use usb2
	soon publishes temperature/hall 4 '^temperature/hall\|4'

	use backpack
	sudo systemctl stop mosquitto
	soon shows_like '^Inside +--ﾟC\|Outside +--ﾟC\|Door +--$'
}

# The recipe's server is this guest's own, by its /etc/hosts.
a_clock_with_the_weather()
{
	use backpack
	mkdir "$tmp/www"
	echo '☀ +21°C' >"$tmp/www/index.html"
	sudo systemd-run -q -u weather busybox httpd -f -v -p 127.0.0.1:80 -h "$tmp/www"
	soon curl -fso /dev/null http://wttr.in/
	save_pages lcd recipes/clock.pages
	soon shows_like "^[^|]*▌[^|]*\|[^|]*▌[^|]*\|$(date '+%a %e %b %Y')\|☀ \+21ﾟC$"
	sleep 10
	same "$(sudo journalctl -q -u weather | grep -c response:)" 2
	sudo systemctl stop weather
}

# second-boot.sh has its menu power the machine off.
a_nas()
{
	use backpack
	typed=20x4 answer_by_eye sh recipes/nas-setup.sh
	sudo mount -t tmpfs -o size=1M,mode=777 none /srv
	save_pages lcd recipes/nas.pages
	soon shows 'SSH has stopped'
	answer_alarm
	sleep 1
	push_knob
	soon shows '>Services| Restart| Shut down| ←'
	push_knob
	soon shows '>ssh        inactive| smbd       inactive| ←'
	push_knob
	soon shows '>ssh          active| smbd       inactive| ←'
	turn clockwise 1
	push_knob
	soon shows_like '^Failed to start'
	soon shows_part '>smbd'

	save_pages lcd saved/format-3/nas.pages
	soon shows_like '^home'
	# Keys do nothing for a moment after a menu has closed by itself.
	sleep 1
	push_knob
	soon shows '>Back| Restart| Shut down'
	save_pages lcd recipes/nas.pages
	soon shows_like '^home +[0-9:]{5}\|.*\|data 1.0M\|cpu [0-9]+% +mem [0-9]+%$'
	head -c 1000000 /dev/zero >/srv/file
	soon shows 'Disk 96% full'
	rm /srv/file
	soon shows_like '^home'
}

# The guest must live on, so this systemctl only takes notes.
the_nas_of_release_1_2()
{
	use plate
	mkdir "$tmp/bin"
	printf '#!/bin/sh\necho "$*" >>%s\n' "$tmp/asked" >"$tmp/bin/systemctl"
	chmod +x "$tmp/bin/systemctl"
	sudo systemctl stop lcdctl-status@lcd1
	PATH=$tmp/bin:$PATH LCDCTL_DEVICE=lcd1 setsid sh saved/format-2/nas.sh 2>/dev/null &
	stop_at_exit $!
	soon shows_like '^data [0-9]+%'
	press select
	soon shows '>Back| Restart'
	press up
	soon shows ' Restart|>Shut down'
	press select
	soon grep -qx poweroff "$tmp/asked"
}

programs()
{
	use backpack
	sh -e recipes/shell.sh
	shows_like '^Kernel\|.*x86_64'
	sh -e recipes/escapes.sh >"$tmp/read"
	same "$(xargs <"$tmp/read")" 'Привет 21°C 45%'
	has light=0
	lcdctl light on
	python3 -S recipes/count.py
	shows 'Kitchen|                21ﾟC'
	sh recipes/notice.sh &
	soon shows 'Door open'
	wait $!
	sh recipes/backup.sh &
	soon shows_part 'Backup running'
	wait $!
	soon shows_like '^home'
}

keys_in_a_script()
{
	use backpack
	setsid sh recipes/keys.sh &
	stop_at_exit $!
	soon turns_to_show 'You pressed down'
	lcdctl clear
}

turns_to_show()
{
	turn clockwise 1
	sleep 1
	shows "$1"
}

logs_and_shows()
{
	logger "$1"
	sleep 1
	shows_part "$1"
}

a_unit_for_a_program()
{
	use backpack
	sudo cp recipes/journal-lcd.service /etc/systemd/system
	sudo systemctl -q enable --now journal-lcd
	soon logs_and_shows 'a line for the log'
	sudo systemctl -q disable --now journal-lcd
	lcdctl clear

	sudo systemd-run -q --wait -p DynamicUser=yes -p SupplementaryGroups=video \
		-p "$(grep ^ReadWritePaths recipes/journal-lcd.service)" lcdctl set from=unit
	same "$(lcdctl get from)" unit
}

# LCDd opens its menu when Select is held.
lcdproc_under_its_own_unit()
{
	use backpack
	# The server needs the moment in which a person types the last line.
	head -n -1 recipes/lcdproc.sh | sh -e
	soon shows_part LCDproc
	setsid sh -c "$(tail -n 1 recipes/lcdproc.sh)" &
	stop_at_exit $!
	soon shows_like '(Usr|Totl)'
	echo $((1 << SELECT_LINE)) >"$DEBUGFS"/contacts/closed
	soon shows_part 'LCDproc Menu'
	echo 0 >"$DEBUGFS"/contacts/closed
	sudo systemctl stop lcdproc
	soon shows_like '^home'
}

run_recipes()
{
	run a_thermostat
	run frost_is_seen_while_a_key_is_held
	run frost_is_seen_after_its_sensor_is_unplugged
	run frost_is_seen_after_a_typo
	run alarms_that_send_a_message
	run a_greenhouse
	run a_player
	run a_radio
	run sensors_over_mqtt
	run a_clock_with_the_weather
	run a_nas
	run the_nas_of_release_1_2
	run programs
	run keys_in_a_script
	run a_unit_for_a_program
	run lcdproc_under_its_own_unit
}
