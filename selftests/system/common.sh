# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
#
# What the owner of the whole system has at each boot.

cd /opt/tests || exit
# shellcheck source=selftests/support/lib/ktap.sh
. ./lib/ktap.sh
# shellcheck source=selftests/support/lib/glass.sh
. ./lib/glass.sh
# shellcheck source=selftests/support/lib/owner.sh
. ./lib/owner.sh

export DEBUGFS=/sys/kernel/debug LCD_ROMS="$PWD/lib/rom" LCD_ROM=a00 PATH="$PWD:$PATH"
PATIENCE=90
SELECT_LINE=27
tmp=$(mktemp -d)

# use RIG: wait for that simulated panel, and make it the one to look at.
use()
{
	rig=$1
	soon test -e "$DEBUGFS/sim_$1/view"
	[ -w "$DEBUGFS/sim_$1/control" ] || sudo chmod -R a+rw "$DEBUGFS/sim_$1" $DEBUGFS/contacts
	bus=$(find "/sys/bus/platform/devices/sim_$1/" -maxdepth 1 -name 'i2c-*' | sed 's/.*-//')
}

# hold FILE MASK: press and release a key. A busy host can stop the guest for some time.
hold()
{
	echo "$2" >"$1"
	sleep 0.25
	echo 0 >"$1"
	sleep 0.25
}

push_knob()
{
	hold $DEBUGFS/contacts/closed $((1 << SELECT_LINE))
}

# A press answers only an alarm that has been seen for a second.
answer_alarm()
{
	sleep 2
	push_knob
}

# turn clockwise|anticlockwise DETENTS
turn()
{
	echo "$2" >"$DEBUGFS/contacts/$1"
}

# press KEY: on the plate.
press()
{
	case $1 in select) bit=0 ;; right) bit=1 ;; down) bit=2 ;; up) bit=3 ;; left) bit=4 ;; esac
	hold $DEBUGFS/sim_plate/keys $((1 << bit))
}

# save_pages NODE FILE: as the manual says.
save_pages()
{
	sudo cp "$2" "/etc/lcdctl/$1.pages"
}

# lists LINE...: the node, size, model and ROM of each display.
lists()
{
	same "$(lcdctl list | awk '{ print $1, $2, $3, $(NF - 2) }')" "$(printf '%s\n' "$@")"
}

# The kernel complains of every module that is not Debian's. udev may report a bus twice at boot,
# and the rule of release 1.1 then asks for its device twice.
the_journal_has_no_warning_of_ours()
{
	same "$(sudo journalctl -q -b -p warning | grep -iE 'lcd|winstar|BUG:|WARNING:' |
		grep -vE 'taint|Failed to (register i2c client lcd2004|write ATTR.*new_device)')" ''
}
