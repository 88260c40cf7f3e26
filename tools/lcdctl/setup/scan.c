// SPDX-License-Identifier: GPL-2.0-only
/* Find the I2C addresses at which a panel may be. */

#include "private.h"

#define RASPI_CONFIG	"/usr/bin/raspi-config"

/* An address may be probed if it has no device, or a display that setup can stop. */
static bool is_free(struct place at)
{
	char *client = device_folder(at), *display = display_folder(at);
	char *name = read_line(client, "name");
	bool usable = !exists(client) || is_ours(at);

	if (!usable && display)
		printf("/dev/%s is at %#x on bus %d already. To change its model or ROM, edit its\n"
		       "overlay line and reboot.\n", name_of(display), at.address, at.bus);
	else if (!usable)
		printf("%#x on bus %d is left alone: the system has it as '%s'.\n", at.address,
		       at.bus, name);
	free(client);
	free(display);
	free(name);

	return usable;
}

static bool is_wanted(const struct choices *choices, int address)
{
	const struct wh_board *board = choices->board;

	/* i2cdetect shows a module's light chip too, and its owner may name that. */
	for (const struct wh_board *module = wh_boards; module->name; module++)
		if (module->light_chip.address && module->light_chip.address == choices->address &&
		    (!board || board == module))
			return address == module->address;
	if (choices->address != UNSET)
		return address == choices->address;
	if (board && !board->expander)
		return address == board->address;

	return (address >= 0x20 && address <= 0x27) ||
	       (address >= 0x38 && address <= 0x3f && (!board || board->expander == WH_PCF8574));
}

/*
 * A monitor's HDCP chip answers at 0x3a, as a backpack may. In sysfs, a monitor's bus is the
 * connector's link "ddc" or, on DisplayPort, a child of the connector.
 */
static bool leads_to_a_monitor(int bus)
{
	char *link = find_path("/sys/class/drm/*/ddc/i2c-dev/i2c-%d", bus);
	char *child = find_path("/sys/class/drm/*-*/i2c-%d", bus);
	bool found = link || child;

	free(link);
	free(child);

	return found;
}

static size_t scan_bus(const struct choices *choices, int bus, struct place *found, size_t room)
{
	struct place at = { WH_LINK_I2C, bus };
	bool blind = !can_probe(bus);
	size_t count = 0;

	if (choices->bus == UNSET && leads_to_a_monitor(bus))
		return 0;
	if (blind && (choices->bus == UNSET || choices->address == UNSET)) {
		printf("Bus %d cannot be searched. For a panel there, give --bus and --address.\n",
		       bus);
		return 0;
	}

	for (; at.address < 0x80 && count < room; at.address++)
		if (is_wanted(choices, at.address) && is_free(at) && (blind || acknowledges(at)))
			found[count++] = at;

	return count;
}

static void explain_no_bus(const struct choices *choices)
{
	if (choices->bus != UNSET)
		errx(EXIT_FAILURE, "there is no I2C bus %d: see " I2C_DEVICES, choices->bus);

	if (boot_config())
		fprintf(stderr,
			"On Raspberry Pi OS, this turns I2C on at once:\n"
			"    sudo raspi-config nonint do_i2c 0\n"
			"Elsewhere, add dtparam=i2c_arm=on to %s and reboot.\n"
			"For a bus other than that on pins 3 and 5, give --bus.\n",
			persistent_config());
	else
		fputs("Turn I2C on in the board's device tree, or load its adapter's driver.\n",
		      stderr);
	errx(EXIT_FAILURE, "I2C is off. For a panel on GPIO lines, run 'lcdctl setup --gpio'");
}

/* On a Pi, search only the header and USB adapters: other buses serve monitors and cameras. */
static bool is_searched(const struct choices *choices, struct place bus)
{
	char *usb = usb_folder(bus);
	bool usual = !boot_config() || is_header(bus) || usb;

	free(usb);

	return choices->bus == UNSET ? usual : bus.bus == choices->bus;
}

/* Returns how many buses were searched. */
static size_t scan_buses(const struct choices *choices, struct place *found, size_t room,
			 size_t *count)
{
	struct place *buses;
	size_t bus_count = list_buses(WH_LINK_I2C, &buses), searched = 0;

	for (size_t i = 0; i < bus_count; i++) {
		if (!is_searched(choices, buses[i]))
			continue;
		*count += scan_bus(choices, buses[i].bus, found + *count, room - *count);
		searched++;
	}
	free(buses);

	return searched;
}

/* Raspberry Pi OS comes with I2C off. Its tool adds the bus at once, and udev loads the driver. */
static bool turn_i2c_on(const struct choices *choices)
{
	return choices->bus == UNSET && choices->agreed != YES && boot_config() &&
	       exists(RASPI_CONFIG) &&
	       confirm(UNANSWERED, "I2C is off. Have raspi-config turn it on, on pins 3 and 5?") &&
	       run_program((char *[]) { RASPI_CONFIG, "nonint", "do_i2c", "0", NULL }) &&
	       run_program((char *[]) { "udevadm", "settle", NULL });
}

/* Fill @found with the addresses that may be a panel and return their count. Exits if none. */
size_t scan(const struct choices *choices, struct place *found, size_t room)
{
	size_t count = 0;

	if (!scan_buses(choices, found, room, &count) &&
	    !(turn_i2c_on(choices) && scan_buses(choices, found, room, &count)))
		explain_no_bus(choices);
	if (count)
		return count;

	fputs("Check the supply and the ground, and that SDA and SCL are not swapped. On a\n"
	      "WH1604A2, CSB must be grounded. An ST7032 may be too weak for a Pi's pull-ups.\n"
	      "For another bus or an unusual address, give --bus or --address; for a panel on\n"
	      "GPIO lines, --gpio; and for a PiFace, --board piface-cad.\n", stderr);
	errx(EXIT_FAILURE, "no new panel answers on I2C");
}
