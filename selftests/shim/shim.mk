# SPDX-License-Identifier: GPL-2.0-only
#
# Build plain kernel sources in user space: their kernel headers become empty
# files, and shim.h takes their place.

DRIVER := ../../drivers/auxdisplay/winstar
SHIM := $(patsubst %,$(O)/linux/%.h,bitops bits bsearch ctype kernel overflow string)
SHIM_FLAGS := -I$(O) -include ../shim/shim.h -I$(DRIVER)

$(SHIM): ../shim/shim.h
	mkdir -p $(@D)
	touch $@
