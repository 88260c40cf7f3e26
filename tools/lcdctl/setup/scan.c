// SPDX-License-Identifier: GPL-2.0-only
/* Find the I2C addresses at which a panel may be. */

#include "private.h"

#include <fcntl.h>
#include <glob.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#define I2C_DEVICES	"/sys/bus/i2c/devices"
#define MAX_HEADER_BUS	31

char *adapter_folder(int bus)
{
	return format(I2C_DEVICES "/i2c-%d", bus);
}

/* The device tree path of the adapter of @bus, or NULL if it has no node. */
char *adapter_node(int bus)
{
	char *link = format(I2C_DEVICES "/i2c-%d/of_node", bus), *node = realpath(link, NULL);
	char *path = node ? xstrdup(node + strlen(DEVICE_TREE)) : NULL;

	free(link);
	free(node);

	return path;
}

/*
 * The number of the bus on a Raspberry Pi's header pins 3 and 5; other buses lead to monitors and
 * cameras. Look it up by its label, i2c1, since only the Pi's own trees number it 1.
 */
static int header_bus(void)
{
	char *wanted = read_line(DEVICE_TREE "/__symbols__", "i2c1");
	int header = 1;

	for (int bus = 0; bus <= MAX_HEADER_BUS; bus++) {
		char *path = adapter_node(bus);

		if (path && !strcmp(path, wanted))
			header = bus;
		free(path);
	}
	free(wanted);

	return header;
}

char *client_folder(struct candidate at)
{
	return format(I2C_DEVICES "/%d-%04x", at.bus, at.address);
}

/* The sysfs directory of the display at that address, or NULL if there is none. */
char *display_folder(struct candidate at)
{
	return find_path(I2C_DEVICES "/%d-%04x/misc/lcd*", at.bus, at.address);
}

/* An address may be probed if it has no device, or a display that is not from the device tree. */
static bool is_free(struct candidate at)
{
	char *client = client_folder(at), *node = format("%s/of_node", client);
	char *display = display_folder(at), *name = read_line(client, "name");
	bool usable = !exists(client) || (display && !exists(node));

	if (!usable && display)
		printf("/dev/%s is at %#x on bus %d already. To change its model or ROM, edit its\n"
		       "overlay line and reboot.\n", name_of(display), at.address, at.bus);
	else if (!usable)
		printf("%#x on bus %d is left alone: the system has it as '%s'.\n", at.address,
		       at.bus, name);
	free(client);
	free(node);
	free(display);
	free(name);

	return usable;
}

/* Probe with a quick write: a read can hang some panels, and data would set a backpack's pins. */
static bool acknowledges(int fd, int address)
{
	struct i2c_smbus_ioctl_data empty = {
		.read_write = I2C_SMBUS_WRITE,
		.size = I2C_SMBUS_QUICK,
	};

	return !ioctl(fd, I2C_SLAVE_FORCE, address) && !ioctl(fd, I2C_SMBUS, &empty);
}

/*
 * An ST7032 is blank until its voltage follower is on, which tells it from an AiP31068.
 * An earlier setup may have left that on, so turn it off. An AiP31068 takes these bytes
 * as two Function Sets and a CGRAM address.
 */
void blank_st7032(struct candidate at)
{
	char *node = format("/dev/i2c-%d", at.bus);
	int fd = at.address == 0x3e ? open(node, O_RDWR) : -1;

	for (const char *byte = "\x39\x60\x38"; *byte && !ioctl(fd, I2C_SLAVE, at.address); byte++)
		ioctl(fd, I2C_SMBUS, &(struct i2c_smbus_ioctl_data) {
			I2C_SMBUS_WRITE, 0, I2C_SMBUS_BYTE_DATA, &(union i2c_smbus_data) { *byte }
		});
	close(fd);
	free(node);
}

static bool is_wanted(const struct choices *choices, int address)
{
	if (choices->address != UNSET)
		return address == choices->address;

	return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
}

static size_t scan_bus(const struct choices *choices, int bus, struct candidate *found, size_t room)
{
	char *node = format("/dev/i2c-%d", bus);
	unsigned long functions = 0;
	size_t count = 0;
	bool cannot_probe;
	int fd;

	if (!exists(node))
		run_program((char *[]) { "modprobe", "i2c-dev", NULL });
	fd = open(node, O_RDWR);
	if (fd < 0)
		warn("%s, which the module i2c-dev makes", node);
	free(node);

	ioctl(fd, I2C_FUNCS, &functions);
	cannot_probe = !(functions & I2C_FUNC_SMBUS_QUICK);
	if (cannot_probe && (choices->bus == UNSET || choices->address == UNSET)) {
		printf("Bus %d cannot be searched. For a panel there, give --bus and --address.\n",
		       bus);
		room = 0;
	}

	for (struct candidate at = { bus, 0 }; at.address < 0x80 && count < room; at.address++)
		if (is_wanted(choices, at.address) && is_free(at) &&
		    (cannot_probe || acknowledges(fd, at.address)))
			found[count++] = at;
	close(fd);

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

/* Fill @found with the addresses that may be a panel and return their count. Exits if none. */
size_t scan(const struct choices *choices, struct candidate *found, size_t room)
{
	int only = choices->bus == UNSET && boot_config() ? header_bus() : choices->bus;
	char *pattern = only == UNSET ? format(I2C_DEVICES "/i2c-[0-9]*") : adapter_folder(only);
	size_t count = 0;
	glob_t buses;

	if (glob(pattern, 0, NULL, &buses))
		explain_no_bus(choices);

	for (char **bus = buses.gl_pathv; *bus; bus++)
		count += scan_bus(choices, atoi(strrchr(*bus, '-') + 1), found + count,
				  room - count);
	globfree(&buses);
	free(pattern);
	if (count)
		return count;

	fputs("Check the supply and the ground, and that SDA and SCL are not swapped. On a\n"
	      "WH1604A2, CSB must be grounded. For another bus or an unusual address, give\n"
	      "--bus or --address; for a panel on GPIO lines, --gpio.\n", stderr);
	errx(EXIT_FAILURE, "no new panel answers on I2C");
}
