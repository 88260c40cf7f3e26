# SPDX-License-Identifier: GPL-2.0-only

OUTPUT ?= $(CURDIR)/../../build/unit

all: $(OUTPUT)/unit

include ../support/shim/shim.mk

$(OUTPUT)/unit: $(wildcard *.c $(DRIVER)/tests/*.c) $(PURE) $(SHIM)
	clang $(SHIM_FLAGS) $(SANITIZE) -DCHARACTERS='"$(CURDIR)/characters.txt"' \
		-o $@ $(filter %.c,$^)

.PHONY: all
