# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
#
# What installing and uninstalling share.

PATH=$PATH:/usr/sbin:/sbin
SHARE=/usr/local/share/winstar-lcd

die()
{
	echo "error: $*" >&2
	exit 1
}

[ "$(id -u)" = 0 ] || die "this needs root: sudo make ${0##*/}"
[ ! -d /usr/share/winstar-lcd ] ||
	die "the package is installed; to remove it: sudo apt purge winstar-lcd-dkms"

# Remove every installed version of the driver from DKMS and from /usr/src.
remove_driver()
{
	for source in /usr/src/winstar-lcd-[0-9]*; do
		[ -e "$source/dkms.conf" ] || continue
		[ ! -d "/var/lib/dkms/winstar-lcd/${source##*-}" ] ||
			dkms remove "winstar-lcd/${source##*-}" --all
		rm -r "$source"
	done
}
