// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines that are wired to a panel's pins. */

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/ktime.h>
#include <linux/preempt.h>
#include <linux/property.h>

#include "adapters.h"

/* "Data delay time": how long after E rises a read is valid. */
#define T_DATA_DELAY		360

/* The PCIe link to a Raspberry Pi 5's GPIO sleeps when it is idle, and is slow to wake. */
#define T_LINK_IDLE		32000
#define T_LINK_WAKE		2000
#define T_LINK_LATENCY		400

/* About half of the time that a write spends in gpiolib, at 1 ns an instruction. */
#define T_GPIOLIB_SAVED		200

struct sim_gpio {
	struct gpio_chip chip;
	struct sim_panel *panel;
	u16 levels;
	u16 outputs;
	u64 last_landed;
	/* Only if the lines carry a serial bus. */
	void (*decode)(struct sim_panel *panel, struct sim_lines *lines, u64 now, u16 levels);
	struct sim_lines lines;
};

static bool sim_gpio_fails(struct sim_panel *panel)
{
	panel->chip.count.failures += panel->gpio_fails;

	return panel->gpio_fails;
}

/* The time at which an access made now reaches the pins. Posted writes queue behind each other. */
static u64 sim_gpio_landing(struct sim_gpio *gpio)
{
	u32 gap = gpio->panel->posted_gap_ns;
	u64 now = ktime_get_ns();

	if (!gap)
		return now;

	now += now > gpio->last_landed + T_LINK_IDLE ? T_LINK_WAKE : T_LINK_LATENCY;
	gpio->last_landed = max(now, gpio->last_landed + gap);

	return gpio->last_landed;
}

/*
 * Even at 1 ns an instruction, a GPIO call takes longer than half a period of a serial clock, which
 * would hide a missing delay. So leave out the simulator's time, and what a fast CPU would save.
 */
static void sim_gpio_decode(struct sim_gpio *gpio, u64 now)
{
	u64 start = ktime_get_ns(), uncounted;

	if (!gpio->panel->serial.expander)
		sim_set_pins(gpio->panel, now, gpio->levels, gpio->outputs);
	gpio->decode(gpio->panel, &gpio->lines, now, gpio->levels | ~gpio->outputs);

	uncounted = ktime_get_ns() - start + T_GPIOLIB_SAVED;
	gpio->lines.clock_changed += uncounted;
	gpio->lines.data_changed += uncounted;
}

static int sim_gpio_change(struct gpio_chip *chip, u16 mask, u16 levels, u16 outputs)
{
	struct sim_gpio *gpio = gpiochip_get_data(chip);
	bool atomic = irqs_disabled() || preempt_count();
	struct sim_panel *panel = gpio->panel;
	u64 now;

	if (sim_gpio_fails(panel))
		return -EIO;

	spin_lock(&panel->lock);
	sim_require(&panel->chip, !atomic, SIM_ATOMIC);
	panel->chip.count.inputs += !!(mask & gpio->outputs & ~outputs);
	gpio->levels = (gpio->levels & ~mask) | (levels & mask);
	gpio->outputs = (gpio->outputs & ~mask) | (outputs & mask);
	now = sim_gpio_landing(gpio);
	if (gpio->decode)
		sim_gpio_decode(gpio, now);
	else if (!panel->serial.expander)
		sim_set_pins(panel, now, gpio->levels, gpio->outputs);
	spin_unlock(&panel->lock);

	return 0;
}

static int sim_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct sim_gpio *gpio = gpiochip_get_data(chip);
	unsigned int line;
	int err = 0;

	if (!gpio->panel->posted_gap_ns)
		return sim_gpio_change(chip, *mask, *bits, gpio->outputs);

	/* The Raspberry Pi 5's GPIO driver sets one line at a time. */
	for_each_set_bit(line, mask, SIM_LINES)
		err = sim_gpio_change(chip, BIT(line), *bits, gpio->outputs);

	return err;
}

