# SPDX-License-Identifier: GPL-2.0-only
#
# Build more of the driver in user space than the tools do, and the simulator too.
# shim.h adds what that needs of the kernel. Paths are from the folder of a suite.

O := $(OUTPUT)
KERNEL_HEADERS := container_of err regulator/consumer rtmutex spinlock
include ../../tools/rules.mk

SHIM := $(TABLES) $(shell find ../support/shim -name '*.h')
SHIM_FLAGS := $(KERNEL_FLAGS) -I../support/shim -include ../support/shim/shim.h
SANITIZE := -g -O1 -Wall -Werror -Wno-pointer-sign -Wno-trigraphs -funsigned-char \
	-fsanitize=address,undefined -fno-sanitize-recover=all
EXTRA_CLEAN += $(GENERATED)

# The parts of the driver and of the simulator that need no kernel.
PURE := $(wildcard $(DRIVER)/term/*.c $(DRIVER)/draw/*.c) $(DRIVER)/core/schedule.c
PURE += $(DRIVER)/keys/debounce.c $(DRIVER)/keys/knob.c
PURE += $(patsubst %,../support/sim/%.c,controller expanders halves kinds light-chips pins serial)
PURE += $(wildcard ../support/sim/*.h) $(SHIM)
