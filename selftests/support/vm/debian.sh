# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
#
# Fetch what the test bed needs from Debian. The caller sets $top, the root of
# the source tree.

cache=${WINSTAR_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/winstar-lcd}
# shellcheck source=/dev/null
host_suite=$(. /etc/os-release && echo "${VERSION_CODENAME:-}")
PATH=$PATH:/usr/sbin:/sbin

say()
{
	echo "== $*" >&2
}

die()
{
	echo "error: $*" >&2
	exit 1
}

case $host_suite in
bookworm | trixie) host_arch=$(dpkg --print-architecture) ;;
*) die "the test bed runs on Debian 12 and 13, not on '$host_suite'" ;;
esac

as_root()
{
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# need PACKAGE...: install those that this machine lacks.
need()
{
	missing=
	for package; do
		dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null |
			grep -qx installed || missing="$missing $package"
	done
	[ -n "$missing" ] || return 0
	say "Installing$missing"
	mkdir -p "$cache"
	# Jobs run in parallel, and a second apt-get would fail instead of waiting, so take a lock.
	(
		flock 6
		as_root apt-get -qq update
		# shellcheck disable=SC2086
		as_root env DEBIAN_FRONTEND=noninteractive \
			apt-get -qq install --no-install-recommends $missing
	) 6>"$cache/installing.lock" >&2
}

# cached NAME COMMAND...: have COMMAND fill the folder $cache/NAME, once.
# It runs inside that folder, and starts afresh if it was interrupted.
cached()
(
	folder=$cache/$1
	shift
	mkdir -p "${folder%/*}"
	exec 9>"$folder.lock"
	flock 9
	[ ! -e "$folder.done" ] || exit 0
	rm -rf "$folder" 2>/dev/null || as_root rm -rf "$folder"
	mkdir "$folder"
	cd "$folder" || exit
	"$@" >&2
	touch "$folder.done"
)

# fingerprint: a short name for the text on standard input.
fingerprint()
{
	sha256sum | cut -c1-8
}

# mirror SUITE: where this machine's apt gets SUITE.
mirror()
{
	# shellcheck disable=SC2016
	apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
		awk -v suite="$1" '$1 == suite { print $2; exit }'
}

# sources SUITE: sources.list lines for SUITE, on this machine's mirrors.
sources()
{
	key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'
	main=$(mirror "$host_suite")
	security=$(mirror "$host_suite-security")
	[ -n "$main" ] || die "apt has no source for $host_suite"
	echo "deb $key $main $1 main"
	case $1 in *-backports) return ;; esac
	[ -z "$security" ] || echo "deb $key $security $1-security main"
}

# private_apt SUITE ARCH TOOL ARGUMENT...: run an apt tool on a state of its
# own, so that this machine gains no foreign architecture.
private_apt()
(
	state=$cache/apt/$1-$2
	mkdir -p "$state/lists/partial" "$state/archives/partial"
	# Lock first: another job's apt would find no package in a half-written sources.list.
	exec 8>"$state/in-use"
	flock 8
	sources "$1" >"$state/sources.list"
	cat >"$state/apt.conf" <<-END
		Dir::Etc::SourceList "$state/sources.list";
		Dir::Etc::SourceParts "/dev/null";
		Dir::State "$state";
		Dir::State::status "/dev/null";
		Dir::Cache "$state";
		Dir::Cache::pkgcache "pkgcache.bin";
		APT::Architecture "$2";
		APT::Install-Recommends "false";
		APT::Sandbox::User "$(id -un)";
		#clear APT::Architectures;
		#clear APT::Update;
		APT::Architectures { "$2"; };
	END
	tool=$3
	shift 3
	# Mirrors drop superseded packages, so old lists are of no use.
	if [ -z "$(find "$state" -name updated -mmin -60)" ]; then
		apt-get -c "$state/apt.conf" -qq update >&2
		touch "$state/updated"
	fi
	"$tool" -c "$state/apt.conf" "$@"
)

# depends SUITE ARCH PACKAGE PATTERN: the dependencies that match PATTERN.
depends()
{
	private_apt "$1" "$2" apt-cache depends "$3" |
		sed -n 's/.*Depends: <*\([^:>]*\).*/\1/p' | grep -e "$4"
}

# closure SUITE ARCH PACKAGE...: the packages and all that they depend on.
closure()
(
	suite=$1 arch=$2
	shift 2
	private_apt "$suite" "$arch" apt-get --simulate install "$@" |
		awk '$1 == "Inst" { print $2 }'
)

# unpack SUITE ARCH PACKAGE...: extract the packages into the current folder.
unpack()
(
	suite=$1 arch=$2
	shift 2
	private_apt "$suite" "$arch" apt-get -qq download "$@"
	for deb in ./*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink
		rm "$deb"
	done
)

# merge_usr: lay out the current folder as Debian does, with /lib in /usr.
merge_usr()
{
	for name in bin sbin lib; do
		mkdir -p "usr/$name"
		ln -s "usr/$name" "$name"
	done
}
