# SPDX-License-Identifier: GPL-2.0-only
#
# Build the tools into $(O). They compile the driver's tables, terminal and choice of glyphs, for
# which common/kernel.h stands in for the kernel, and the kernel's headers are empty files.

TOOLS := $(dir $(lastword $(MAKEFILE_LIST)))
DRIVER := $(TOOLS)../drivers/auxdisplay/winstar
GENERATED := $(O)/generated
KERNEL_HEADERS += bitops bits bsearch bug ctype kernel ktime math math64 minmax overflow string
KERNEL_HEADERS += time64
VERSION := $(shell $(TOOLS)../packaging/version)
KERNEL_FLAGS := -D_GNU_SOURCE= -D_FILE_OFFSET_BITS=64 -idirafter $(GENERATED) \
	-include $(TOOLS)common/kernel.h -I$(DRIVER) -I$(DRIVER)/charset \
	-DLCDCTL_VERSION='"$(VERSION)"' -funsigned-char -Wno-missing-field-initializers \
	-Wno-sign-compare -Wno-unused-parameter -Wno-pointer-sign
TABLES := $(KERNEL_HEADERS:%=$(GENERATED)/linux/%.h) $(GENERATED)/tables.c $(filter-out %/tables.c,\
	$(wildcard $(TOOLS)common/* $(DRIVER)/*/*.h $(DRIVER)/charset/*.c $(DRIVER)/chips/*.c))\
	$(DRIVER)/board/boards.c
LIBRARY := $(wildcard $(TOOLS)lib/*.[ch] $(DRIVER)/term/*.c) $(TABLES)
LCDCTL := $(wildcard $(TOOLS)lcdctl/*/*.[ch] $(TOOLS)lcdctl/*/*/*.[ch]) $(LIBRARY) \
	$(DRIVER)/config/attributes.c $(patsubst %,$(DRIVER)/draw/%.c,image render slots)
GPIOD_MAJOR ?= $(shell pkg-config --modversion libgpiod 2>/dev/null | cut -d. -f1)
LINES = $(TOOLS)check/lines-v$(or $(GPIOD_MAJOR),\
	$(error libgpiod is missing: sudo apt install libgpiod-dev pkg-config)).c

$(O)/lcdctl: $(TOOLS)lcdctl/main.c $(LCDCTL)
	$(LINK.c) $(KERNEL_FLAGS) -o $@ $(filter %.c,$^) -lutil

$(O)/winstar-lcd-check: $(wildcard $(TOOLS)check/*.[ch]) $(TABLES)
	$(LINK.c) $(KERNEL_FLAGS) -o $@ $(filter-out %-v1.c %-v2.c,$(filter %.c,$^)) \
		$(LINES) -lgpiod

# The driver for LCDproc's server.
$(O)/winstar.so: $(wildcard $(TOOLS)lcdproc/*.[ch]) $(LIBRARY)
	$(LINK.c) $(KERNEL_FLAGS) -shared -fPIC -fvisibility=hidden -o $@ $(filter %.c,$^)

$(GENERATED)/linux/%.h:
	mkdir -p $(@D) && touch $@

$(GENERATED)/tables.c: $(DRIVER)/charset/tables.awk \
		$(sort $(wildcard $(DRIVER)/charset/data/*.txt $(DRIVER)/charset/data/rom/*.tsv))
	mkdir -p $(@D) && LC_ALL=C awk -f $^ >$@

.DELETE_ON_ERROR:
