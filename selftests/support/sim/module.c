// SPDX-License-Identifier: GPL-2.0-only
/* A simulated character LCD module. It shares nothing with the driver. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "adapters.h"

static int sim_add_controllers(struct device *dev, struct sim_panel *panel)
{
	bool on_a_bus = device_property_present(dev, "#size-cells") ||
			device_property_present(dev, "i2c-on-lines") ||
			device_property_present(dev, "spi-on-lines");
	int pins = device_property_count_u32(dev, "port");
	struct sim_serial *serial = &panel->serial;
	const char *name = "hd44780";
	const struct sim_kind *kind;

	device_property_read_string(dev, "controller", &name);
	kind = sim_find_kind(name);
	if (!kind)
		return -EINVAL;

	device_property_read_u32(dev, "inverted", &serial->inverted);
	if (pins > 0 && pins <= ARRAY_SIZE(serial->pins)) {
		device_property_read_u32_array(dev, "port", serial->pins, pins);
		serial->expander = SIM_PCF8574;
		device_property_read_u32(dev, "expander", &serial->expander);
	}
	if (!device_property_read_string(dev, "light-chip", &name))
		panel->light_chip.kind = sim_find_light_kind(name);
	device_property_read_u32_array(dev, "light-outputs", panel->light_chip.pins, 3);

	sim_init(&panel->chip, kind, on_a_bus && !serial->expander);
	device_property_read_u32(dev, "supply-mv", &panel->chip.supply_mv);
	if (!device_property_present(dev, "two-controllers"))
		return 0;

	panel->lower = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel->lower)
		return -ENOMEM;

	sim_init(&panel->lower->chip, kind, false);
	panel->lower->upper = panel;

	return 0;
}

/* A panel that is taken away leaves its breaches in the log, where tests look for them. */
static void sim_report_breaches(void *dev)
{
	struct sim_panel *panel = dev_get_drvdata(dev);

	for (enum sim_rule rule = 0; rule < SIM_RULES; rule++)
		if (panel->chip.breaches[rule])
			dev_err(dev, "BREACH: %s, %u times\n", sim_rule_names[rule],
				panel->chip.breaches[rule]);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_panel *panel;
	struct sim_glass *glass;
	int err;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	glass = &panel->glass;
	device_property_read_u32(dev, "rows", &glass->rows);
	device_property_read_u32(dev, "columns", &glass->columns);
	device_property_read_u32(dev, "split", &glass->split);
	if (device_property_read_u32(dev, "fold", &glass->fold))
		glass->fold = glass->columns;
	if (glass->rows > SIM_MAX_ROWS || glass->columns > SIM_MAX_COLUMNS)
		return -EINVAL;

	spin_lock_init(&panel->lock);
	platform_set_drvdata(pdev, panel);

	/* Register this first, so that devres runs it last, when no driver can reach the panel. */
	err = devm_add_action(dev, sim_report_breaches, dev);
	if (!err)
		err = sim_add_controllers(dev, panel);
	if (!err)
		err = sim_add_power(dev, panel);
	if (!err)
		err = sim_add_debugfs(dev, panel);
	if (!err && device_property_present(dev, "contacts"))
		return sim_add_contacts(dev);
	if (!err && device_property_present(dev, "gpio-controller"))
		err = sim_add_gpio(dev, panel);
	if (!err && device_property_present(dev, "interrupt-controller"))
		err = sim_add_interrupt(dev, panel);
	if (!err && device_property_present(dev, "address"))
		err = sim_add_i2c(dev, panel);
	if (!err && device_property_present(dev, "spi-longest-word"))
		err = sim_add_spi(dev, panel);

	return err;
}

/* At shutdown no test program is left to read the panel, so log its contents to the console. */
static void sim_shutdown(struct platform_device *pdev)
{
	char text[SIM_MAX_ROWS * (SIM_MAX_COLUMNS + 1)], *next = text;
	struct sim_panel *panel = platform_get_drvdata(pdev);
	struct sim_view view;

	spin_lock(&panel->lock);
	sim_view(panel, &view);
	spin_unlock(&panel->lock);
	for (unsigned int row = 0; row < view.rows; row++) {
		for (unsigned int column = 0; column < view.columns; column++)
			*next++ = view.display ? view.codes[row][column] : ' ';
		*next++ = '|';
	}

	dev_notice(&pdev->dev, "|%.*s light %u cursor %u breaches %u failures %llu\n",
		   (int)(next - text), text, view.light, view.cursor | view.blink,
		   sim_breaches(&panel->chip), panel->chip.count.failures);
}

static int sim_unbind_below(struct device *dev, void *unused)
{
	device_release_driver(dev);

	return device_for_each_child(dev, NULL, sim_unbind_below);
}

static int sim_suspend(struct device *dev)
{
	struct sim_panel *panel = dev_get_drvdata(dev);

	return panel->unbinds_in_suspend ? device_for_each_child(dev, NULL, sim_unbind_below) : 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_pm_ops, sim_suspend, NULL);

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "linux,lcd-sim" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.driver = {
		.name = "lcd-sim",
		.of_match_table = sim_of_match,
		.pm = pm_sleep_ptr(&sim_pm_ops),
	},
	.probe = sim_probe,
	.shutdown = sim_shutdown,
};
module_platform_driver(sim_driver);

MODULE_DESCRIPTION("Simulated character LCD module");
MODULE_LICENSE("GPL");
