// SPDX-License-Identifier: GPL-2.0-only
/* Start and stop a display in the running kernel, through configfs or else through new_device. */

#include "private.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/mount.h>
#include <sys/stat.h>

#define MOUNT_WAIT_MS	30000
#define START_ATTEMPTS	10

/* Load both modules. Returns whether the kernel can be given a description through configfs. */
bool can_describe(void)
{
	if (!exists(DESCRIPTIONS))
		run_program((char *[]) { "modprobe", "-q", "winstar-lcd-config", NULL });
	if (!exists("/sys/bus/platform/drivers/winstar-lcd"))
		run_program((char *[]) { "modprobe", "-q", "winstar-lcd", NULL });
	if (!exists("/sys/module/winstar_lcd_config"))
		return exists(DESCRIPTIONS);

	/* A program that udev runs may not mount, but systemd mounts configfs once it is loaded. */
	if (!exists(DESCRIPTIONS))
		mount("configfs", CONFIGFS, "configfs", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL);
	for (int ms = 0; ms < MOUNT_WAIT_MS && !exists(DESCRIPTIONS) && !interrupted; ms += 100)
		sleep_ms(100);

	return exists(DESCRIPTIONS);
}

/* The sysfs folder of the I2C adapter, the SPI controller or the GPIO chip. */
char *bus_folder(struct place at)
{
	return format(at.link == WH_LINK_I2C ? I2C_DEVICES "/i2c-%d" :
		      at.link == WH_LINK_SPI ? SPI_BUSES "/spi%d" : GPIO_CHIPS "/gpiochip%d",
		      at.bus);
}

/* The folder in configfs that setup uses for a place. */
static char *description_folder(struct place at)
{
	if (at.link == WH_LINK_4BIT)
		return format(DESCRIPTIONS "/lcdctl-%s", at.chip);

	return format(at.link == WH_LINK_I2C ? DESCRIPTIONS "/lcdctl-%d-%04x" :
					       DESCRIPTIONS "/lcdctl-spi%d.%d", at.bus, at.address);
}

static char *described(struct place at, const char *attribute)
{
	char *folder = description_folder(at), *value = read_line(folder, attribute);

	free(folder);

	return value;
}

/* The sysfs folder that a device in that place has or would have. */
char *device_folder(struct place at)
{
	char *name, *folder;

	if (at.link != WH_LINK_4BIT)
		return format(at.link == WH_LINK_I2C ? I2C_DEVICES "/%d-%04x" :
						       "/sys/bus/spi/devices/spi%d.%d",
			      at.bus, at.address);

	name = described(at, "dev_name");
	folder = format("/sys/bus/platform/devices/%s", *name ? name : "(none)");
	free(name);

	return folder;
}

/* The sysfs folder of the display in that place, or NULL if there is none. */
char *display_folder(struct place at)
{
	char *device = device_folder(at), *display = find_path("%s/misc/lcd*", device);

	free(device);

	return display;
}

static bool is_live(struct place at)
{
	char *live = described(at, "live");
	bool result = atoi(live);

	free(live);

	return result;
}

/* Whether the place has a display that setup may stop: one of its own, or one from new_device. */
bool is_ours(struct place at)
{
	char *display = display_folder(at);
	char *node = display ? find_path("%s/device/*_node", display) : NULL;
	bool ours = is_live(at) || (at.link == WH_LINK_I2C && display && !node);

	free(display);
	free(node);

	return ours;
}

/* If setup has a display in that place, fill in @panel from it. */
bool panel_running(struct place at, struct panel *panel)
{
	char *display = is_ours(at) ? display_folder(at) : NULL, *model, *board, *lines;
	int *line = panel->lines;

	if (!display)
		return false;

	model = read_line(display, "model");
	board = is_live(at) ? described(at, "board") : read_line(display, "device/name");
	*panel = (struct panel) {
		at, wh_model_find(model), wh_board_find(board), read_line(display, "character_rom"),
	};
	if (at.link == WH_LINK_I2C && panel->model && !panel->board)
		panel->board = default_board(panel->model);

	lines = format("%s %s %s %s %d", described(at, "rs"), described(at, "enable"),
		       described(at, "data"), described(at, "backlight"), UNSET);
	for (char *next = lines; at.link == WH_LINK_4BIT && line < panel->lines + LINES; line++)
		*line = strtol(next, &next, 10);
	free(lines);
	free(board);
	free(model);
	free(display);

	return panel->model;
}

void panel_stop(struct place at)
{
	char *folder = description_folder(at), *bus = bus_folder(at);
	char *address = format("%#x", at.address);

	write_line(folder, "live", "0");
	rmdir(folder);
	if (is_ours(at) && !write_line(bus, "delete_device", address))
		warn("cannot remove the device at %s", address);
	free(address);
	free(bus);
	free(folder);
}

