// SPDX-License-Identifier: GPL-2.0-only
/*
 * Names for I2C adapters, SPI controllers and GPIO chips. The kernel's numbers change from boot to
 * boot, so a saved display knows its bus by what that is attached to.
 */

#include "private.h"

#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

static const struct {
	const char *folder, *prefix;
} kinds[WH_LINKS] = {
	[WH_LINK_I2C] = { I2C_DEVICES, "i2c-" },
	[WH_LINK_SPI] = { "/sys/class/spi_master", "spi" },
	[WH_LINK_4BIT] = { "/sys/bus/gpio/devices", "gpiochip" },
};

/* The sysfs folder of the adapter, the controller or the chip. */
char *bus_folder(struct place at)
{
	return format("%s/%s%d", kinds[at.link].folder, kinds[at.link].prefix, at.bus);
}

size_t list_buses(enum wh_link link, struct place **buses)
{
	glob_t found;
	size_t count = find_paths(&found, "%s/%s[0-9]*", kinds[link].folder, kinds[link].prefix);

	*buses = xcalloc(count + 1, sizeof(**buses));
	for (size_t i = 0; i < count; i++) {
		(*buses)[i].link = link;
		(*buses)[i].bus = atoi(name_of(found.gl_pathv[i]) + strlen(kinds[link].prefix));
	}
	globfree(&found);

	return count;
}

/* The label of a GPIO chip, which is empty if the chip is gone. */
char *chip_label(struct place chip)
{
	char *node = format("/dev/gpiochip%d", chip.bus);
	int fd = open(node, O_RDONLY | O_CLOEXEC);
	struct gpiochip_info info = { };

	ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &info);
	close(fd);
	free(node);

	return xstrdup(info.label);
}

/* Where @link in the folder of a bus leads; or an empty string. */
static char *follow(struct place at, const char *link)
{
	char *path = bus_folder(at), *real;

	append(&path, "/%s", link);
	real = realpath(path, NULL);
	free(path);

	return real ?: xstrdup("");
}

/* The sysfs folder of the USB device that a bus is on, or NULL. */
char *usb_folder(struct place at)
{
	char *folder = follow(at, ".");

	for (; *folder; *strrchr(folder, '/') = '\0')
		if (read_bytes(folder, "idVendor", &(char) { 0 }, 1) > 0)
			return folder;
	free(folder);

	return NULL;
}

/* A USB device is known by its serial number, or else by its port on its host controller. */
static char *usb_name(const char *folder)
{
	char *vendor = read_line(folder, "idVendor"), *product = read_line(folder, "idProduct");
	char *serial = read_line(folder, "serial"), *port = read_line(folder, "devpath");
	char *name = format("usb-%s:%s-", vendor, product), *host = xstrdup(folder);

	/* Below the host controller come its root hub, usbN, and a folder for each port passed. */
	for (const char *dot = port; dot; dot = strchr(dot + 1, '.'))
		*strrchr(host, '/') = '\0';
	*strrchr(host, '/') = '\0';

	if (*serial)
		append(&name, "%.64s", serial);
	else
		append(&name, "%s-port-%s", name_of(host), port);
	free(host);
	free(port);
	free(serial);
	free(product);
	free(vendor);

	return name;
}

static char *make_name(struct place at, bool in_full);

/* A channel is named after its parent bus, its multiplexer's address and its own number. */
static char *channel_name(const char *multiplexer, const char *title, bool in_full)
{
	struct place parent = { WH_LINK_I2C, atoi(title + strlen("i2c-")) };
	char *name = make_name(parent, in_full);
	unsigned int address;

	if (sscanf(name_of(multiplexer), "%*d-%x", &address) == 1)
		append(&name, "/mux-%#x", address);
	else
		append(&name, "/%s", name_of(multiplexer));
	append(&name, "/%d", atoi(strstr(title, "chan_id") + strlen("chan_id")));

	return name;
}

/* With @in_full, the name tells the bus from the others that its device provides. */
static char *make_name(struct place at, bool in_full)
{
	const char *up = at.link == WH_LINK_SPI ? "../.." : "..";
	char *folder = bus_folder(at), *title = read_line(folder, "name"), *usb = usb_folder(at);
	char *multiplexer = follow(at, "mux_device"), *device = follow(at, up), *name;
	char *link = format("%s/subsystem", up), *subsystem = follow(at, link);

	if (strstr(title, "-mux (chan_id ")) {
		name = channel_name(multiplexer, title, in_full);
	} else if (usb) {
		name = usb_name(usb);
		/* The interface is the last number of a name such as 1-2:1.0. */
		if (in_full && strchr(name_of(device), ':'))
			append(&name, "/%s", strrchr(device, '.') + 1);
	} else {
		name = format("%s-%s", *subsystem ? name_of(subsystem) : "virtual",
			      name_of(device));
		if (in_full && *title)
			append(&name, "/%s", title);
	}

	for (char *next = name; *next; next++)
		if (!isgraph(*next) || strchr("#\"", *next))
			*next = '_';
	free(subsystem);
	free(link);
	free(device);
	free(multiplexer);
	free(usb);
	free(title);
	free(folder);

	return name;
}

static bool is_called(struct place at, const char *wanted)
{
	char *names[4] = {
		make_name(at, false),
		make_name(at, true),
		format("%s%d", kinds[at.link].prefix, at.bus),
		at.link == WH_LINK_4BIT ? chip_label(at) : xstrdup(""),
	};
	bool found = false;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		found |= !strcasecmp(names[i], wanted);
		free(names[i]);
	}

	return found;
}

/* Returns how many buses of that kind have the name, and sets the link and bus of @at to one. */
static int count_called(enum wh_link link, const char *name, struct place *at)
{
	struct place *buses;
	size_t count = list_buses(link, &buses);
	int found = 0;

	for (size_t i = 0; i < count; i++) {
		if (!is_called(buses[i], name))
			continue;
		at->link = link;
		at->bus = buses[i].bus;
		found++;
	}
	free(buses);

	return found;
}

/* As count_called(), for a name from bus_name(), the kernel's own, or the label of a chip. */
int find_bus(const char *name, bool is_chip, struct place *at)
{
	if (is_chip)
		return count_called(WH_LINK_4BIT, name, at);

	return count_called(WH_LINK_I2C, name, at) ?: count_called(WH_LINK_SPI, name, at);
}

/*
 * A bus's name that lasts across boots. A GPIO chip is named by its label, except on USB, where a
 * label may contain a number that changes.
 */
char *bus_name(struct place at)
{
	char *usb = usb_folder(at), *name;

	if (at.link == WH_LINK_4BIT && !usb)
		return chip_label(at);

	name = make_name(at, false);
	if (count_called(at.link, name, &(struct place) { }) > 1) {
		free(name);
		name = make_name(at, true);
	}
	free(usb);

	return name;
}
