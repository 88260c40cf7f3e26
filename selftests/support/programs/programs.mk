# SPDX-License-Identifier: GPL-2.0-only
#
# Rules for the programs that a collection lists in TEST_GEN_FILES.

include ../support/shim/shim.mk

vpath %.c ../support/programs
CFLAGS += -O2 -Wall -Wextra -Werror -Wno-missing-field-initializers -Wno-sign-compare
HEADERS := $(wildcard ../support/programs/*.h ../support/sim/view.h ../../tools/*.h)
GPIOD_MAJOR ?= $(shell pkg-config --modversion libgpiod 2>/dev/null | cut -d. -f1)

$(OUTPUT)/calls $(OUTPUT)/waiting $(OUTPUT)/writers: cases.c
$(OUTPUT)/rom-rows: $(CHARSET) rom.c
$(OUTPUT)/differential $(OUTPUT)/look: $(CHARSET) rom.c picture.c

$(OUTPUT)/%: %.c rig.c $(HEADERS) $(SHIM)
	$(LINK.c) $(SHIM_FLAGS) -o $@ $(filter %.c,$^)

$(OUTPUT)/bitbang $(OUTPUT)/held-lines: $(OUTPUT)/%: %.c $(HEADERS) $(OUTPUT)/winstar-lcd-check
	$(LINK.c) -I../../tools -o $@ $< ../../tools/lines-v$(GPIOD_MAJOR).c -lgpiod

$(OUTPUT)/winstar-lcd-check: $(wildcard ../../tools/*.[ch])
	$(MAKE) -C ../../tools O=$(OUTPUT) CC='$(CC)' CFLAGS='$(CFLAGS)' $@

$(OUTPUT)/lcdctl: $(wildcard ../../tools/lcdctl/*.[ch])
	$(LINK.c) -o $@ $(filter %.c,$^)

$(OUTPUT)/%.dtbo: %.dts
	dtc -q -@ -o $@ $<
