#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# On a tree with a Raspberry Pi's header: lcdctl setup, a reboot, and what releases have saved.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"
# shellcheck source=selftests/support/vm/parameters.sh
. "$top/selftests/support/vm/parameters.sh"
# shellcheck source=selftests/support/vm/system.sh
. "$top/selftests/support/vm/system.sh"

# new_pi: a new computer, with a backpack on I2C, a panel on GPIO lines, and a knob.
new_pi()
{
	rigs=$top/selftests/support/vm/header.dts
	new_disk
	mkdir "$disk/boot/firmware"
	symbols=yes
}

# boots FUNCTION: run that function of pi/boot.sh, with the overlays that the firmware would apply.
boots()
{
	new_boot "$1"
	rigs_tree
	if [ "$symbols" = no ]; then
		fdtput -r "$job/tree.dtb" /__symbols__
	elif [ -e "$disk/boot/firmware/config.txt" ]; then
		apply_config "$job/tree.dtb" "$disk/boot/firmware/config.txt"
		# The simulated header is no pin controller. The job "raspi3b" has the real one.
		fdtput -d "$job/tree.dtb" /winstar-lcd pinctrl-0 pinctrl-names 2>/dev/null || true
	fi
	# shellcheck disable=SC2086
	boot $VIRT
}

comes_back_after_a_reboot()
{
	new_pi
	echo dtparam=audio=on >"$disk/boot/firmware/config.txt"
	boots sets_both_up
	boots has_both_again
	same "$(cd "$disk" && find . -type f -exec cat {} +)" dtparam=audio=on
}

# keeps_the_overlays_of FORMAT
keeps_the_overlays_of()
{
	new_pi
	cp "$top/selftests/saved/$1/config.txt" "$disk/boot/firmware"
	boots removes_the_overlays_displays
	same "$(grep -c 'lcdctl\|winstar' "$disk/boot/firmware/config.txt")" 0
}

# Its kernel is Linux 6.1, and its trees have no labels.
debian_12()
{
	build_guest 6.1
	new_pi
	symbols=no
	touch "$disk/boot/firmware/config.txt"
	boots sets_both_up
	boots has_both_again
}

build_guest 6.12
run comes_back_after_a_reboot
run_each keeps_the_overlays_of format-1 format-2
run debian_12

finish
