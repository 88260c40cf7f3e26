# SPDX-License-Identifier: GPL-2.0-only

# Out of tree there is no Kconfig to ask.
export CONFIG_WINSTAR_LCD := m
export CONFIG_WINSTAR_LCD_CHARLCD := $(if $(CHARLCD_DIR),y)
export CONFIG_WINSTAR_LCD_CONFIGFS := $(if $(CONFIG_CONFIGFS_FS),m)

obj-m += drivers/auxdisplay/winstar/
