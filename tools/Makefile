# SPDX-License-Identifier: GPL-2.0-only

O ?= ../build
CFLAGS ?= -O2 -Wall -Wextra

all: $(O)/lcdctl $(O)/winstar-lcd-check

include rules.mk
