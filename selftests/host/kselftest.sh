#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The collections, through kselftest's own make targets, on a machine with no simulator.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

need make gcc libc6-dev libgpiod-dev pkg-config rsync device-tree-compiler
use_source 6.12
# Leave alone any panel that this machine has.
export LCD="$scratch/no-panel"

collection_make()
{
	mkdir -p "$scratch/$1"
	quietly make -j"$(nproc)" -C "$top/selftests/$1" OUTPUT="$scratch/$1" \
		INSTALL_PATH="$scratch/installed/$1" "$2"
}

# all_skip COLLECTION: the output in $said must report every script of the collection as skipped.
all_skip()
{
	set -- "$top/selftests/$1"/*.sh
	same "$(echo "$said" | grep -c '^ok .* selftests: .* # SKIP')" $#
}

run_tests_skips()
{
	collection_make "$1" run_tests
	all_skip "$1"
}

skips_when_installed()
{
	collection_make "$1" install
	same "$(find "$scratch/installed" -xtype l)" ''
	cp -r "$source"/tools/testing/selftests/kselftest \
		"$source"/tools/testing/selftests/run_kselftest.sh "$scratch/installed"
	make -s -C "$top/selftests/$1" COLLECTION="$1" emit_tests \
		>"$scratch/installed/kselftest-list.txt"
	quietly "$scratch/installed/run_kselftest.sh"
	all_skip "$1"
}

for collection in $COLLECTIONS; do
	run run_tests_skips "$collection"
	run skips_when_installed "$collection"
done

finish
