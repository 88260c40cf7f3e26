# SPDX-License-Identifier: GPL-2.0-only
#
# What the Makefile of every collection ends with: the kernel's lib.mk, and rules
# for the programs that the scripts call.

TEST_PROGS := $(filter-out $(LAST_PROGS),$(sort $(wildcard *.sh))) $(LAST_PROGS)
TEST_FILES += lib

# tools/testing/selftests of a kernel's source. Debian's is fetched if none is named.
ifndef KSELFTEST_DIR
KSELFTEST_DIR := $(shell ../support/vm/kselftest-dir)
endif
OUTPUT ?= $(CURDIR)
OVERRIDE_TARGETS := 1
include $(KSELFTEST_DIR)/lib.mk

export PATH := $(OUTPUT):$(PATH)
# The runner finds "settings" only for a collection that is inside the kernel's tree.
export kselftest_override_timeout := $(shell sed -n 's/^timeout=//p' settings)

include ../support/programs/programs.mk
