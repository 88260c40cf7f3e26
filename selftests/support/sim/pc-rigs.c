// SPDX-License-Identifier: GPL-2.0-only
/* Rigs for a machine that has no device tree. They are simulated modules that nothing describes. */

#include <linux/hwmon.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/usb.h>

#include "panel.h"

#define NC			SIM_LINES

/* As in rigs.dts, a port has the pin of the module for each pin of its expander. */
static const u32 usual_port[] = { 8, 9, 10, 11, 4, 5, 6, 7 };
static const u32 plate_port[] = {
	NC, NC, NC, NC, NC, NC, SIM_RED, SIM_GREEN, SIM_BLUE, 7, 6, 5, 4, 10, 9, 8
};

static const u32 piface_port[] = { NC, NC, NC, NC, NC, NC, NC, NC, 4, 5, 6, 7, 10, 9, 8, 11 };

static const struct {
	const char *name;
	struct property_entry properties[8];
} rigs[] = {
	{ "sim_wh1602_gpio4", {
		PROPERTY_ENTRY_U32("columns", 16), PROPERTY_ENTRY_U32("rows", 2),
		PROPERTY_ENTRY_BOOL("gpio-controller"),
	} },
	{ "sim_wh4004_gpio4", {
		PROPERTY_ENTRY_U32("columns", 40), PROPERTY_ENTRY_U32("rows", 4),
		PROPERTY_ENTRY_BOOL("gpio-controller"), PROPERTY_ENTRY_BOOL("two-controllers"),
	} },
	{ "sim_backpack", {
		PROPERTY_ENTRY_U32("columns", 20), PROPERTY_ENTRY_U32("rows", 4),
		PROPERTY_ENTRY_U32("address", 0x3f), PROPERTY_ENTRY_U32_ARRAY("port", usual_port),
	} },
	{ "sim_plate", {
		PROPERTY_ENTRY_U32("columns", 16), PROPERTY_ENTRY_U32("rows", 2),
		PROPERTY_ENTRY_U32("address", 0x20), PROPERTY_ENTRY_U32_ARRAY("port", plate_port),
		PROPERTY_ENTRY_U32("expander", SIM_MCP23017),
		PROPERTY_ENTRY_U32("inverted", SIM_LIGHTS),
	} },
	{ "sim_contacts", {
		PROPERTY_ENTRY_BOOL("contacts"), PROPERTY_ENTRY_U32("knob-line", 22),
		PROPERTY_ENTRY_STRING("chip-label", "pinctrl-bcm2711"),
	} },
	{ "sim_st7032", {
		PROPERTY_ENTRY_U32("columns", 8), PROPERTY_ENTRY_U32("rows", 2),
		PROPERTY_ENTRY_U32("address", 0x3e), PROPERTY_ENTRY_STRING("controller", "st7032"),
		PROPERTY_ENTRY_BOOL("#size-cells"),
	} },
	{ "sim_rw1063_spi", {
		PROPERTY_ENTRY_U32("columns", 16), PROPERTY_ENTRY_U32("rows", 4),
		PROPERTY_ENTRY_U32("spi-longest-word", 8), PROPERTY_ENTRY_BOOL("gpio-controller"),
		PROPERTY_ENTRY_STRING("controller", "rw1063"), PROPERTY_ENTRY_BOOL("#size-cells"),
	} },
	{ "sim_piface", {
		PROPERTY_ENTRY_U32("columns", 16), PROPERTY_ENTRY_U32("rows", 2),
		PROPERTY_ENTRY_U32("spi-longest-word", 8),
		PROPERTY_ENTRY_U32("expander", SIM_MCP23S17),
		PROPERTY_ENTRY_U32_ARRAY("port", piface_port),
	} },
};

/* The device is matched by the simulator's name, but has that of its rig. */
static struct platform_device *rig_add(struct device *parent, const char *name,
				       const struct property_entry *properties)
{
	struct platform_device *pdev = platform_device_alloc("lcd-sim", PLATFORM_DEVID_NONE);

	if (!pdev)
		return NULL;

	pdev->dev.parent = parent;
	pdev->dev.init_name = name;
	if (!device_create_managed_software_node(&pdev->dev, properties, NULL) &&
	    !platform_device_add(pdev))
		return pdev;

	platform_device_put(pdev);

	return NULL;
}

/*
 * A USB adapter with a backpack on it. QEMU has no such device, so this takes its Wacom tablet.
 * The adapter's name has the USB device number in it, as that of an i2c-tiny-usb does.
 */
static int rig_usb_probe(struct usb_interface *interface, const struct usb_device_id *id)
{
	struct usb_device *usb = interface_to_usbdev(interface);
	char name[48], adapter[48];
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("columns", 20), PROPERTY_ENTRY_U32("rows", 4),
		PROPERTY_ENTRY_U32("address", 0x27), PROPERTY_ENTRY_U32_ARRAY("port", usual_port),
		PROPERTY_ENTRY_STRING("adapter-name", &adapter[0]),
		{ }
	};

	snprintf(name, sizeof(name), "sim_usb%s", usb->devpath);
	snprintf(adapter, sizeof(adapter), "lcd-sim at bus %03d device %03d", usb->bus->busnum,
		 usb->devnum);
	usb_set_intfdata(interface, rig_add(&interface->dev, name, properties));

	return usb_get_intfdata(interface) ? 0 : -ENOMEM;
}

static void rig_usb_disconnect(struct usb_interface *interface)
{
	platform_device_unregister(usb_get_intfdata(interface));
}

static const struct usb_device_id rig_usb_ids[] = {
	{ USB_DEVICE(0x056a, 0x0000) },
	{ }
};

static struct usb_driver rig_usb_driver = {
	.name = "pc-rigs",
	.probe = rig_usb_probe,
	.disconnect = rig_usb_disconnect,
	.id_table = rig_usb_ids,
};

/* What the kernel's w1_therm makes of a DS18B20, which has no reading below its range. */
static int millidegrees = 21500;
module_param(millidegrees, int, 0644);

static ssize_t temp1_input_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return millidegrees < -55000 ? -EIO : sysfs_emit(buf, "%d\n", millidegrees);
}
static DEVICE_ATTR_RO(temp1_input);

static struct attribute *sensor_attrs[] = { &dev_attr_temp1_input.attr, NULL };
ATTRIBUTE_GROUPS(sensor);

static struct device *w1_master, *sensor;

/* The kernel removes the device of a sensor that has been unplugged for a while. */
static int plug_sensor(bool plugged)
{
	if (!IS_ERR_OR_NULL(sensor))
		hwmon_device_unregister(sensor);
	sensor = plugged ? hwmon_device_register_with_groups(w1_master, "w1_slave_temp", NULL,
							     sensor_groups) : NULL;

	return PTR_ERR_OR_ZERO(sensor);
}

static int set_sensor_is_plugged(const char *text, const struct kernel_param *parameter)
{
	bool plugged;

	return kstrtobool(text, &plugged) ?: plug_sensor(plugged);
}
module_param_call(sensor_is_plugged, set_sensor_is_plugged, NULL, NULL, 0200);

/* The rigs last as long as the guest, so the module cannot be unloaded. */
static int __init rigs_init(void)
{
	w1_master = root_device_register("w1_bus_master1");
	if (IS_ERR(w1_master) || plug_sensor(true))
		return -ENOMEM;

	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++)
		if (!rig_add(NULL, rigs[i].name, rigs[i].properties))
			return -ENOMEM;

	return usb_register(&rig_usb_driver);
}
module_init(rigs_init);

MODULE_DESCRIPTION("Simulated character LCD modules for a PC");
MODULE_LICENSE("GPL");
