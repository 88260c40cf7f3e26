# SPDX-License-Identifier: GPL-2.0-only

O ?= ../build
CFLAGS ?= -O2 -Wall -Wextra

all: $(O)/lcdctl
# LCDd loads its drivers as shared objects, which a static build cannot make.
all: $(if $(filter -static,$(LDFLAGS)),,$(O)/winstar.so)

include rules.mk

all: $(if $(GPIOD_MAJOR),$(O)/winstar-lcd-check)
	$(if $(GPIOD_MAJOR),,@echo "winstar-lcd-check is not built: it needs libgpiod-dev and pkg-config")
