# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# In the chroot: all that the tests add to a stock Debian, apart from the simulated panels.

echo home >/etc/hostname
echo "127.0.0.1 localhost home wttr.in ntfy.home $(hostname)" >/etc/hosts

useradd -m -s /bin/bash -G sudo,video owner
useradd -m stranger
echo owner:secret | chpasswd
git config --system safe.directory '*'

# A wrapper in the owner's ~/bin gives sudo the password. Services get the real sudo.
install -d -o owner /home/owner/bin
printf '#!/bin/sh\necho secret\n' >/home/owner/bin/password
printf '#!/bin/sh\nSUDO_ASKPASS=~/bin/password exec /usr/bin/sudo -A "$@"\n' >/home/owner/bin/sudo
chmod +x /home/owner/bin/*
echo 'Defaults timestamp_type=global, timestamp_timeout=60, env_keep+=DEBIAN_FRONTEND' \
	>/etc/sudoers.d/patience

# As Raspberry Pi OS does in its 99-com.rules.
echo 'SUBSYSTEM=="input", GROUP="input", MODE="0660"' >/etc/udev/rules.d/99-com.rules

# The recipes start these when they need them.
systemctl -q disable lcdproc mosquitto ssh
cp /opt/tests/music/* /var/lib/mpd/music
printf 'audio_output {\n type "null"\n name "null"\n mixer_type "software"\n}\n' >>/etc/mpd.conf

cat >/etc/systemd/system/tests.service <<'END'
[Unit]
After=multi-user.target

[Service]
Type=oneshot
ExecStart=mount -o remount,mode=755 /sys/kernel/debug
ExecStart=-runuser -l owner -c 'sh /opt/tests/${SCRIPT}.sh'
ExecStart=systemctl poweroff
StandardOutput=file:/dev/ttyS1

[Install]
WantedBy=graphical.target
END
systemctl -q enable tests
