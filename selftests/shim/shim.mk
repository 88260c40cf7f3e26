# SPDX-License-Identifier: GPL-2.0-only
#
# Build plain kernel sources in user space: their kernel headers become empty
# files, and shim.h takes their place.

DRIVER := ../../drivers/auxdisplay/winstar
EMPTY_HEADERS := $(patsubst %,$(OUTPUT)/shim/linux/%.h,\
	bitops bits bsearch ctype kernel overflow spinlock string)
SHIM := $(EMPTY_HEADERS) $(wildcard ../shim/*.h ../shim/*/*.h)
SHIM_FLAGS := -I$(OUTPUT)/shim -I../shim -include ../shim/shim.h -I$(DRIVER)
SANITIZE := -g -O1 -Wall -Werror -fsanitize=address,undefined -fno-sanitize-recover=all
EXTRA_CLEAN += $(OUTPUT)/shim

# The parts of the driver and of the simulator that need no kernel.
PURE := $(patsubst %,$(DRIVER)/%.c,charmap core font geometry parser picture rom-a00 rom-a02 \
	rom-cyrillic screen sequence text unicode) $(wildcard $(DRIVER)/*.h)
PURE += ../sim/controller.c ../sim/pins.c $(wildcard ../sim/*.h)

$(EMPTY_HEADERS):
	mkdir -p $(@D)
	touch $@
