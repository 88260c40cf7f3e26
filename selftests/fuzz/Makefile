# SPDX-License-Identifier: GPL-2.0-only

OUTPUT ?= $(CURDIR)/../../build/fuzz

all: $(OUTPUT)/fuzz

include ../support/shim/shim.mk

$(OUTPUT)/fuzz: $(wildcard *.[ch]) ../support/programs/rom.c $(PURE) \
		$(patsubst %,$(DRIVER)/%.c,core/panel bus/control-byte bus/parallel bus/port board/expander)
	clang $(SHIM_FLAGS) $(SANITIZE) -fsanitize=fuzzer \
		-fsanitize-coverage-allowlist=coverage-allowlist -o $@ $(filter %.c,$^)

.PHONY: all
