// SPDX-License-Identifier: GPL-2.0-only
/* The rigs of rigs.dts as software nodes, for a kernel that has no device tree. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

/* The array nodes[], which software-nodes.awk makes. */
#include "tree-rigs.h"

/* Register the display of a rig, if @dev is the adapter of that rig. */
static int rig_add_display(struct device *dev, void *data)
{
	struct fwnode_handle *display = data;
	const struct software_node *node = to_software_node(display);
	const char *compatible = ",";
	u32 reg = 0, hz = 0;

	fwnode_property_read_string(display, "compatible", &compatible);
	fwnode_property_read_u32(display, "reg", &reg);
	fwnode_property_read_u32(display, "spi-max-frequency", &hz);

	if (i2c_verify_adapter(dev)) {
		struct i2c_board_info info = { .addr = reg, .swnode = node };

		strscpy(info.type, strchr(compatible, ',') + 1, sizeof(info.type));
		i2c_new_client_device(to_i2c_adapter(dev), &info);
	} else if (dev->class && !strcmp(dev->class->name, "spi_master")) {
		struct spi_board_info info = { .max_speed_hz = hz, .swnode = node };

		strscpy(info.modalias, strchr(compatible, ',') + 1, sizeof(info.modalias));
		spi_new_device(container_of(dev, struct spi_controller, dev), &info);
	}

	return 0;
}

/* An adapter exists only while the simulator is bound, and removes its devices by itself. */
static int rig_notify(struct notifier_block *block, unsigned long event, void *data)
{
	struct fwnode_handle *display;
	struct device *dev = data;

	if (event == BUS_NOTIFY_BOUND_DRIVER && is_software_node(dev_fwnode(dev)))
		device_for_each_child_node(dev, display)
			device_for_each_child(dev, display, rig_add_display);

	return NOTIFY_DONE;
}

static struct notifier_block rig_notifier = { .notifier_call = rig_notify };

/* The device is matched by its driver's name, but has that of its node. */
static int rig_add(const struct software_node *node)
{
	const char *driver = str_has_prefix(node->name, "sim_") ? "lcd-sim" : "winstar-lcd";
	struct platform_device *pdev = platform_device_alloc(driver, PLATFORM_DEVID_NONE);

	if (!pdev)
		return -ENOMEM;

	pdev->dev.init_name = node->name;

	return device_add_software_node(&pdev->dev, node) ?: platform_device_add(pdev);
}

/* The rigs last as long as the guest, so the module cannot be unloaded. */
static int __init rigs_init(void)
{
	int err = 0;

	for (size_t i = 0; i < ARRAY_SIZE(nodes) && !err; i++)
		err = software_node_register(&nodes[i]);
	for (size_t i = 0; i < ARRAY_SIZE(nodes) && !err; i++)
		if (!nodes[i].parent)
			err = rig_add(&nodes[i]);

	return err ?: bus_register_notifier(&platform_bus_type, &rig_notifier);
}
module_init(rigs_init);

MODULE_DESCRIPTION("The simulator's rigs as software nodes");
MODULE_LICENSE("GPL");
