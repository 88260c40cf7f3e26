# SPDX-License-Identifier: GPL-2.0-only
#
# Build plain kernel sources in user space: their kernel headers become empty
# files, and shim.h takes their place.

DRIVER := ../../drivers/auxdisplay/winstar
EMPTY_HEADERS := $(patsubst %,$(OUTPUT)/shim/linux/%.h,\
	bitops bits bsearch ctype err kernel ktime math64 mod_devicetable module overflow \
	regulator/consumer sched spinlock string time64)
SHIM := $(EMPTY_HEADERS) $(wildcard ../support/shim/*.h ../support/shim/*/*.h ../support/shim/*/*/*.h)
SHIM_FLAGS := -I$(OUTPUT)/shim -I../support/shim -include ../support/shim/shim.h -I$(DRIVER) -I$(DRIVER)/charset
SANITIZE := -g -O1 -Wall -Werror -Wno-pointer-sign -Wno-trigraphs -funsigned-char \
	-fsanitize=address,undefined -fno-sanitize-recover=all
EXTRA_CLEAN += $(OUTPUT)/shim

# The parts of the driver and of the simulator that need no kernel.
CHARSET := $(filter-out %/tables.c,$(wildcard $(DRIVER)/charset/*.[ch])) $(OUTPUT)/shim/tables.c
PURE := $(CHARSET) $(wildcard $(addprefix $(DRIVER)/,*.h term/*.[ch] bus/bus.h))
PURE += $(patsubst %,$(DRIVER)/%.c,controllers devices image render plan bus/native bus/port bus/wire)
PURE += $(patsubst %,../support/sim/%.c,controller halves kinds pins serial) $(wildcard ../support/sim/*.h)
PURE += ../support/shim/clock.c

$(EMPTY_HEADERS):
	mkdir -p $(@D)
	touch $@

$(OUTPUT)/shim/tables.c: $(DRIVER)/charset/tables.awk \
		$(sort $(wildcard $(DRIVER)/charset/data/*.txt $(DRIVER)/charset/data/rom/*.tsv))
	mkdir -p $(@D)
	LC_ALL=C awk -f $^ >$@

.DELETE_ON_ERROR:
