#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# An amd64 guest with no device tree: the configfs module.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"
# shellcheck source=selftests/support/vm/pc.sh
. "$top/selftests/support/vm/pc.sh"

build_pc_guest
folder_job pc
run run_job -icount shift=3,sleep=off

finish
