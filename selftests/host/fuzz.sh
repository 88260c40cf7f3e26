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

# Seed the corpus with the inputs of the cases in selftests/lcd. A four-byte header before each one
# varies the display size, the ROM and the wiring.
seed_corpus()
{
	mkdir "$scratch/seeds"
	sed -nE "s/^run (gives|like_clean|reads) '([^']*)'.*/\\2/p" "$top"/selftests/lcd/*.sh |
		while IFS= read -r input; do
			seeds=$((${seeds:-0} + 1))
			byte=$(printf '\\%03o' $((seeds % 256)))
			# shellcheck disable=SC2059
			env printf "$byte$byte$byte$byte$byte$input" >"$scratch/seeds/$seeds"
		done
	[ -e "$scratch/seeds/50" ]
}

# Print the crashing input into the log, since a remote run may keep only the end of the log.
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
	# Sort the seeds: directory order differs between machines and affects the run.
	quietly "$out/fuzz" -max_len=400 -len_control=0 -exact_artifact_path="$out/crash" \
		-dict="$top/selftests/fuzz/dictionary" \
		-seed_inputs="$(printf '%s\n' "$scratch"/seeds/* | LC_ALL=C sort | paste -sd,)" "$@"
}

# -use_cmp=0 keeps a run repeatable: comparison tracing copies randomised addresses into the inputs.
fuzz_repeatably()
{
	fuzz -runs="$1" -seed="${SEED:-1}" -use_cmp=0
}

# With FUZZ_SECONDS, use a random seed unless SEED is set, and keep the corpus for later runs.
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
