# SPDX-License-Identifier: GPL-2.0-only

OUTPUT ?= $(CURDIR)/../../build/fuzz

all: $(OUTPUT)/fuzz

include ../support/shim/shim.mk

$(OUTPUT)/fuzz: $(wildcard *.[ch]) ../support/programs/rom.c $(DRIVER)/panel.c $(DRIVER)/bus/parallel.c \
		$(PURE) $(SHIM)
	clang $(SHIM_FLAGS) $(SANITIZE) -fsanitize=fuzzer -fsanitize-coverage-allowlist=guided-by \
		-o $@ $(filter %.c,$^)

.PHONY: all
