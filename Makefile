# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build

# Passed on as they were typed, with no expansion of $ by make.
override TEXT := $(value TEXT)
export TEXT

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

tools:
	$(MAKE) -C tools

overlays: $(patsubst dts/%-overlay.dts,build/%.dtbo,$(wildcard dts/*.dts))

build/%.dtbo: dts/%-overlay.dts
	mkdir -p build
	dtc -@ -q -o $@ $<

install uninstall deb:
	@packaging/$@

demo test lint bench:
	@selftests/$@

clean:
	rm -rf build Module.symvers modules.order .*.cmd .module-common.o
	find drivers \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name modules.order -o -name tables.c \) -delete

.PHONY: modules tools overlays install uninstall deb demo test lint bench clean
