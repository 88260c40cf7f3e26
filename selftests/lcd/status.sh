#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl status: its pages, its light and its keys.

# shellcheck source=selftests/support/lib/case.sh
. ./lib/case.sh
# shellcheck source=selftests/support/lib/pages.sh
. ./lib/pages.sh

status_fits()
{
	attach "$1"
	hostname pi
	date -s '2030-01-02 03:04:05' >/dev/null
	lcdctl status &
	sleep 2
	contains "$(look "$rig" glass)" "$2"
	sleep 4
	contains "$(look "$rig" glass)" "$3"
	stop
	shows ''
}

status_sleeps_until_there_is_news()
{
	attach wh1602_gpio4
	echo old >"$tmp/note"
	lcdctl status --idle 3 --format "{file:$tmp/note} {load}" &
	sleep 2
	has display=1 lit=1
	sleep 3
	has display=0 lit=0
	echo new >"$tmp/note"
	sleep 2
	has display=1 lit=1
	contains "$(look "$rig" glass)" new
	sleep 3
	stop
	has display=1 lit=1
}

status_outlasts_a_silent_panel_but_not_an_unbind()
{
	attach wh1604a2_100k
	echo 1 >"$sim/silent"
	lcdctl status --format alive 2>"$tmp/said" &
	sleep 1
	echo 0 >"$sim/silent"
	sleep 2
	shows alive
	unbind
	wait $! && fail 'it ended with no error'
	contains "$(cat "$tmp/said")" '/dev/lcd is gone'
}

a_dark_page_notices_an_unbind()
{
	attach wh1602_gpio4
	start page --idle 1
	sleep 2
	unbind
	wait $! && fail 'it ended with no error'
	contains "$(cat "$tmp/said")" '/dev/lcd is gone'
}

# The second page has a row too many.
turns_pages()
{
	attach wh1602_gpio4
	date -s 12:00:00 >/dev/null
	start 'one\n---\ntwo\n--- 3\nfour'
	shows one
	shows_after 5 'two|--- 3'
	shows_after 4 four
	shows_after 4 one
	stop
	same "$(cat "$tmp/said")" ''
}

# With no keys, the alarm about a fault takes turns with the pages.
an_edit_takes_effect()
{
	attach wh1602_gpio4
	hostname pi
	trap 'rm -rf /etc/lcdctl' EXIT
	lcdctl status 2>"$tmp/said" &
	shows_after 0.5 'pi|no network'
	mkdir /etc/lcdctl
	echo created >/etc/lcdctl/lcd.pages
	shows_after 0.4 created
	printf 'good\n{bad}\n' >/etc/lcdctl/lcd.pages
	shows_after 0.4 "lcd.pages:2|no field 'bad'"
	shows_after 4 created
	grep -qx "lcdctl: /etc/lcdctl/lcd.pages:2: no field 'bad': use host .*; showing the last good pages" \
		"$tmp/said"
	stop

	lcdctl status 2>"$tmp/said" &
	shows_after 0.5 "lcd.pages:2|no field 'bad'"
	shows_after 4 'pi|no network'
	contains "$(cat "$tmp/said")" 'showing the usual pages'
	echo renamed >/etc/lcdctl/draft
	mv /etc/lcdctl/draft /etc/lcdctl/lcd.pages
	shows_after 0.4 renamed
	rm /etc/lcdctl/lcd.pages
	shows_after 0.4 'pi|no network'
	stop
}

is_dark_at_night()
{
	attach adafruit_plate
	date -s 21:59:58 >/dev/null
	start 'page' --night 22:00-07:00
	has lit=1
	sleep 2
	has display=0 lit=0
	(lcdctl show --for 2 Doorbell &)
	shows_after 1.5 Doorbell
	has display=1 lit=1
	sleep 0.7
	has display=0 lit=0
	press select
	shows page
	has display=1 lit=1
	sleep 16
	has display=0 lit=0
	date -s 06:59:59 >/dev/null
	shows_after 2.1 page
	has display=1 lit=1
	stop
}

# The first press only wakes the panel.
keys_turn_pages()
{
	attach adafruit_plate
	start 'one\n---\ntwo\n---\nthree' --idle 2
	sleep 3
	has lit=0
	for pair in down=one down=two right=three down=one up=three left=two select=two; do
		press "${pair%=*}"
		shows "${pair#*=}"
	done
	shows_after 10 two
	stop
}

useless_keys_are_not_polled()
{
	attach adafruit_plate
	echo 0 >"$sysfs/refresh_period_ms"
	start 'only page'
	control forget
	sleep 3
	counted wire_bytes=0
	stop
}

run status_fits wh1602_gpio4 'pi|no network' '03:04       --°C|load '
run status_fits any_20x4 'pi|no network|03:04' '|load '
run status_sleeps_until_there_is_news
run status_outlasts_a_silent_panel_but_not_an_unbind
run a_dark_page_notices_an_unbind
run turns_pages
run an_edit_takes_effect
run is_dark_at_night
run keys_turn_pages
run useless_keys_are_not_polled

finish
