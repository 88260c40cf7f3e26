# SPDX-License-Identifier: GPL-2.0-only
#
# The programs that the tests run in the guest.

O ?= $(CURDIR)/../../build/programs
CFLAGS := -O2 -Wall -Wextra -Werror
HEADERS := $(wildcard *.h ../sim/view.h ../../tools/*.h)

all: gpiod $(addprefix $(O)/bin/,bench calls campaign differential look rom-rows writers)
gpiod: $(addprefix $(O)/bin-gpiod/,bitbang held-lines) checker

include ../shim/shim.mk

$(O)/bin/campaign: $(DRIVER)/font.c
$(O)/bin/rom-rows: $(DRIVER)/font.c rom.c
$(O)/bin/differential $(O)/bin/look: $(DRIVER)/font.c rom.c picture.c

$(O)/bin/%: %.c rig.c $(HEADERS) $(SHIM)
	mkdir -p $(@D)
	$(CC) $(CPPFLAGS) -D_GNU_SOURCE $(SHIM_FLAGS) $(CFLAGS) $(LDFLAGS) -o $@ \
		$(filter %.c,$^)

$(O)/bin-gpiod/%: %.c ../../tools/lines-v$(GPIOD_MAJOR).c $(HEADERS)
	mkdir -p $(@D)
	$(CC) $(CPPFLAGS) -I../../tools $(CFLAGS) $(LDFLAGS) -o $@ \
		$(filter %.c,$^) -lgpiod

checker:
	$(MAKE) -C ../../tools O=$(O)/bin-gpiod CFLAGS='-O2 -Wall -Wextra -Werror'

.PHONY: all gpiod checker