/* Write an allocated value, and free it. */
static void describe(const char *folder, const char *attribute, char *value)
{
	if (!write_line(folder, attribute, value))
		err(EXIT_FAILURE, "%s/%s", folder, attribute);
	free(value);
}

static void start_by_configfs(const struct panel *panel)
{
	char *folder = description_folder(panel->at), *bus = bus_folder(panel->at);
	const int *line = panel->lines, *data = line + LINE_DB4;

	if (mkdir(folder, 0755))
		err(EXIT_FAILURE, "%s", folder);

	describe(folder, "model", xstrdup(panel->model->name));
	describe(folder, "board", xstrdup(panel->board ? panel->board->name : ""));
	describe(folder, "rom", xstrdup(panel->rom ?: ""));
	/* A model with no size of its own is 16x2, as it is in the overlay. */
	if (!panel->model->geometry.rows) {
		describe(folder, "columns", xstrdup("16"));
		describe(folder, "rows", xstrdup("2"));
	}

	if (panel->at.link == WH_LINK_4BIT) {
		describe(folder, "chip", xstrdup(panel->at.chip));
		describe(folder, "rs", format("%d", line[LINE_RS]));
		describe(folder, "enable", format("%d", line[LINE_ENABLE]));
		describe(folder, "data", format("%d %d %d %d", data[0], data[1], data[2], data[3]));
		if (line[LINE_BACKLIGHT] != UNSET)
			describe(folder, "backlight", format("%d", line[LINE_BACKLIGHT]));
	} else {
		describe(folder, "bus", xstrdup(name_of(bus)));
		describe(folder, "address", format("%#x", panel->at.address));
	}

	if (!write_line(folder, "live", "1"))
		rmdir(folder);
	free(bus);
	free(folder);
}

/* new_device takes one name: that of a board with a fixed model, or else of a model. */
static void start_by_new_device(const struct panel *panel)
{
	const struct wh_board *board = panel->board;
	char *bus = bus_folder(panel->at), *line;

	if (panel->at.link != WH_LINK_I2C || (board && !board->model && board != wh_boards))
		errx(EXIT_FAILURE,
		     "cannot load winstar-lcd-config, which this panel needs: see 'dkms status'");

	line = format("%s %#x", board && board->model ? board->name : panel->model->name,
		      panel->at.address);
	if (write_line(bus, "new_device", line) && !is_ours(panel->at))
		write_line(bus, "delete_device", strchr(line, ' ') + 1);
	free(line);
	free(bus);
}

static bool is_running(const struct panel *panel)
{
	struct panel running;

	return panel_running(panel->at, &running) && running.model == panel->model &&
	       running.board == panel->board &&
	       !memcmp(running.lines, panel->lines, sizeof(running.lines));
}

/*
 * A program that writes to /dev/lcd while there is no display makes a plain file, and the kernel
 * then cannot create the node. Returns true after deleting such a file.
 */
static bool clear_node(const char *display)
{
	char *node = format("/dev/%s", name_of(display));
	struct stat status;
	bool cleared = !lstat(node, &status) && S_ISREG(status.st_mode) && !unlink(node);

	free(node);

	return cleared;
}

/* Stopping takes time, in which a plain file may appear in the place of the node of @display. */
static void restart(const struct panel *panel, bool by_configfs, const char *display)
{
	panel_stop(panel->at);
	if (display)
		clear_node(display);
	(by_configfs ? start_by_configfs : start_by_new_device)(panel);
}

/* Make that the display in its place. One that is right already stays, with its open files. */
bool panel_start(const struct panel *panel)
{
	bool by_configfs = can_describe(), started;
	int lock = open(DESCRIPTIONS, O_RDONLY | O_CLOEXEC);
	char *display;

	if (!exists("/sys/bus/platform/drivers/winstar-lcd"))
		errx(EXIT_FAILURE, "cannot load the driver: 'dkms status' should list this kernel");

	/* udev runs a rule for each bank of a GPIO controller at the same time. */
	flock(lock, LOCK_EX);
	if (!is_running(panel))
		restart(panel, by_configfs, NULL);
	display = is_ours(panel->at) ? display_folder(panel->at) : NULL;
	for (int attempt = 0; attempt < START_ATTEMPTS && display && clear_node(display); attempt++)
		restart(panel, by_configfs, display);
	close(lock);
	if (display && clear_node(display))
		warnx("stop the program that keeps writing to /dev/%s", name_of(display));

	started = display && write_line(display, "character_rom", panel->rom ?: panel->model->rom);
	if (!started)
		warnx("the driver does not take a %s there: see dmesg, or after an upgrade, reboot",
		      panel->model->name);
	free(display);

	return started;
}
