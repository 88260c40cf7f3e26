#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What installing does on a Raspberry Pi and on other distributions than that of the job "system".

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

need git debhelper dh-dkms lintian build-essential libgpiod-dev pkgconf
use_kernel 6.12
use_source 6.12
use_mainline
pi=$scratch/pi
version=$("$top/packaging/version")
# An architecture that is not this machine's, and for which the chroot has no compiler.
FOREIGN=s390x
trap 'as_root rm -rf "$scratch"' EXIT

commit_tree "$scratch/origin"

# DKMS cross-builds here for the guest's kernel, which a Pi would run natively.
copy_installer "$pi"
as_root cp -r "$scratch/origin" "$pi/srv"
inside "$pi" "mkdir /boot/firmware
	echo '# mine' >/boot/firmware/config.txt
	ln -s /usr/bin/aarch64-linux-gnu-strip /usr/local/bin/strip
	cp $mainline/*.ko /lib/modules/$release/kernel
	depmod $release
	git clone -q file:///srv/origin /root/clone"

# List the files that an uninstall must restore. DKMS's signing key and dpkg's logs are left out,
# since they stay behind.
files()
{
	as_root find "$pi/boot" "$pi/etc" "$pi/usr" "$pi/var/lib/dkms" ! -name 'mok.*' | sort
}
files >"$scratch/before"

driver_for_hd44780()
{
	inside "$pi" "modprobe -S $release -D of:NlcdTChit,hd44780" | tail -n 1 | sed 's|.*/||; s|\..*||'
}

# is_installed PREFIX
is_installed()
{
	contains "$said" 'sudo lcdctl setup'
	contains "$said" 'dtoverlay=winstar-lcd,model=wh1604a to /boot/firmware/config.txt'
	same "$(cd "$pi/boot/firmware" && cat config.txt && cd overlays && echo ./*)" '# mine
./winstar-lcd-board.dtbo ./winstar-lcd-i2c.dtbo ./winstar-lcd-spi.dtbo ./winstar-lcd.dtbo'
	same "$(driver_for_hd44780)" winstar-lcd
	quietly inside "$pi" "modinfo -k $release winstar-lcd-config"
	quietly inside "$pi" 'tput -T winstar-lcd clear; ls /etc/udev/rules.d /lib/udev/rules.d'
	contains "$said" 60-winstar-lcd.rules
	quietly inside "$pi" "for tool in lcdctl winstar-lcd-check winstar-lcd-rom; do
			$1/bin/\$tool --help
			ls $1/share/man/man1/\$tool.1*
		done
		ls $1/lib/systemd/system/lcdctl-status@.service
		ls \$(sed -n 's/^DriverPath=//p' $1/share/winstar-lcd/LCDd.conf)winstar.so"
	same "$(inside "$pi" 'lcdctl --version')" "lcdctl $version"
}

is_gone()
{
	files | diff "$scratch/before" -
	same "$(driver_for_hd44780)" hd44780
}

from_a_clone()
{
	quietly inside "$pi" 'make -C /root/clone install; git -C /root/clone status --short --ignored'
	is_installed /usr/local
}

again_over_itself()
{
	quietly inside "$pi" 'make -C /root/clone install; dkms status'
	contains "$said" ": installed"
	same "$(inside "$pi" 'git -C /root/clone status --short --ignored')" ''
}

a_broken_upgrade_keeps_the_old()
{
	refused 'the installed one is kept' inside "$pi" 'cp -r /root/clone /root/broken
		echo "#error" >>/root/broken/drivers/auxdisplay/winstar/module.c
		make -C /root/broken install'
	same "$(driver_for_hd44780)" winstar-lcd
}

# Each file of the machine, with its time and its mode. /tmp is for DESTDIR and for builds.
state()
{
	as_root find "$pi" -path "$pi/tmp" -prune -o -printf '%p %T@ %m %u\n' | sort
}

