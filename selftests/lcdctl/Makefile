# SPDX-License-Identifier: GPL-2.0-only

OUTPUT ?= $(CURDIR)/../../build/lcdctl-tests

all: $(OUTPUT)/lcdctl $(OUTPUT)/properties $(OUTPUT)/fuzz-pages $(OUTPUT)/scenarios \
	$(OUTPUT)/random-events

include ../support/shim/shim.mk

CC := clang
CFLAGS := $(SANITIZE)
# These programs have a main() of their own, and need neither the commands nor setup.
PARTS := $(filter-out $(foreach folder,commands preview setup,$(TOOLS)lcdctl/$(folder)/%),$(LCDCTL))

$(OUTPUT)/properties: properties.c $(filter-out $(TOOLS)lcdctl/pages/%,$(PARTS))
	$(LINK.c) $(KERNEL_FLAGS) -o $@ $(filter %.c,$^)

$(OUTPUT)/fuzz-pages: fuzz-pages.c $(PARTS)
	$(LINK.c) $(KERNEL_FLAGS) -fsanitize=fuzzer -o $@ $(filter %.c,$^)

WORLD := engine/world.c engine/world.h engine/machine.c $(PARTS)

$(OUTPUT)/scenarios: engine/scenarios.c $(WORLD)
	$(LINK.c) $(KERNEL_FLAGS) -Wl,--wrap=open64 -o $@ $(filter %.c,$^)

$(OUTPUT)/random-events: engine/random-events.c $(wildcard engine/*checker.[ch]) $(WORLD)
	$(LINK.c) $(KERNEL_FLAGS) -o $@ $(filter %.c,$^)

.PHONY: all
