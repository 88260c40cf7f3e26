# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
#
# What installing and uninstalling share. Source this file before changing the working directory,
# since DESTDIR may be a relative path.

PATH=$PATH:/usr/sbin:/sbin

die()
{
	echo "error: $*" >&2
	exit 1
}

# A relative PREFIX, or a ".." in it, could lead out of DESTDIR.
case ${PREFIX:=/usr/local} in
/*) PREFIX=$(realpath -ms "$PREFIX") ;;
*) die "PREFIX must start with /, and '$PREFIX' does not" ;;
esac
DESTDIR=${DESTDIR:+$(realpath -m "$DESTDIR")}
export DESTDIR PREFIX
SHARE=$PREFIX/share/winstar-lcd

# Stop unless this script may change the running system, as it does when there is no DESTDIR.
check_live_system()
{
	[ "$PREFIX" = /usr/local ] || die "PREFIX can be changed only together with DESTDIR"
	[ "$(id -u)" = 0 ] || die "this needs root: sudo make ${0##*/}"
	[ ! -d /usr/share/winstar-lcd ] ||
		die "the package is installed; to remove it: sudo apt purge winstar-lcd-dkms"
}

# Remove every installed version of the driver from /usr/src, and from the DKMS of a live system.
remove_driver()
{
	for source in "$DESTDIR"/usr/src/winstar-lcd-[0-9]*; do
		[ -e "$source/dkms.conf" ] || continue
		if [ -z "$DESTDIR" ] && [ -d "/var/lib/dkms/winstar-lcd/${source##*-}" ]; then
			dkms remove "winstar-lcd/${source##*-}" --all
		fi
		rm -r "$source"
	done
}
