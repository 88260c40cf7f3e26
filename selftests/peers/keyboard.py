# SPDX-License-Identifier: GPL-2.0-only
"""A keyboard, through uinput. Each line of input is the name of a key to press and release."""

import fcntl
import os
import struct
import sys

CODES = {"escape": 1, "enter": 28, "a": 30, "up": 103, "left": 105, "right": 106, "down": 108}
UI_SET_EVBIT, UI_SET_KEYBIT, UI_DEV_CREATE = 0x40045564, 0x40045565, 0x5501
EV_SYN, EV_KEY = 0, 1

device = os.open("/dev/uinput", os.O_WRONLY)
fcntl.ioctl(device, UI_SET_EVBIT, EV_KEY)
for code in CODES.values():
    fcntl.ioctl(device, UI_SET_KEYBIT, code)
# This is a struct uinput_user_dev, all zero but for its name.
os.write(device, b"keyboard".ljust(1116, b"\0"))
fcntl.ioctl(device, UI_DEV_CREATE)

for line in sys.stdin:
    for down in (1, 0):
        for event in ((EV_KEY, CODES[line.strip()], down), (EV_SYN, 0, 0)):
            os.write(device, struct.pack("llHHi", 0, 0, *event))
