# SPDX-License-Identifier: GPL-2.0-only

OUTPUT ?= $(CURDIR)/../../build/lcdctl-tests

all: $(OUTPUT)/lcdctl $(OUTPUT)/properties $(OUTPUT)/fuzz-pages

include ../support/shim/shim.mk

CC := clang
CFLAGS := $(SANITIZE)
# Both programs have a main() of their own, and need neither the commands nor setup.
PARTS := $(filter-out $(foreach folder,commands preview setup,$(TOOLS)lcdctl/$(folder)/%),$(LCDCTL))

$(OUTPUT)/properties: properties.c $(filter-out $(TOOLS)lcdctl/pages/%,$(PARTS))
	$(LINK.c) $(KERNEL_FLAGS) -o $@ $(filter %.c,$^)

$(OUTPUT)/fuzz-pages: fuzz-pages.c $(PARTS)
	$(LINK.c) $(KERNEL_FLAGS) -fsanitize=fuzzer -o $@ $(filter %.c,$^)

.PHONY: all
