# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_WINSTAR_LCD) += winstar-lcd.o

winstar-lcd-y := module.o display.o power.o properties.o
winstar-lcd-y += parser.o sequence.o text.o screen.o
winstar-lcd-y += charmap.o unicode.o font.o rom-a00.o rom-a02.o rom-cyrillic.o
winstar-lcd-y += geometry.o picture.o core.o
winstar-lcd-y += bus.o gpio.o
winstar-lcd-$(if $(CONFIG_I2C),y) += i2c.o pcf8574.o rw1063.o

ifeq ($(CONFIG_WINSTAR_LCD_CHARLCD),y)
# Out of tree, CHARLCD_DIR names drivers/auxdisplay in the kernel's source.
CFLAGS_charlcd-glue.o := -I$(or $(CHARLCD_DIR),$(srctree)/drivers/auxdisplay)
winstar-lcd-y += charlcd-glue.o
else
winstar-lcd-y += chardev.o file.o messages.o sysfs.o
endif

winstar-lcd-$(CONFIG_WINSTAR_LCD_KUNIT_TEST) += $(addprefix tests/,charmap-test.o core-test.o parser-test.o)