# with_destdir SCRIPT: run it as root. It must neither change the machine nor call its programs.
with_destdir()
{
	as_root rm -rf "$pi/tmp/stage" "$pi/tmp/mocks"
	as_root mkdir "$pi/tmp/mocks"
	for program in apt-get dkms systemctl udevadm; do
		mock "$pi/tmp/mocks" "$program" "echo $program >>/tmp/mocks/called"
	done
	state >"$scratch/state"
	said=$(inside "$pi" "PATH=/tmp/mocks:\$PATH; cd /tmp; $1" 2>&1) && status=0 || status=$?
	state | diff "$scratch/state" -
	[ ! -e "$pi/tmp/mocks/called" ] || fail "it has called $(cat "$pi/tmp/mocks/called")"
}

# stages PREFIX SCRIPT: the script installs under /tmp/stage.
stages()
{
	with_destdir "$2"
	[ "$status" = 0 ] || fail "$said"
	for file in "$1/bin/lcdctl" "$1/share/winstar-lcd/winstar-lcd.dtbo" \
		"/usr/src/winstar-lcd-$version/dkms.conf"; do
		[ -s "$pi/tmp/stage$file" ] || fail "there is no $file"
	done
	grep -qF "\"$1/share/winstar-lcd/udev-helper" "$pi"/tmp/stage/etc/udev/rules.d/*
}

stages_with_no_root()
{
	stages /usr/local 'setpriv --reuid=65534 env HOME=/tmp/nobody \
		make -C /srv/origin install DESTDIR=/tmp/stage'
}

stages_in_a_relative_folder()
{
	stages /opt/lcd 'DESTDIR=stage PREFIX=/../opt/lcd/ /root/clone/packaging/install'
}

uninstalls_only_the_stage()
{
	with_destdir 'make -C /root/clone install uninstall DESTDIR=/tmp/stage PREFIX=/usr'
	same "$status $(find "$pi/tmp/stage" ! -type d)" '0 '
}

# The scripts that only a running system has a use for refuse DESTDIR, and may fail here.
no_script_leaves_destdir()
{
	enable_the_service
	trap 'inside "$pi" "rm -rf /etc/systemd/system/dev-lcd.device.wants"' EXIT
	# shellcheck disable=SC2016
	with_destdir 'for script in $(find /root/clone/packaging -type f -executable ! -name install); do
			for argument in add remove display; do
				DESTDIR=stage $script $argument null || true
			done
		done'
}

# is_refused_at_once MESSAGE VARIABLE=VALUE...
is_refused_at_once()
{
	cause=$1
	shift
	with_destdir "make -C /root/clone install $*"
	[ "$status" != 0 ]
	contains "$said" "$cause"
	same "$(find "$pi/tmp" -name 'stage*')" ''
}

# mock FOLDER PROGRAM SCRIPT
mock()
{
	printf '#!/bin/sh\n%s\n' "$3" | as_root tee "$1/$2" >/dev/null
	as_root chmod +x "$1/$2"
}

# mock_system RUNNING: sets $mocks, a folder for PATH and for DPKG_ADMINDIR, with no package yet.
# Its apt-get knows every package, and fails to install any.
mock_system()
{
	mocks=$(mktemp -d "$scratch/mocks.XXXXXX")
	mkdir "$mocks/info"
	mock "$mocks" uname "[ \"\$1\" != -r ] && exec /bin/uname \"\$@\"; echo $1"
	mock "$mocks" apt-cache 'echo Filename: some.deb'
	mock "$mocks" apt-get 'case $* in *install*) echo "apt fails: $*" && exit 100 ;; esac'
}

# mock_kernel ARCHITECTURE RELEASE PACKAGE [METAPACKAGE]: add those packages to the mock system.
mock_kernel()
{
	echo "/usr/lib/modules/$2" >"$mocks/info/$3.list"
	for package in "$3" ${4:+"$4"}; do
		touch "$mocks/info/$package.list"
		printf 'Package: %s\nStatus: install ok installed\nVersion: 1\n' "$package"
		[ "$package" = "$3" ] || echo "Depends: $3"
		printf 'Architecture: %s\nMaintainer: none\nDescription: none\n\n' "$1"
	done >>"$mocks/status"
}

missing_headers()
{
	DPKG_ADMINDIR=$mocks PATH=$mocks:$PATH "$top/packaging/missing-headers" | xargs
}

# wants_headers HEADERS RELEASE OWNER [METAPACKAGE]: on a system whose running kernel is in OWNER.
wants_headers()
{
	headers=$1
	shift
	mock_system "$1"
	mock_kernel "$host_arch" "$@"
	same "$(missing_headers)" "$headers"
}

# The 32-bit Raspberry Pi OS also has a kernel for arm64, for which it has no compiler.
mock_32_bit_pi()
{
	mock_system "$1"
	mock_kernel "$host_arch" 6.12.9-rpi-v7 linux-image-6.12.9-rpi-v7 linux-image-rpi-v7
	mock_kernel "$FOREIGN" 9.0-rpi-v8 linux-image-9.0-rpi-v8 linux-image-rpi-v8
}

wants_no_headers_of_another_architecture()
{
	mock_32_bit_pi 6.12.9-rpi-v7
	same "$(missing_headers)" 'linux-headers-6.12.9-rpi-v7 linux-headers-rpi-v7'
	mock_32_bit_pi 9.0-rpi-v8
	same "$(missing_headers)" linux-headers-rpi-v7
}

# with_other_kernels RUNNING SCRIPT: run it on that Pi. Its 32-bit kernel has no headers, and its
# foreign kernel has headers with which nothing builds. Only the test bed's own kernel has a driver.
with_other_kernels()
{
	mock_32_bit_pi "$1"
	inside "$pi" "PATH=$mocks:\$PATH
		trap 'rm -r /lib/modules/*-rpi-v?' EXIT
		mkdir -p /lib/modules/6.12.9-rpi-v7 /lib/modules/9.0-rpi-v8/build/include
		cd /lib/modules/9.0-rpi-v8/build
		echo '\$(error no compiler)' >Makefile
		export DPKG_ADMINDIR=$mocks
		$2" "$mocks"
}

# other_kernels_fail_no_install RUNNING: in an image that is being built, no kernel of its own runs.
other_kernels_fail_no_install()
{
	quietly with_other_kernels "$1" 'make -C /root/clone install'
	contains "$said" 'warning: cannot install linux-headers-rpi-v7'
	same "$(echo "$said" | grep linux-headers-rpi-v8)" ''
	same "$(driver_for_hd44780)" winstar-lcd
}

the_running_kernels_headers_are_a_must()
{
	refused 'the running kernel, 6.12.9-rpi-v7, has no headers' \
		with_other_kernels 6.12.9-rpi-v7 'make -C /root/clone install'
	same "$(driver_for_hd44780)" winstar-lcd
}

other_kernels_fail_no_package()
{
	quietly with_other_kernels none '/var/lib/dpkg/info/winstar-lcd-dkms.postinst configure'
	contains "$said" 'run: sudo apt install linux-headers-rpi-v7'
	same "$(echo "$said" | grep linux-headers-rpi-v8)" ''
	same "$(driver_for_hd44780)" winstar-lcd
}

# upgrade FILE SCRIPT: the script edits what release 2.0 saved in FILE of format-3/. Then install.
upgrade()
{
	trap 'inside "$pi" "rm -f /etc/lcdctl/*"' EXIT
	conf=$pi/etc/lcdctl/lcd.conf
	sh -c "${2:-cat}" <"$top/selftests/saved/format-3/$1" >"$scratch/conf"
	as_root install -m 640 "$scratch/conf" "$conf"
	configure
}

configure()
{
	quietly inside "$pi" /usr/local/share/winstar-lcd/configure
}

settings()
{
	as_root cat "$1" | tr '\r' '\n' | sed '1d; /^$/d'
}

# gets_the_booster SCRIPT
gets_the_booster()
{
	upgrade wo1602g.conf "$1"
	contains "$said" '/etc/lcdctl/lcd.conf now has booster = 1'
	same "$(settings "$conf")" "$(settings "$scratch/conf")
booster = 1"
	same "$(stat -c %a "$conf")" 640

	# The owner moves the panel to 5 V, and installs again.
	as_root sed -i 's/booster = 1//' "$conf"
	configure
	same "$(settings "$conf")" "$(settings "$scratch/conf")"
}

# gets_no_booster ADVICE FILE SCRIPT: ADVICE is how often the install names the step.
gets_no_booster()
{
	upgrade "$2" "${3:-}"
	same "$(settings "$conf")" "$(settings "$scratch/conf")"
	same "$(echo "$said" | grep -c 'add the line booster = 1')" "$1"
}

a_later_edit_gets_no_booster()
{
	upgrade st7032-5v.conf
	as_root sed -i 's/st7032$/wo1602g/; /^columns/d; /^rows/d' "$conf"
	configure
	same "$(settings "$conf" | grep booster)" ''
}

# names_the_step ADVICE FILE LINES: the install leaves the file alone.
names_the_step()
{
	trap 'inside "$pi" "rm $file; echo \# mine >/boot/firmware/config.txt"' EXIT
	file=$2
	printf %b "$3" | as_root tee "$pi$file" >/dev/null
	configure
	same "$(echo "$said" | grep -c "$file has a wo1602g")" "$1"
	printf %b "$3" | cmp - "$pi$file"
}

# flash-kernel stages an update in new/, from an initramfs hook or at the end of apt's run.
overlays_outlast_ubuntus_updates()
{
	trap 'inside "$pi" "cd /boot/firmware; rm -r current new; echo \# mine >config.txt"' EXIT
	quietly inside "$pi" "cd /boot/firmware
		printf '[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n' >config.txt
		mkdir -p current/overlays
		$1/share/winstar-lcd/boot-overlays add
		ls current/overlays/winstar-lcd.dtbo
		mkdir -p new/overlays
		run-parts /etc/initramfs/post-update.d
		rm new/overlays/winstar-lcd.dtbo new/overlays/winstar-lcd-i2c.dtbo
		eval \"\$(apt-config dump --no-empty --format '%v%n' DPkg::Post-Invoke)\"
		cmp new/overlays/winstar-lcd-i2c.dtbo $1/share/winstar-lcd/winstar-lcd-i2c.dtbo"
}

names_the_file_that_debian_keeps()
{
	trap 'inside "$pi" "echo \# mine >/boot/firmware/config.txt"' EXIT
	quietly inside "$pi" "echo '# See /etc/default/raspi-firmware' >/boot/firmware/config.txt
		/usr/local/share/winstar-lcd/boot-overlays add"
	contains "$said" 'to /etc/default/raspi-firmware-custom'
}

# shellcheck disable=SC2016
leaves_a_tinker_boards_boot_folder_alone()
{
	trap 'inside "$pi" "rm -r /sys/firmware; /usr/local/share/winstar-lcd/boot-overlays add"' EXIT
	quietly inside "$pi" 'mkdir -p /sys/firmware/devicetree/base
		printf "asus,rk3288-tinker\0" >/sys/firmware/devicetree/base/compatible
		for action in remove restore add; do
			/usr/local/share/winstar-lcd/boot-overlays $action
		done'
	contains "$said" 'There is no Raspberry Pi boot folder here'
	same "$(ls "$pi/boot/firmware")" config.txt
}

# Create the link that "lcdctl setup" would, for uninstall to remove.
enable_the_service()
{
	inside "$pi" 'mkdir /etc/systemd/system/dev-lcd.device.wants
		ln -s /nowhere /etc/systemd/system/dev-lcd.device.wants/lcdctl-status@lcd.service'
}

uninstalls()
{
	enable_the_service
	quietly inside "$pi" 'make -C /root/clone uninstall'
	is_gone
}

wants_root()
{
	refused 'needs root: sudo make install' inside "$pi" \
		'setpriv --reuid=65534 make -C /srv/origin install'
}

lintian_accepts_the_package()
{
	quietly make -C "$scratch/origin" deb
	quietly lintian --fail-on error,warning "$scratch"/origin/build/*.deb
}

the_package_refuses_to_mix_with_a_source_install()
{
	as_root cp "$scratch"/origin/build/*.deb "$pi/root"
	refused 'installed from source' inside "$pi" 'dpkg -i /root/*.deb'
	same "$(driver_for_hd44780)" winstar-lcd
}

from_the_package()
{
	quietly inside "$pi" 'dpkg -i /root/*.deb'
	is_installed /usr
	refused 'the package is installed' inside "$pi" 'make -C /root/clone install'
}

the_package_is_removed()
{
	enable_the_service
	quietly inside "$pi" 'dpkg -r winstar-lcd-dkms
		run-parts /etc/initramfs/post-update.d
		dpkg --purge winstar-lcd-dkms'
	is_gone
}

run wants_headers 'linux-headers-6.12.9-arm64 linux-headers-arm64' 6.12.9-arm64 \
	linux-image-6.12.9-arm64 linux-image-arm64
run wants_headers linux-headers-current-sunxi64 6.12.9-current-sunxi64 linux-image-current-sunxi64
run wants_headers 'linux-headers-6.8.0-1-raspi linux-headers-raspi' 6.8.0-1-raspi \
	linux-image-6.8.0-1-raspi linux-image-raspi
run wants_no_headers_of_another_architecture
run wants_root
step from_a_clone
step again_over_itself
run stages /usr 'make -C /root/clone install DESTDIR=/tmp/stage PREFIX=/usr'
run stages_with_no_root
run stages_in_a_relative_folder
run uninstalls_only_the_stage
run no_script_leaves_destdir
run is_refused_at_once 'must start with /' DESTDIR=/tmp/stage PREFIX=usr
run is_refused_at_once 'only together with DESTDIR' PREFIX=/usr
run_each other_kernels_fail_no_install "$release" none
run the_running_kernels_headers_are_a_must
run_each gets_the_booster cat 'head -c -1' 'sed "s/$/\r/"' 'tr "\n" "\r"' \
	'cat; echo label = booster' \
	'printf "\357\273\277"; sed "s/model = wo1602g/ Model=\"WO1602G\" # mine/"'
run gets_no_booster 0 st7032-5v.conf
run gets_no_booster 0 wo1602g.conf 'cat; echo Booster=0'
run gets_no_booster 1 wo1602g.conf 'sed "1s/.*/# Written by hand/"'
run gets_no_booster 1 st7032-5v.conf 'sed "s/= st7032/= wo1602g/"'
run a_later_edit_gets_no_booster
run names_the_step 1 /boot/firmware/config.txt 'dtoverlay=winstar-lcd-i2c,model=wo1602g\r\n'
run names_the_step 0 /boot/firmware/config.txt 'dtoverlay=winstar-lcd-i2c,model=wo1602g,booster'
overlay=dtoverlay=winstar-lcd-i2c,model=wo1602g
run names_the_step 0 /boot/firmware/config.txt "$overlay\\r\\ndtparam=booster\\r\\n"
run names_the_step 1 /boot/firmware/config.txt "$overlay,booster\\n$overlay,bus=3\\n"
run names_the_step 1 /etc/default/raspi-firmware-custom 'dtoverlay=winstar-lcd-i2c,model=wo1602g'
run names_the_step 1 /etc/udev/rules.d/61-winstar-lcd-setup.rules 'ATTR{new_device}="wo1602g 0x3e"'
run a_broken_upgrade_keeps_the_old
run overlays_outlast_ubuntus_updates /usr/local
run names_the_file_that_debian_keeps
run leaves_a_tinker_boards_boot_folder_alone
step lintian_accepts_the_package
run the_package_refuses_to_mix_with_a_source_install
step uninstalls
step from_the_package
run other_kernels_fail_no_package
run overlays_outlast_ubuntus_updates /usr
step the_package_is_removed

finish
