// SPDX-License-Identifier: GPL-2.0-only
/* A folder in debugfs, through which tests watch a panel and harm it. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "adapters.h"

#define SIM_COUNTER(name)	{ #name, offsetof(struct sim_counters, name) }

static const struct {
	const char *name;
	size_t offset;
} sim_counter_files[] = {
	SIM_COUNTER(failures), SIM_COUNTER(bytes), SIM_COUNTER(reads), SIM_COUNTER(clears),
	SIM_COUNTER(display_offs), SIM_COUNTER(changes), SIM_COUNTER(morphs),
	SIM_COUNTER(one_line_ns), SIM_COUNTER(light_switches), SIM_COUNTER(inputs),
	SIM_COUNTER(wire_bytes), SIM_COUNTER(wire_ns), SIM_COUNTER(hold_ns), SIM_COUNTER(pulses),
	SIM_COUNTER(first_ns),
};

static int sim_view_show(struct seq_file *file, void *unused)
{
	struct sim_panel *panel = file->private;
	struct sim_view view;

	spin_lock(&panel->lock);
	sim_view(panel, &view);
	spin_unlock(&panel->lock);

	return seq_write(file, &view, sizeof(view));
}
DEFINE_SHOW_ATTRIBUTE(sim_view);

static int sim_breaches_show(struct seq_file *file, void *unused)
{
	struct sim_panel *panel = file->private;

	seq_printf(file, "%u\n", sim_breaches(&panel->chip));

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_breaches);

/*
 * Clear the breaches of one rule, which a test has provoked on purpose. Nothing
 * else clears a breach. Fails with -ENOENT if that rule was not broken.
 */
static int sim_forgive(struct sim_controller *chip, const char *name)
{
	int rule = sysfs_match_string(sim_rule_names, name);

	if (rule < 0)
		return rule;
	if (!chip->breaches[rule])
		return -ENOENT;

	chip->breaches[rule] = 0;

	return 0;
}

static int sim_act(struct sim_panel *panel, const char *verb, u8 first, u8 second)
{
	struct sim_panel *half = panel->harm_lower && panel->lower ? panel->lower : panel;
	struct sim_controller *chip = &half->chip;

	if (!strcmp(verb, "forget"))
		panel->chip.count = (struct sim_counters) { };
	else if (!strcmp(verb, "power"))
		sim_set_supply(panel, ktime_get_ns(), first);
	else if (!strcmp(verb, "pulse"))
		sim_stray_pulse(half, ktime_get_ns());
	else if (!strcmp(verb, "instruction"))
		sim_execute(chip, ktime_get_ns(), false, first);
	else if (!strcmp(verb, "ddram"))
		chip->ddram[first % sizeof(chip->ddram)] = second;
	else if (!strcmp(verb, "cgram"))
		chip->cgram[first % sizeof(chip->cgram)] = second;
	else
		return -EINVAL;

	return 0;
}

static ssize_t sim_control_write(struct file *file, const char __user *from, size_t count,
				 loff_t *position)
{
	struct sim_panel *panel = file->private_data;
	int first = 0, second = 0, err = -EINVAL;
	char *line, verb[16];

	line = memdup_user_nul(from, count);
	if (IS_ERR(line))
		return PTR_ERR(line);

	spin_lock(&panel->lock);
	if (str_has_prefix(line, "forgive "))
		err = sim_forgive(&panel->chip, line + strlen("forgive "));
	else if (sscanf(line, "%15s %i %i", verb, &first, &second) >= 1)
		err = sim_act(panel, verb, first, second);
	spin_unlock(&panel->lock);
	kfree(line);

	return err ?: count;
}

static const struct file_operations sim_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = sim_control_write,
};

static int sim_keys_set(void *data, u64 keys)
{
	struct sim_panel *panel = data;
	bool interrupts;

	spin_lock(&panel->lock);
	interrupts = sim_set_keys(panel, keys);
	spin_unlock(&panel->lock);
	if (interrupts && panel->irq)
		sim_raise_interrupt(panel);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_keys_fops, NULL, sim_keys_set, "%llu\n");

static void sim_remove_debugfs(void *folder)
{
	debugfs_remove(folder);
}

int sim_add_debugfs(struct device *dev, struct sim_panel *panel)
{
	struct dentry *folder = debugfs_create_dir(dev_name(dev), NULL);

	for (size_t i = 0; i < ARRAY_SIZE(sim_counter_files); i++)
		debugfs_create_u64(sim_counter_files[i].name, 0400, folder,
				   (void *)&panel->chip.count + sim_counter_files[i].offset);

	debugfs_create_file("view", 0400, folder, panel, &sim_view_fops);
	debugfs_create_file("breaches", 0400, folder, panel, &sim_breaches_fops);
	debugfs_create_u64("ready_ns", 0400, folder, &panel->chip.ready);
	debugfs_create_u16("pins", 0400, folder, &panel->pins.levels);
	debugfs_create_x8("iocon", 0400, folder, &panel->serial.registers[0][5]);
	debugfs_create_x8("gpinten", 0400, folder, &panel->serial.registers[0][2]);

	debugfs_create_file("control", 0200, folder, panel, &sim_control_fops);
	debugfs_create_file_unsafe("keys", 0200, folder, panel, &sim_keys_fops);
	debugfs_create_u32("clock_hz", 0600, folder, &panel->chip.clock_hz);
	debugfs_create_u32("stray_pulse", 0600, folder, &panel->stray_pulse);
	debugfs_create_u32("lost_pulse", 0600, folder, &panel->lost_pulse);
	debugfs_create_u32("cut", 0600, folder, &panel->cut);
	debugfs_create_u32("dip", 0600, folder, &panel->dip);
	debugfs_create_u32("spoil_long", 0600, folder, &panel->spoil_long);
	debugfs_create_u32("refuse_one_in", 0600, folder, &panel->refuse_one_in);
	debugfs_create_u32("lose_one_in", 0600, folder, &panel->lose_one_in);
	debugfs_create_u32("lose_value", 0600, folder, &panel->lose_value);
	debugfs_create_u32("seed", 0600, folder, &panel->random);
	debugfs_create_u32("hang_ms", 0600, folder, &panel->hang_ms);
	debugfs_create_u32("posted_gap_ns", 0600, folder, &panel->posted_gap_ns);
	debugfs_create_bool("harm_lower", 0600, folder, &panel->harm_lower);
	debugfs_create_bool("silent", 0600, folder, &panel->silent);
	debugfs_create_bool("light_chip_silent", 0600, folder, &panel->light_chip_silent);
	debugfs_create_bool("gpio_fails", 0600, folder, &panel->gpio_fails);
	debugfs_create_bool("supply_fails", 0600, folder, &panel->supply_fails);
	debugfs_create_bool("unbinds_in_suspend", 0600, folder, &panel->unbinds_in_suspend);

	return devm_add_action_or_reset(dev, sim_remove_debugfs, folder);
}
