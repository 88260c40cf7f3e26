#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What lcdctl setup does to the files that it saves in. The job "systems" boots from them.

# shellcheck source=selftests/setup/machine.sh
. /setup/machine.sh

DEBIAN_HEADING='# Set parameters in /etc/default/raspi-firmware-custom\n'

# save SIZE OPTION...: set up the panel on the header's lines. Sets $said.
save()
{
	[ "${rig:-}" ] || plug pi_header
	size=$1
	shift
	said=$(lcdctl setup --pins "$PINS" --size "$size" --save "$@" 2>&1 </dev/null) || fail "$said"
}

# block MODEL: what that leaves in config.txt.
block()
{
	cat <<-END
		# lcdctl setup: GPIO
		[all]
		dtoverlay=winstar-lcd,model=$1,rom=ascii
		dtparam=pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7
		dtoverlay=
		# end of lcdctl setup
	END
}

# Without the empty dtoverlay=, the user's last line would be a parameter of our overlay.
saves_once_in_config_txt()
{
	connect bare_backpack
	be_a_pi '[pi5]\nmine=1'
	lcdctl setup --bus "$bus" --yes --size 16x2 --save >/dev/null
	echo dtparam=i2c0=off >>"$CONFIG"
	contains "$(lcdctl setup --bus "$bus" --yes --size 20x2 --rom a00 --save)" 'this replaces:
[all]
dtoverlay=winstar-lcd-i2c,model=lcd1602'
	same "$(grep -v '^#' "$CONFIG")" '[pi5]
mine=1
[all]
dtoverlay=winstar-lcd-i2c,model=wh2002l,backpack,addr=0x3f,rom=a00
dtparam=i2c-path=/sim_bare_backpack
dtoverlay=
dtparam=i2c0=off'
	[ ! -e "$CUSTOM" ]
}

keeps_crlf_and_a_byte_order_mark()
{
	be_a_pi ''
	{ printf '\357\273\277' && block lcd1602 && echo mine=1; } | unix2dos >"$CONFIG"
	save 20x4
	{ printf '\357\273\277' && block lcd2004 && echo mine=1; } | unix2dos | cmp - "$CONFIG"
}

replaces_a_block_with_no_final_newline()
{
	be_a_pi "$(block lcd1602)"
	save 20x4
	block lcd2004 | cmp - "$CONFIG"
}

keeps_lines_after_a_lost_mark()
{
	be_a_pi '# lcdctl setup: GPIO\nmine=1\n# lcdctl setup: other\n# end of lcdctl setup\n'
	refused 'has lost the line' save 16x2
	grep -qx mine=1 "$CONFIG"
}

leaves_utf_16_alone()
{
	be_a_pi '\0377\0376a\0=\0'
	refused 'is not plain text' save 16x2
	same "$(wc -c <"$CONFIG")" 6
}

leaves_lines_that_end_in_cr_alone()
{
	be_a_pi "$(block lcd1602 | tr '\n' '\r')"
	refused 'end in CR alone' save 20x4
	block lcd1602 | tr '\n' '\r' | cmp - "$CONFIG"
}

# Release 1.1 asked nothing after these options, and its lines had no empty dtoverlay=.
runs_a_script_for_release_1_1_in_a_terminal()
{
	be_a_pi ''
	cp /released/config.txt "$CONFIG"
	plug pi_header
	[ -t 0 ]
	timeout 60 lcdctl setup --pins "$PINS" --size 20x4 --save --no-service >/dev/null
	shows Ready
	{ sed '/setup: GPIO/,$d' /released/config.txt && block lcd2004; } | cmp - "$CONFIG"
}

saves_a_piface_while_spi_is_off()
{
	be_a_pi ''
	cover /sys/firmware/devicetree/base/aliases -t tmpfs none
	refused 'that SPI bus is off' lcdctl setup --board piface-cad --yes --save
	same "$(cat "$CONFIG")" ''

	touch /sys/firmware/devicetree/base/aliases/spi0
	contains "$(lcdctl setup --board piface-cad --yes --save)" 'cannot be tried now'
	grep -qx dtoverlay=winstar-lcd-board,board=piface-cad,rom=ascii "$CONFIG"
}

saves_gpio_lines_untried_without_configfs()
{
	be_a_pi ''
	rmmod winstar_lcd_config
	cover "$(echo /lib/modules/*/updates)" -t tmpfs none
	save 16x2
	contains "$said" 'cannot be tried now'
	block lcd1602 | cmp - "$CONFIG"
}

