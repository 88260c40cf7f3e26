#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl setup and start within one boot, on every kind of panel.

set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/guest.sh
. "$top/selftests/support/vm/guest.sh"

build_guest 6.12
folder_job setup
add_modules i2c-dev i2c-mux drivers/i2c/muxes/i2c-mux-gpio
GUEST_TIMEOUT=${GUEST_TIMEOUT:-900} run_on_virt -icount shift=3,sleep=off
