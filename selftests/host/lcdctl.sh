#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The logic of lcdctl under ASan and UBSan, with no guest: the engine of the pages in virtual time,
# the commands through the preview, random texts, and a fuzzer for pages files.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

need make clang libclang-rt-dev locales python3 tmux
out=$top/build/lcdctl-tests

# A command of lcdctl leaves its memory to the end of the process. The fuzzer checks for leaks.
passes()
{
	set -- "$top/selftests/lcdctl/$1.sh"
	# Where lcdctl is installed, hide its variables from the tests, which keep their user.
	[ ! -e /run/lcdctl ] || set -- unshare -rm sh -c \
		"mount -t tmpfs none /run && unshare --map-user=$(id -u) $1"
	top=$top RECIPES=$scratch/recipes PATH=$out:$PATH PATIENCE=30 ASAN_OPTIONS=detect_leaks=0 "$@"
}

# The manual's recipes are the seeds, and the names in the help the dictionary.
the_fuzzer_finds_nothing()
{
	"$out/lcdctl" status --help | grep -oE '\{[a-z%#]+:?' | sed 's/.*/"&"/' >"$scratch/names"
	quietly "$out/fuzz-pages" -runs="${FUZZ_RUNS:-60000}" -seed="${SEED:-1}" -max_len=400 \
		-use_cmp=0 -dict="$scratch/names" -artifact_prefix="$out/" \
		-seed_inputs="$(printf '%s\n' "$scratch"/recipes/*.pages | paste -sd,)"
	echo "$said" | grep -a '^Done'
}

# A scenario may write files in the present folder.
the_scenarios_pass()
{
	cd "$scratch"
	"$out/scenarios" "$top"/selftests/lcdctl/engine/scenarios/*.txt
}

# Each name that the help lists is in the pages of some scenario.
the_scenarios_have_the_whole_language()
{
	for name in $("$out/lcdctl" status --help | grep -oE '\{([a-z]+|%|#)' | tr -d '{'); do
		grep -qE "^\|.*[{:]$name([:}]|[0-9. ])" "$top"/selftests/lcdctl/engine/scenarios/*.txt ||
			fail "no scenario has {$name}"
	done
}

quietly make -s -j"$(nproc)" -C "$top/selftests/lcdctl" OUTPUT="$out"
extract_recipes "$scratch/recipes"

run the_scenarios_pass
run the_scenarios_have_the_whole_language
run "$out/random-events" "${SEED:-1}" "${STEPS:-1000000}"
run_each passes text pages sources terminal
run "$out/properties" "${SEED:-1}" 20000
run the_fuzzer_finds_nothing

finish