warns_of_other_displays()
{
	be_a_pi 'dtoverlay=winstar-lcd,model=wh1602\ninclude more.txt\n#dtoverlay=winstar-lcd-spi\n'
	printf 'dtoverlay=winstar-lcd-i2c\r\n dtoverlay=hd44780-lcd' >/boot/firmware/more.txt
	save 16x2
	save 20x4
	same "$(echo "$said" | sed -n '/has another display/ { s/ .*//; N; s/\n */ /p }')" \
		'/boot/firmware/config.txt dtoverlay=winstar-lcd,model=wh1602
/boot/firmware/more.txt dtoverlay=winstar-lcd-i2c
/boot/firmware/more.txt dtoverlay=hd44780-lcd'
}

keeps_the_owner_the_mode_and_a_link()
{
	be_a_pi ''
	mv "$CONFIG" /boot/real
	ln -s ../real "$CONFIG"
	chown 1000:44 /boot/real
	chmod 664 /boot/real
	save 16x2
	same "$(stat -c '%u:%g %a' /boot/real)" '1000:44 664'
	block lcd1602 | cmp - /boot/real
}

# fails_whole CAUSE: the second of Debian's two files cannot be saved, and no draft is left.
fails_whole()
{
	refused "cannot save $CONFIG, which is as it was: $1" save 16x2
	printf %b "$DEBIAN_HEADING" | cmp - "$CONFIG"
	same "$(find /boot /etc -name '*.lcdctl')" ''
}

changes_nothing_on_a_full_or_read_only_disk()
{
	mkdir -p /boot
	cover /boot -t tmpfs -o size=4k none
	be_a_pi "$DEBIAN_HEADING"
	fails_whole 'No space left'
	mount -o remount,ro /boot
	fails_whole 'Read-only'
	[ ! -e "$CUSTOM" ]
}

leaves_whole_files_if_the_last_step_fails()
{
	be_a_pi "$DEBIAN_HEADING"
	cover "$CONFIG" --bind "$CONFIG"
	fails_whole 'Device or resource busy'
	block lcd1602 | cmp - "$CUSTOM"
}

says_what_the_next_boot_brings()
{
	be_a_pi ''
	save 16x2
	save 20x4 --no-save
	contains "$said" 'the next boot brings it back:
[all]
dtoverlay=winstar-lcd,model=lcd1602'
}

# The overlay would drive the header's lines of the same numbers.
saves_a_rule_for_another_chip()
{
	be_a_pi ''
	plug wh1602_gpio4
	save 16x2 --chip "$(chip)"
	contains "$(cat "$RULES")" "--start --chip 'sim_wh1602_gpio4' --pins $PINS --model lcd1602"
	same "$(cat "$CONFIG")" ''
}

# The lines below the block are for every model of Pi, and must stay so.
removes_only_its_own_lines()
{
	be_a_pi '[pi5]\nmine=1\n'
	save 16x2
	echo later=1 >>"$CONFIG"
	contains "$(lcdctl setup --remove)" '/dev/lcd is stopped'
	same "$(xargs <"$CONFIG")" '[pi5] mine=1 [all] later=1'
	[ ! -e /dev/lcd ]
	refused 'setup has saved none' lcdctl setup --remove
}

removes_a_panel_that_is_gone()
{
	be_a_pi 'mine=1\n'
	block lcd1602 >>"$CONFIG"
	cp /released/61-winstar-lcd-setup.rules "$RULES"
	refused 'nothing was deleted' answering n --remove
	lcdctl setup --remove --yes >/dev/null
	same "$(cat "$CONFIG")" mine=1
	[ ! -e "$RULES" ]
}

removes_no_display_that_it_did_not_make()
{
	connect wh1602_pcf
	refused 'neither started nor saved' lcdctl setup --remove
	[ -c /dev/lcd ]
}

run_each afresh saves_once_in_config_txt keeps_crlf_and_a_byte_order_mark \
	replaces_a_block_with_no_final_newline keeps_lines_after_a_lost_mark leaves_utf_16_alone \
	leaves_lines_that_end_in_cr_alone runs_a_script_for_release_1_1_in_a_terminal \
	saves_a_piface_while_spi_is_off saves_gpio_lines_untried_without_configfs \
	warns_of_other_displays keeps_the_owner_the_mode_and_a_link \
	changes_nothing_on_a_full_or_read_only_disk leaves_whole_files_if_the_last_step_fails \
	says_what_the_next_boot_brings saves_a_rule_for_another_chip removes_only_its_own_lines \
	removes_a_panel_that_is_gone removes_no_display_that_it_did_not_make

finish
