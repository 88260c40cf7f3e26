#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What lcdctl setup does to the marked blocks that earlier releases have saved.

# shellcheck source=selftests/setup/machine.sh
. /setup/machine.sh

DEBIAN_HEADING='# Set parameters in /etc/default/raspi-firmware-custom'

# Set up the panel on the header's lines.
save()
{
	[ "${rig:-}" ] || plug pi_header
	lcdctl setup --pins "$PINS" --size 16x2 --yes --save
}

block()
{
	sed -n '/setup: GPIO/,$p' /saved/format-2/config.txt
}

# deletes_only_its_block FORMAT
deletes_only_its_block()
{
	be_a_pi ''
	cp "/saved/$1/config.txt" "$CONFIG"
	contains "$(save)" 'dtoverlay=winstar-lcd,model=lcd1602'
	sed '/setup: GPIO/,$d' "/saved/$1/config.txt" | cmp - "$CONFIG"
}

# The lines below the block are for every model of Pi, and must stay so.
keeps_crlf_a_mark_and_the_section()
{
	be_a_pi ''
	{ printf '\357\273\277mine=1\n[pi5]\n' && block && echo later=1; } | unix2dos >"$CONFIG"
	save >/dev/null
	printf '\357\273\277mine=1\n[pi5]\n[all]\nlater=1\n' | unix2dos | cmp - "$CONFIG"
}

saves_nothing_if_the_block_is_to_stay()
{
	be_a_pi "$(block)"
	plug pi_header
	contains "$(answering 'none y y 1 y n' --pins "$PINS" --size 16x2 2>&1)" 'Not saved'
	same "$(cat "$CONFIG")" "$(block)"
	[ ! -e /etc/lcdctl/lcd.conf ]
}

keeps_lines_after_a_lost_mark()
{
	be_a_pi '# lcdctl setup: GPIO\nmine=1\n# lcdctl setup: other\n# end of lcdctl setup\n'
	refused 'has lost the line' save
	grep -qx mine=1 "$CONFIG"
}

keeps_the_owner_the_mode_and_a_link_in_both_of_debians_files()
{
	be_a_pi "$DEBIAN_HEADING\\n$(block)"
	block >"$CUSTOM"
	mv "$CONFIG" /boot/real
	ln -s ../real "$CONFIG"
	chown 1000:44 /boot/real
	chmod 664 /boot/real
	save >/dev/null
	same "$(stat -c '%u:%g %a' /boot/real) $(cat /boot/real "$CUSTOM")" "1000:44 664 $DEBIAN_HEADING"
}

removes_a_panel_that_is_gone()
{
	be_a_pi 'mine=1\n'
	block >>"$CONFIG"
	cp /saved/format-1/61-winstar-lcd-setup.rules "$RULES"
	refused 'nothing was deleted' answering n --remove
	lcdctl setup --remove --yes >/dev/null
	same "$(cat "$CONFIG")" mine=1
	[ ! -e "$RULES" ]
}

# Nobody is there to say what the supply is, so the booster stays off.
a_saved_rule_starts_an_st7032()
{
	connect "${1:-bare_st7032_5v}"
	lcdctl setup --start --bus "$bus" --address 0x3e --model wo1602g --rom ascii </dev/null
	echo started >/dev/lcd
	shows "${2-started}"
}

the_log_names_the_step_for_a_saved_rule_at_3v3()
{
	a_saved_rule_starts_an_st7032 bare_st7032 ''
	contains "$(logged)" "run 'lcdctl setup'"
	lcdctl setup --model wo1602g --supply 3.3 --yes --save >/dev/null
	shows Ready
}

for format in format-1 format-2; do
	run afresh deletes_only_its_block $format
done
run_each afresh keeps_crlf_a_mark_and_the_section saves_nothing_if_the_block_is_to_stay \
	keeps_lines_after_a_lost_mark keeps_the_owner_the_mode_and_a_link_in_both_of_debians_files \
	removes_a_panel_that_is_gone a_saved_rule_starts_an_st7032 \
	the_log_names_the_step_for_a_saved_rule_at_3v3

finish
