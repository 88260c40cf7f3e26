#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Fuzz the driver from the parser to the I2C encoders: FUZZ_RUNS inputs, or FUZZ_SECONDS.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/vm/host.sh
. "$top/selftests/vm/host.sh"

need make clang libclang-rt-dev
out=$top/build/fuzz
export LCD_ROMS="$top/selftests/lib/rom"

# The inputs of the guest's cases, each on a display and a wiring of its own.
seed_corpus()
{
	mkdir "$scratch/seeds"
	sed -nE "s/^run (gives|like_clean|reads) '([^']*)'.*/\\2/p" "$top"/selftests/lcd/*.sh |
		while IFS= read -r input; do
			seeds=$((${seeds:-0} + 1))
			byte=$(printf '\\%03o' $((seeds % 256)))
			# shellcheck disable=SC2059
			env printf "$byte$byte$byte$byte$input" >"$scratch/seeds/$seeds"
		done
	[ -e "$scratch/seeds/50" ]
}

# A run of fixed length can be repeated. A timed one takes a new seed, and keeps its finds.
finds_nothing()
{
	quietly make -C "$top/selftests/fuzz" OUTPUT="$out"
	seed_corpus
	set -- -runs="${FUZZ_RUNS:-60000}" -seed="${SEED:-1}"
	if [ -n "${FUZZ_SECONDS:-}" ]; then
		mkdir -p "$cache/corpus"
		set -- -max_total_time="$FUZZ_SECONDS" -seed="${SEED:-0}" "$cache/corpus"
	fi
	quietly "$out/fuzz" -max_len=400 -len_control=0 -artifact_prefix="$out/" \
		-dict="$top/selftests/fuzz/dictionary" "$@" "$scratch/seeds"
	echo "$said" | grep -aE '^INFO: Seed|DONE|^Done'
}

run finds_nothing

finish
