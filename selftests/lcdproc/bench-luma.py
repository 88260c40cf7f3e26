# SPDX-License-Identifier: GPL-2.0-only
#
# bench-luma.py SIMULATOR [BUS]: print the mean ns for a frame of 80 new cells, and for a redraw with
# one. With a bus, luma.lcd drives the backpack on it, and otherwise /dev/lcd does.

import sys
import time

simulator = sys.argv[1]

if len(sys.argv) > 2:
    from luma.core.interface.serial import pcf8574
    from luma.lcd.device import hd44780

    panel = hd44780(pcf8574(port=int(sys.argv[2]), address=0x3F), width=20, height=4,
                    backlight=lambda on: None)

    def draw(text):
        panel.text = text
else:
    node = open("/dev/lcd", "wb", buffering=0)

    def draw(text):
        node.write(b"\f" + text.encode())


def timed(letter, last):
    time.sleep(0.1)
    start = time.monotonic_ns()
    draw("\n".join([letter * 20] * 4)[:-1] + last)
    with open(simulator + "/ready_ns") as ready:
        return int(ready.read()) - start


timed("A", "A")
frames = [timed(letter, letter) for letter in "BCDEFGHI"]
ticks = [timed("I", letter) for letter in "ABCDEFGH"]
print(sum(frames) // len(frames), sum(ticks) // len(ticks), end=" ")
