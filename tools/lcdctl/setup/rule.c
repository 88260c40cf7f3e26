// SPDX-License-Identifier: GPL-2.0-only
/*
 * The udev rule that starts a display when its bus appears. Bus numbers change from boot to boot,
 * so the rule knows the bus by what it is attached to.
 */

#include "private.h"

#include <ctype.h>

/* The path below /sys of the device that the bus of a place belongs to, or NULL if it is absent. */
static char *parent_path(struct place at)
{
	char *folder = bus_folder(at), *real = realpath(folder, NULL), *path = NULL;

	if (real) {
		*strrchr(real, '/') = '\0';
		/* An SPI controller is in a folder named after its class. */
		if (at.link == WH_LINK_SPI)
			*strrchr(real, '/') = '\0';
		path = xstrdup(real + strlen("/sys"));
	}
	free(real);
	free(folder);

	return path;
}

/* The sysfs folder of the USB device that a place is on, or NULL. */
static char *usb_folder(struct place at)
{
	char *parent = parent_path(at), *folder = format("/sys%s", parent ?: "");

	free(parent);
	for (; *folder; *strrchr(folder, '/') = '\0')
		if (read_bytes(folder, "idVendor", &(char) { 0 }, 1) > 0)
			return folder;
	free(folder);

	return NULL;
}

bool is_on_usb(struct place at)
{
	char *folder = usb_folder(at);
	bool found = folder;

	free(folder);

	return found;
}

/* Make a pattern of a device's own text: each character that is special to udev becomes a '?'. */
static char *as_pattern(char *text)
{
	for (char *next = text; *next; next++)
		if (strchr("\"\\*[|", *next) || !isprint((unsigned char)*next))
			*next = '?';

	return text;
}

/* The name of a USB adapter holds numbers that change. Only a multiplexer's channel does not. */
static char *adapter_name(struct place at)
{
	char *folder = bus_folder(at), *name = as_pattern(read_line(folder, "name"));
	char *fixed = is_on_usb(at) ? strstr(name, "chan_id") ?: name + strlen(name) : name;
	char *pattern = xstrdup("");

	for (char *next = name; *next; next++)
		if (next >= fixed || !isdigit((unsigned char)*next))
			append(&pattern, "%c", *next);
		else if (!isdigit((unsigned char)next[1]))
			append(&pattern, "*");
	free(name);
	free(folder);

	return pattern;
}

/**
 * struct bus_id - what stays the same about a bus
 * @match: the udev keys for it
 * @words: the same for people, as in the mark of its block
 */
struct bus_id {
	char *match, *words;
};

/* A USB device is known by its serial number, or else by its port on its host controller. */
static struct bus_id usb_id(const char *folder)
{
	char *serial = as_pattern(read_line(folder, "serial"));
	char *port = read_line(folder, "devpath");
	char *vendor = read_line(folder, "idVendor"), *product = read_line(folder, "idProduct");
	char *host = xstrdup(folder + strlen("/sys"));
	struct bus_id id = {
		format("ATTRS{idVendor}==\"%s\", ATTRS{idProduct}==\"%s\", ", vendor, product),
		format("USB %s:%s ", vendor, product),
	};

	/* Below the host controller come its root hub, usbN, and a folder for each port passed. */
	for (const char *dot = port; dot; dot = strchr(dot + 1, '.'))
		*strrchr(host, '/') = '\0';
	*strrchr(host, '/') = '\0';

	if (*serial) {
		append(&id.match, "ATTRS{serial}==\"%s\"", serial);
		append(&id.words, "number %s", serial);
	} else {
		append(&id.match, "ATTRS{devpath}==\"%s\", DEVPATH==\"%s/usb*\"", port, host);
		append(&id.words, "in port %s of %s", port, host);
	}
	free(host);
	free(product);
	free(vendor);
	free(port);
	free(serial);

	return id;
}

static struct bus_id bus_id(struct place at)
{
	static const struct {
		const char *child, *keys;
	} kinds[WH_LINKS] = {
		[WH_LINK_4BIT] = { "gpiochip", "SUBSYSTEM==\"gpio\", ENV{DEVNAME}==\"?*\"" },
		[WH_LINK_I2C] = { "i2c-", "SUBSYSTEM==\"i2c\", KERNEL==\"i2c-*\"" },
		[WH_LINK_SPI] = { "spi_master/", "SUBSYSTEM==\"spi_master\"" },
	};
	char *parent = as_pattern(parent_path(at)), *usb = usb_folder(at);
	struct bus_id id = usb ? usb_id(usb) : (struct bus_id) {
		format("DEVPATH==\"%s/%s*\"", parent, kinds[at.link].child), xstrdup(parent),
	};

	append(&id.match, ", \\\n  %s", kinds[at.link].keys);
	if (at.link == WH_LINK_I2C) {
		char *name = adapter_name(at);

		append(&id.match, ", ATTR{name}==\"%s\"", name);
		append(&id.words, ", \"%s\"", name);
		free(name);
	} else if (at.link == WH_LINK_4BIT && !usb) {
		append(&id.words, ", \"%s\"", at.chip);
	}
	free(usb);
	free(parent);

	return id;
}

/* The command that starts @panel. In a rule, udev fills in the number of the bus. */
char *start_command(const struct panel *panel, bool in_rule)
{
	char *program = realpath("/proc/self/exe", NULL);
	struct place at = panel->at;
	char *command;

	if (!program || strpbrk(program, "\"'$%\\") || (at.chip && strpbrk(at.chip, "\"'$%\\")))
		errx(EXIT_FAILURE, "a udev rule cannot name this program or this GPIO chip");
	command = format("'%s' setup --start", program);
	free(program);

	if (at.link != WH_LINK_4BIT && in_rule)
		append(&command, " --bus $number --address %#x", at.address);
	else if (at.link != WH_LINK_4BIT)
		append(&command, " --bus %d --address %#x", at.bus, at.address);
	else
		append(&command, " --chip '%s'", in_rule && is_on_usb(at) ? "$devnode" : at.chip);
	for (int i = 0; at.link == WH_LINK_4BIT && i < LINES && panel->lines[i] != UNSET; i++)
		append(&command, "%s%d", i ? "," : " --pins ", panel->lines[i]);

	if (panel->board)
		append(&command, " --board %s", panel->board->name);
	append(&command, " --model %s --rom %s", panel->model->name, panel->rom);

	return command;
}

/* How to find the rule for a place, also as release 1.1 wrote it, with new_device. */
struct block_key rule_key(struct place at)
{
	char *parent = parent_path(at), *usb = usb_folder(at), *name;
	struct block_key key = { };

	/* With its bus absent, only a mark that has the bus's number can be meant. */
	if (!parent)
		return (struct block_key) { format("bus %d, address %#x", at.bus, at.address) };
	if (at.link == WH_LINK_4BIT)
		key.mark = format("GPIO of %s", bus_id(at).words);
	else
		key.mark = format("address %#x of %s", at.address, bus_id(at).words);

	name = adapter_name(at);
	if (at.link == WH_LINK_I2C)
		key.pattern = format("*DEVPATH==\"%s/%s*ATTR{name}==\"%s\"*-%04x/misc/*",
				     usb ? usb + strlen("/sys") : parent, usb ? "" : "i2c-", name,
				     at.address);
	free(name);
	free(usb);
	free(parent);

	return key;
}

char *rule_lines(const struct panel *panel)
{
	return format("ACTION==\"add\", %s, \\\n  RUN+=\"%s\"", bus_id(panel->at).match,
		      start_command(panel, true));
}