static int sim_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	unsigned long mask = BIT(line), bits = value ? mask : 0;

	return sim_gpio_set_multiple(chip, &mask, &bits);
}

#if !defined(HAVE_GPIO_SET_RV) && !defined(HAVE_GPIO_SET_INT)
/* In older kernels, setting a line cannot report an error. */
static void sim_gpio_set_multiple_void(struct gpio_chip *chip, unsigned long *mask,
				       unsigned long *bits)
{
	sim_gpio_set_multiple(chip, mask, bits);
}

static void sim_gpio_set_void(struct gpio_chip *chip, unsigned int line, int value)
{
	sim_gpio_set(chip, line, value);
}
#endif

static int sim_gpio_output(struct gpio_chip *chip, unsigned int line, int value)
{
	return sim_gpio_change(chip, BIT(line), value ? BIT(line) : 0, BIT(line));
}

static int sim_gpio_input(struct gpio_chip *chip, unsigned int line)
{
	return sim_gpio_change(chip, BIT(line), 0, 0);
}

static int sim_gpio_direction(struct gpio_chip *chip, unsigned int line)
{
	struct sim_gpio *gpio = gpiochip_get_data(chip);

	return gpio->outputs & BIT(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct sim_gpio *gpio = gpiochip_get_data(chip);
	struct sim_panel *panel = gpio->panel, *half = panel;
	u16 levels;
	u64 sampled;

	if (sim_gpio_fails(panel))
		return -EIO;

	spin_lock(&panel->lock);
	sampled = sim_gpio_landing(gpio);
	levels = panel->pins.levels;
	if (panel->lower && levels & SIM_E2)
		half = panel->lower;
	if (panel->chip.powered && levels & SIM_RW && half->pins.levels & SIM_E) {
		sim_require(&panel->chip,
			    !(*mask & SIM_DATA) || sampled >= half->pins.rose + T_DATA_DELAY,
			    SIM_DATA_DELAY);
		levels = (levels & ~SIM_DATA) | half->pins.answer;
	}
	if (gpio->decode)
		levels = gpio->lines.levels & ~gpio->lines.pulled_low;
	spin_unlock(&panel->lock);

	/* A read returns only when all that came before it has landed. */
	while (panel->posted_gap_ns && ktime_get_ns() < sampled)
		cpu_relax();
	*bits = (*bits & ~*mask) | (levels & *mask);

	return 0;
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	return sim_gpio_get_multiple(chip, &mask, &bits) ?: !!bits;
}

int sim_add_gpio(struct device *dev, struct sim_panel *panel)
{
	struct sim_gpio *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);

	if (!gpio)
		return -ENOMEM;

	gpio->panel = panel;
	gpio->lines.levels = U16_MAX;
	if (!device_property_read_u32(dev, "i2c-on-lines", &gpio->lines.address))
		gpio->decode = sim_i2c_lines;
	if (device_property_present(dev, "spi-on-lines"))
		gpio->decode = sim_spi_lines;

	gpio->chip = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.base = -1,
		.ngpio = SIM_LINES,
		.can_sleep = device_property_read_bool(dev, "can-sleep"),
		.get_direction = sim_gpio_direction,
		.direction_input = sim_gpio_input,
		.direction_output = sim_gpio_output,
		.get = sim_gpio_get,
		.get_multiple = sim_gpio_get_multiple,
#ifdef HAVE_GPIO_SET_RV
		.set_rv = sim_gpio_set,
		.set_multiple_rv = sim_gpio_set_multiple,
#elif defined(HAVE_GPIO_SET_INT)
		.set = sim_gpio_set,
		.set_multiple = sim_gpio_set_multiple,
#else
		.set = sim_gpio_set_void,
		.set_multiple = sim_gpio_set_multiple_void,
#endif
	};
	device_property_read_string(dev, "chip-label", &gpio->chip.label);

	return devm_gpiochip_add_data(dev, &gpio->chip, gpio);
}
