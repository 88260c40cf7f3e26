# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_WINSTAR_LCD) += winstar-lcd.o

winstar-lcd-y := module.o
winstar-lcd-y += $(addprefix charset/,cells.o rom.o unicode.o font.o tables.o)
winstar-lcd-y += $(addprefix term/,terminal.o parser.o charlcd-escapes.o console-escapes.o)
winstar-lcd-y += $(addprefix term/,view.o utf8.o screen.o layout.o edit.o scroll.o)
winstar-lcd-y += $(addprefix chips/,controllers.o models.o)
winstar-lcd-y += $(addprefix draw/,image.o slots.o render.o plan.o shift.o)
winstar-lcd-y += $(addprefix core/,properties.o display.o commit.o settings.o suspend.o)
winstar-lcd-y += $(addprefix core/,worker.o schedule.o panel.o) lights/backlight.o
winstar-lcd-y += $(addprefix bus/,lines.o wait.o parallel.o port.o spi-lines.o)
winstar-lcd-y += $(addprefix board/,boards.o expander.o)
winstar-lcd-y += $(addprefix keys/,debounce.o knob.o)
winstar-lcd-y += $(addprefix probe/,describe.o unused.o probe.o gpio.o)
winstar-lcd-$(if $(CONFIG_I2C),y) += bus/control-byte.o board/i2c-channel.o lights/light-chip.o
winstar-lcd-$(if $(CONFIG_I2C),y) += probe/i2c.o
winstar-lcd-$(CONFIG_SPI_MASTER) += bus/spi.o board/mcp23s17.o probe/spi.o
winstar-lcd-$(if $(CONFIG_LEDS_CLASS),y) += lights/leds.o
winstar-lcd-$(if $(CONFIG_INPUT),y) += $(addprefix keys/,keys.o contacts.o on-board.o on-lines.o)

ifeq ($(CONFIG_WINSTAR_LCD_CHARLCD),y)
# Out of tree, CHARLCD_DIR names drivers/auxdisplay in the kernel's source.
CFLAGS_frontend/charlcd-glue.o := -I$(or $(CHARLCD_DIR),$(srctree)/drivers/auxdisplay)
winstar-lcd-y += frontend/charlcd-glue.o
else
winstar-lcd-y += $(addprefix frontend/,chardev.o file.o messages.o sysfs.o)
endif

obj-$(CONFIG_WINSTAR_LCD_CONFIGFS) += winstar-lcd-config.o
winstar-lcd-config-y := $(addprefix config/,anchor.o attributes.o configfs.o description.o device.o)

winstar-lcd-$(CONFIG_WINSTAR_LCD_KUNIT_TEST) += tests/charset-test.o tests/parser-test.o
winstar-lcd-$(CONFIG_WINSTAR_LCD_KUNIT_TEST) += tests/plan-test.o tests/schedule-test.o
winstar-lcd-$(CONFIG_WINSTAR_LCD_KUNIT_TEST) += tests/keys-test.o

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
