# SPDX-License-Identifier: GPL-2.0-only

OUTPUT ?= $(CURDIR)/../../build/unit

all: $(OUTPUT)/unit

include ../support/shim/shim.mk

$(OUTPUT)/unit: main.c $(wildcard *-test.c $(DRIVER)/tests/*.c) $(PURE)
	clang $(SHIM_FLAGS) $(SANITIZE) -DCHARACTERS='"$(CURDIR)/characters.txt"' \
		-o $@ $(filter %.c,$^)

$(OUTPUT)/differences: differences.c $(wildcard $(DRIVER)/term/*.c $(DRIVER)/draw/*.c) $(SHIM)
	$(LINK.c) -O2 $(SHIM_FLAGS) -o $@ $(filter %.c,$^)

$(OUTPUT)/table: table.c $(TABLES)
	$(LINK.c) $(KERNEL_FLAGS) -o $@ $(filter %.c,$^)

.PHONY: all
