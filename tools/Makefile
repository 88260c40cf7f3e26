# SPDX-License-Identifier: GPL-2.0-only

O ?= ../build
CFLAGS ?= -O2 -Wall -Wextra

all: $(O)/lcdctl

include rules.mk

all: $(if $(GPIOD_MAJOR),$(O)/winstar-lcd-check)
	$(if $(GPIOD_MAJOR),,@echo "winstar-lcd-check is not built: it needs libgpiod-dev and pkg-config")
