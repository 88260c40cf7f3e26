# SPDX-License-Identifier: GPL-2.0-only
#
# Rules for the programs that a collection lists in TEST_GEN_FILES.

include ../support/shim/shim.mk

vpath %.c ../support/programs
CFLAGS += -O2 -Wall -Wextra -Werror
HEADERS := $(wildcard ../support/programs/*.h ../support/sim/view.h)

$(OUTPUT)/calls $(OUTPUT)/keys $(OUTPUT)/share $(OUTPUT)/waiting $(OUTPUT)/writers: cases.c
$(OUTPUT)/rom-rows: $(TABLES) rom.c
$(OUTPUT)/differential $(OUTPUT)/look: $(TABLES) rom.c picture.c $(TOOLS)lib/picture.c \
	$(wildcard $(DRIVER)/term/*.c)

$(OUTPUT)/%: %.c rig.c $(HEADERS) $(filter %.h,$(SHIM))
	$(LINK.c) $(SHIM_FLAGS) -o $@ $(filter %.c,$^)

$(OUTPUT)/bitbang $(OUTPUT)/held-lines: $(OUTPUT)/%: %.c $(wildcard $(TOOLS)check/*) $(TABLES)
	$(LINK.c) $(KERNEL_FLAGS) -I$(TOOLS)check -o $@ $< $(LINES) -lgpiod

$(OUTPUT)/%.dtbo: %.dts
	dtc -q -@ -o $@ $<
