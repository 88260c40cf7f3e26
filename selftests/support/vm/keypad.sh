# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The start-up file of the demo's shell, which can press the keys of a simulated board.

# shellcheck source=selftests/support/lib/rig.sh
. /kselftest/lcd/lib/rig.sh

# Let the keyboard press the keys, and print the events that the driver reports for them.
keypad()
{
	echo "The arrow keys and Enter are the board's, and so are 0 to 7. Leave with q."
	keys print "$rig" "$(keys_node)" &
	# shellcheck disable=SC3045 # BusyBox's shell can read one key.
	while read -rs -n 1 typed && [ "$typed" != q ]; do
		case $typed in
		A) press up ;;
		B) press down ;;
		C) press right ;;
		D) press left ;;
		'') press select ;;
		[0-7]) press "$typed" ;;
		esac
	done
	kill $!
}
