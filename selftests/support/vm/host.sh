# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# What every test on the host starts with. The caller sets $top.

set -eu
# shellcheck source=selftests/support/vm/guest.sh
. "$top/selftests/support/vm/guest.sh"
# shellcheck source=selftests/support/lib/ktap.sh
. "$top/selftests/support/lib/ktap.sh"

# quietly COMMAND...: show what it prints only if it fails.
quietly()
{
	# Inside a condition, "set -e" would not stop a function at its first error.
	set +e
	said=$(set -e; "$@" 2>&1)
	status=$?
	set -e
	[ $status = 0 ] || fail "$said"
}

# silently COMMAND...: any output is a warning.
silently()
{
	quietly "$@"
	same "$said" ''
}

# check_modules FOLDER: what must hold for the driver's folder after a build for any kernel.
check_modules()
{
	same "$(find "$1" -name '*.ko' -printf '%f\n' | LC_ALL=C sort | xargs)" \
		'winstar-lcd-config.ko winstar-lcd.ko'
	# "insmod winstar-lcd.ko" must work alone.
	same "$(modinfo -F depends "$1/winstar-lcd.ko")" ''

	tables=$(cd "$1" && size -A charset/*.o |
		awk '/^\.(ro)?data/ { bytes += $2 } END { print bytes }')
	echo "$tables bytes of tables and font"
	at_most "$tables" $((24 * 1024 - 1))
}

# new_cases: as new_job, for a script of cases that uses the functions of lib/case.sh.
new_cases()
{
	new_job <<-END
		cd /kselftest/lcd
		. ./lib/case.sh
		$(cat)
		finish
	END
}

# run_cases QEMU_OPTION...: run that job, and print its results.
run_cases()
{
	run_on_virt "$@" >"$job/log" && status=0 || status=$?
	grep -aE '^(# |(not )?ok )' "$job/log" || fail "$(cat "$job/log")"

	return "$status"
}

# make_chroot SUITE PACKAGE...: fill root/ with a small Debian.
make_chroot()
{
	say "Setting up a Debian $1 chroot"
	suite=$1
	shift
	apt-config dump | sed -En '/^Acquire::(https?::Proxy|Check-)/p' >apt.conf
	{
		sources "$suite"
		case $* in *-backports*) sources "$suite" | sed -n '1s/ main$/-backports&/p' ;; esac
	} | as_root mmdebstrap --quiet --variant="${VARIANT:-apt}" --include="$*" --aptopt=./apt.conf "$suite" root -
}

# The newest kernel of Debian's backports needs the compilers and the C library of Debian 13.
BACKPORTS=trixie/backports
use_backports_chroot()
{
	need mmdebstrap mount
	cached $BACKPORTS make_chroot trixie make binutils gcc-14-aarch64-linux-gnu \
		"linux-headers-$host_arch/trixie-backports"
}

# inside ROOT SCRIPT [FOLDER]: run it there. FOLDER and the cache, read-only, keep their paths.
# The chroots of one job share ccache's folder.
inside()
{
	mkdir -p "$scratch/ccache"
	# shellcheck disable=SC2016
	as_root unshare --mount sh -ec '
		mkdir -p "$1$3"
		mount --bind -o ro "$3" "$1$3"
		[ -z "$4" ] || mount --mkdir --bind "$4" "$1$4"
		mount --mkdir --bind "$6" "$1/root/.ccache"
		mount -t proc proc "$1/proc"
		exec chroot "$1" env -i PATH=/usr/lib/ccache:/usr/local/bin:/usr/sbin:/usr/bin \
			HOME=/root KCFLAGS="$5" CCACHE_DEPEND=1 sh -ec "$2"
	' sh "$1" "$2" "$cache" "${3:-}" "$KCFLAGS" "$scratch/ccache"
}

# DKMS builds the same source in the same folder several times, so ccache saves minutes.
INSTALLER_PACKAGES='dkms git make udev device-tree-compiler gcc-aarch64-linux-gnu libelf1 libc6-dev
	libgpiod-dev pkgconf ccache'

# copy_installer ROOT: a Debian with what "make install" needs, and with the headers of $kernel.
copy_installer()
{
	need mmdebstrap mount
	installer=$host_suite/installer-$(echo "$INSTALLER_PACKAGES" | fingerprint)
	# shellcheck disable=SC2086
	cached "$installer" make_chroot "$host_suite" $INSTALLER_PACKAGES
	as_root cp -a "$cache/$installer/root" "$1"
	inside "$1" "mkdir -p /lib/modules/$release/kernel
		cd /lib/modules/$release
		ln -s $kernel/build build
		touch modules.order modules.builtin modules.builtin.modinfo"
}

# copy_tree FOLDER: the project as it stands, with what is not yet committed.
copy_tree()
{
	mkdir "$1"
	(cd "$top" && git ls-files -co --exclude-standard | cpio --quiet -pdm "$1")
}

# commit_tree FOLDER: the same as a repository, from which to clone.
commit_tree()
{
	copy_tree "$1"
	git -C "$1" init -q
	git -C "$1" add .
	git -C "$1" -c user.name=test -c user.email=test@example.org commit -qm test
}
