# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# The benchmark, as the guest runs it.

set -e
# shellcheck source=selftests/lib/rig.sh
. /kselftest/lcd/lib/rig.sh
load_modules winstar-lcd hd44780 gpio-pcf857x
sleep 5

# measure RIG DRIVER KHZ JOB: sets $figures; see selftests/programs/bench.c.
measure()
{
	plug "$1"
	echo "${3}000" >"$sim/clock_hz"
	sleep 1
	bind "$2"
	[ "$2" = hd44780 ] || echo 0 >"$sysfs/refresh_period_ms"
	figures=$(bench "$rig" "$lcd" "$4")
	unbind
	unplug
}

# compare TITLE KHZ OUR_RIG [THEIR_RIG]
compare()
{
	for job in frame tick; do
		figures=
		[ -z "$4" ] || measure "$4" hd44780 "$2" $job
		theirs=$figures
		measure "$3" winstar-lcd "$2" $job
		echo "$figures $theirs" | awk -v title="$1, $2 kHz" -v job=$job '{
			printf "%-30s %-5s %7.3f %6.3f %5d", title, job, $1 / 1e6, $2 / 1e6, $3
			if (NF > 3)
				printf " %8.2f %6.2f %5d %6.2fx", $4 / 1e6, $5 / 1e6, $6, $4 / $1
			print ""
		}'
	done
}

# flood TITLE KHZ RIG
flood()
{
	measure "$3" winstar-lcd "$2" flood
	once=$figures
	measure "$3" winstar-lcd "$2" flood10
	echo "$once $figures" | awk -v title="$1" '{
		printf "%-30s %8.0f %9.0f %6.2fx\n", title, $1 / 1e6, $4 / 1e6, $4 / $1 }'
}

# idle TITLE RIG: the whole machine's load over 100 refreshes, eight glyphs in use.
idle()
{
	attach "$2"
	send 'ąćęłńśźż'
	control forget
	read -r start </proc/uptime
	sleep 800
	echo "$start $(cat /proc/uptime) $(count wire_ns) $(count one_line_ns)" | awk -v title="$1" '{
		time = $3 - $1
		printf "%-30s %6.3f %6.3f %13.2f\n", title, 100 - 100 * ($4 - $2) / time,
			$5 / 1e7 / time, $6 / 1e6
	}'
	unbind
	unplug
}

echo '                                     ----- this driver -- ------- mainline ----'
echo 'Wiring, controller clock       Job        ms CPU ms bytes       ms CPU ms bytes  speed'
compare 'GPIO 4-bit' 190 wh1604a_gpio4 hd_16x4
compare 'GPIO 8-bit' 190 wh1604a_gpio8 hd_16x4_8
compare 'GPIO 4-bit, busy flag' 270 wh1604a_busy4 hd_16x4
compare 'PCF8574 at 100 kHz' 190 wh1604a_pcf hd_expander
compare 'RW1063 at 100 kHz' 380 wh1604a2_100k
compare 'RW1063 at 400 kHz' 380 wh1604a2_400k

echo
echo 'Flood, in 64 KiB writes        1 MiB ms 10 MiB ms   ratio'
flood 'GPIO 4-bit' 190 wh1604a_gpio4
flood 'RW1063 at 100 kHz' 380 wh1604a2_100k

echo
echo 'Refresh every 8 s               CPU %  bus % one-line ms'
idle 'GPIO 4-bit' wh1604a_gpio4
idle 'GPIO 4-bit, read back' wh1604a_busy4
idle 'PCF8574 at 100 kHz' wh1604a_pcf
idle 'RW1063 at 100 kHz' wh1604a2_100k
idle 'PCF8574 as GPIO expander' hd_expander
