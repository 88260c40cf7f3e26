# SPDX-License-Identifier: GPL-2.0-only

O ?= $(CURDIR)/../../build/fuzz
PLAIN := charmap core font geometry parser picture rom-a00 rom-a02 rom-cyrillic screen \
	sequence text unicode

all: $(O)/fuzz

include ../shim/shim.mk

$(O)/fuzz: fuzz.c ../sim/controller.c $(PLAIN:%=$(DRIVER)/%.c) $(wildcard $(DRIVER)/*.h) $(SHIM)
	clang $(SHIM_FLAGS) -g -O1 -Wall -Werror -fsanitize=fuzzer,address,undefined \
		-fno-sanitize-recover=all -o $@ $(filter %.c,$^)

.PHONY: all
