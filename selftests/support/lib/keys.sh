# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# Close the simulated contacts of keys, and check the events that result.

CONTACTS=$DEBUGFS/contacts

# Record the events of the keys in $tmp/events, until none has come for three seconds.
listen()
{
	keys all_events "$rig" "$(keys_node)" >"$tmp/events" &
	sleep 0.5
}

# hold contacts|board KEY...: close the contacts of those keys, and open all others.
hold()
{
	mask=0 file=$sim/keys
	[ "$1" = board ] || file=$CONTACTS/closed
	shift
	for key; do
		mask=$((mask | 1 << key))
	done
	echo $mask >"$file"
	sleep 0.1
}

# heard EVENTS: all that the keys have reported since listen.
heard()
{
	wait $!
	same "$(xargs <"$tmp/events")" "$1"
}
