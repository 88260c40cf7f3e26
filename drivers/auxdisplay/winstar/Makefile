# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_WINSTAR_LCD) += winstar-lcd.o

winstar-lcd-y := module.o properties.o display.o worker.o panel.o backlight.o
winstar-lcd-y += controllers.o devices.o image.o render.o plan.o
winstar-lcd-y += $(addprefix term/,terminal.o parser.o sequence.o csi.o utf8.o)
winstar-lcd-y += $(addprefix term/,screen.o layout.o edit.o scroll.o)
winstar-lcd-y += $(addprefix charset/,rom.o unicode.o font.o tables.o)
winstar-lcd-y += $(addprefix bus/,wait.o gpio.o parallel.o)
winstar-lcd-$(if $(CONFIG_I2C),y) += $(addprefix bus/,i2c.o wire.o native.o port.o)
winstar-lcd-$(if $(CONFIG_I2C),y) += $(addprefix bus/,backpack.o pcf8574.o mcp23008.o)
winstar-lcd-$(CONFIG_SPI_MASTER) += bus/spi.o

ifeq ($(CONFIG_WINSTAR_LCD_CHARLCD),y)
# Out of tree, CHARLCD_DIR names drivers/auxdisplay in the kernel's source.
CFLAGS_charlcd-glue.o := -I$(or $(CHARLCD_DIR),$(srctree)/drivers/auxdisplay)
winstar-lcd-y += charlcd-glue.o
else
winstar-lcd-y += chardev.o file.o messages.o sysfs.o
endif

winstar-lcd-$(CONFIG_WINSTAR_LCD_KUNIT_TEST) += tests/charset-test.o tests/parser-test.o
winstar-lcd-$(CONFIG_WINSTAR_LCD_KUNIT_TEST) += tests/plan-test.o

quiet_cmd_wh_tables = GEN     $@
      cmd_wh_tables = mkdir -p $(@D) && LC_ALL=C $(AWK) -f $(real-prereqs) >$@

# Before Linux 6.10, $(src) of a driver inside the tree is relative to $(srctree).
wh-charset := $(if $(wildcard $(src)/charset/data),$(src),$(srctree)/$(src))/charset
CFLAGS_charset/tables.o := -I$(wh-charset)
targets += charset/tables.c
clean-files := charset/tables.c

$(obj)/charset/tables.c: $(wh-charset)/tables.awk \
		$(sort $(wildcard $(wh-charset)/data/*.txt $(wh-charset)/data/rom/*.tsv)) FORCE
	$(call if_changed,wh_tables)
