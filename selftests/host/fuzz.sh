#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Fuzz the parser, the screen and the core: a fixed number of runs, or FUZZ_SECONDS.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/vm/host.sh
. "$top/selftests/vm/host.sh"

need make clang libclang-rt-dev
out=$top/build/fuzz

finds_nothing()
{
	quietly make -C "$top/selftests/fuzz" OUTPUT="$out"
	set -- -runs="${FUZZ_RUNS:-60000}"
	[ -z "${FUZZ_SECONDS:-}" ] || set -- -max_total_time="$FUZZ_SECONDS"
	quietly "$out/fuzz" -seed="${SEED:-1}" -max_len=400 -len_control=0 -artifact_prefix="$out/" \
		-dict="$top/selftests/fuzz/dictionary" "$@"
	echo "$said" | tail -n 2
}

run finds_nothing

finish
