#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Fuzz the driver from the parser to the wires: FUZZ_RUNS inputs, or FUZZ_SECONDS.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

need make clang libclang-rt-dev
out=$top/build/fuzz
export LCD_ROMS="$top/selftests/support/lib/rom"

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

# Of a run on another machine, the end of the log may be all that is kept.
print_crash()
{
	[ -e "$out/crash" ] || return 0
	echo "$said" | grep -aE 'Assertion|runtime error|SUMMARY' || true
	echo "To repeat it, decode the base64 below to FILE, and run:"
	echo "LCD_ROMS=selftests/support/lib/rom build/fuzz/fuzz FILE"
	base64 "$out/crash"
}

fuzz()
{
	quietly make -C "$top/selftests/fuzz" OUTPUT="$out"
	[ -d "$scratch/seeds" ] || seed_corpus
	rm -f "$out/crash"
	trap 'print_crash' EXIT
	# The order of a folder's files differs between machines, so they are named one by one.
	quietly "$out/fuzz" -max_len=400 -len_control=0 -exact_artifact_path="$out/crash" \
		-dict="$top/selftests/fuzz/dictionary" \
		-seed_inputs="$(printf '%s\n' "$scratch"/seeds/* | LC_ALL=C sort | paste -sd,)" "$@"
}

# Learning from comparisons would bring addresses into the inputs, and those are random.
fuzz_repeatably()
{
	fuzz -runs="$1" -seed="${SEED:-1}" -use_cmp=0
}

# A timed run takes a new seed, and keeps what it learns.
finds_nothing()
{
	if [ -n "${FUZZ_SECONDS:-}" ]; then
		mkdir -p "$cache/corpus"
		fuzz -max_total_time="$FUZZ_SECONDS" -seed="${SEED:-0}" "$cache/corpus"
	else
		fuzz_repeatably "${FUZZ_RUNS:-60000}"
	fi
	echo "$said" | grep -aE '^INFO: Seed|DONE|^Done'
}

a_seed_gives_the_same_run()
{
	fuzz_repeatably 1000
	first=$(echo "$said" | grep -ao 'DONE.* lim')
	fuzz_repeatably 1000
	same "$(echo "$said" | grep -ao 'DONE.* lim')" "$first"
}

run finds_nothing
run a_seed_gives_the_same_run

finish
