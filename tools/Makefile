# SPDX-License-Identifier: GPL-2.0-only

O ?= ../build
CFLAGS ?= -O2 -Wall -Wextra
GPIOD_MAJOR ?= $(or $(shell pkg-config --modversion libgpiod 2>/dev/null | cut -d. -f1),\
	$(error libgpiod is missing: sudo apt install libgpiod-dev pkg-config))

all: $(O)/lcdctl $(O)/winstar-lcd-check

$(O)/lcdctl: $(wildcard lcdctl/*.[ch])
	mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)

$(O)/winstar-lcd-check: winstar-lcd-check.c wiring.c lines-v$(GPIOD_MAJOR).c wiring.h lines.h
	mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) -lgpiod
