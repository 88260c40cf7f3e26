# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_WINSTAR_LCD) += winstar-lcd.o

winstar-lcd-y := module.o properties.o display.o worker.o panel.o backlight.o
winstar-lcd-y += devices.o image.o render.o plan.o
winstar-lcd-y += $(addprefix term/,parser.o sequence.o utf8.o screen.o layout.o edit.o)
winstar-lcd-y += $(addprefix charset/,rom.o unicode.o font.o rom-a00.o rom-a02.o rom-cyrillic.o)
winstar-lcd-y += $(addprefix bus/,wait.o gpio.o parallel.o)
winstar-lcd-$(if $(CONFIG_I2C),y) += $(addprefix bus/,i2c.o wire.o native.o port.o pcf8574.o)

ifeq ($(CONFIG_WINSTAR_LCD_CHARLCD),y)
# Out of tree, CHARLCD_DIR names drivers/auxdisplay in the kernel's source.
CFLAGS_charlcd-glue.o := -I$(or $(CHARLCD_DIR),$(srctree)/drivers/auxdisplay)
winstar-lcd-y += charlcd-glue.o
else
winstar-lcd-y += chardev.o file.o messages.o sysfs.o
endif

winstar-lcd-$(CONFIG_WINSTAR_LCD_KUNIT_TEST) += tests/charset-test.o tests/parser-test.o
winstar-lcd-$(CONFIG_WINSTAR_LCD_KUNIT_TEST) += tests/plan-test.o
