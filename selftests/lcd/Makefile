# SPDX-License-Identifier: GPL-2.0-only

GUEST_PROGRAMS := bench calls campaign differential keys latency lcdctl look rom-rows waiting
GUEST_PROGRAMS += share writers
GPIOD_PROGRAMS := bitbang held-lines winstar-lcd-check
TEST_GEN_FILES := $(GUEST_PROGRAMS) $(GPIOD_PROGRAMS)
TEST_FILES := tools

# The driver cannot be unloaded after charlcd.sh.
LAST_PROGS := charlcd.sh

include lib/collection.mk
