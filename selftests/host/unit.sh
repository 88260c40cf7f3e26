#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The KUnit suites, as a program on the host under ASan and UBSan.

set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/debian.sh
. "$top/selftests/support/vm/debian.sh"

need make clang libclang-rt-dev
make -s -C "$top/selftests/unit" OUTPUT="$top/build/unit"
ASAN_OPTIONS=detect_leaks=0 "$top/build/unit/unit"
