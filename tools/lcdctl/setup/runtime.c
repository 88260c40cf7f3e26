// SPDX-License-Identifier: GPL-2.0-only
/* Start and stop a display in the running kernel, through configfs. */

#include "private.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/mount.h>
#include <sys/stat.h>

#define MOUNT_WAIT_MS	30000

void prepare_root(const char *command)
{
	char *path = format("%s:/usr/sbin:/sbin", getenv("PATH") ?: "/usr/bin:/bin");

	if (geteuid())
		errx(EXIT_FAILURE, "this needs root: sudo lcdctl %s", command);

	/* Neither udev nor a plain su has modprobe on its path. */
	setenv("PATH", path, 1);
	free(path);
}

/* Returns a file to close when done. Only root can open the file, so no user can hold root up. */
int take_lock(const char *name, const char *waiting)
{
	char *path = format("/run/lcdctl-%s.lock", name);
	int fd = open(path, O_RDONLY | O_CREAT | O_CLOEXEC, 0600);

	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);
	if (waiting && flock(fd, LOCK_EX | LOCK_NB))
		puts(waiting);
	flock(fd, LOCK_EX);
	free(path);

	return fd;
}

static void load_modules(void)
{
	if (exists(DESCRIPTIONS) && exists("/sys/bus/platform/drivers/winstar-lcd"))
		return;
	if (!run_program((char *[]){ "modprobe", "-a", "winstar-lcd", "winstar-lcd-config", NULL }))
		errx(EXIT_FAILURE,
		     "cannot load the driver, for the reason above. If a key was rejected, enrol\n"
		     "DKMS's key for Secure Boot; if it was not found, see 'dkms status'");

	/* A program that udev runs may not mount, but systemd mounts configfs once it is loaded. */
	if (!exists(DESCRIPTIONS))
		mount("configfs", "/sys/kernel/config", "configfs",
		      MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL);
	for (int ms = 0; ms < MOUNT_WAIT_MS && !exists(DESCRIPTIONS) && !interrupted; ms += 100)
		sleep_ms(100);
}

/* The folder in configfs that lcdctl uses for a place. */
static char *description_folder(struct place at)
{
	char *label, *folder;

	if (at.link != WH_LINK_4BIT)
		return format(at.link == WH_LINK_I2C ? DESCRIPTIONS "/lcdctl-%d-%04x" :
						       DESCRIPTIONS "/lcdctl-spi%d.%d",
			      at.bus, at.address);

	label = chip_label(at);
	folder = format(DESCRIPTIONS "/lcdctl-%s", label);
	free(label);

	return folder;
}

/* The sysfs folder that a device in that place has or would have. */
char *device_folder(struct place at)
{
	char *folder = description_folder(at), *name = read_line(folder, "dev_name"), *device;

	if (at.link == WH_LINK_I2C)
		device = format(I2C_DEVICES "/%d-%04x", at.bus, at.address);
	else if (at.link == WH_LINK_4BIT)
		device = format("/sys/bus/platform/devices/%s", *name ? name : "(none)");
	else if (*name)
		device = format("/sys/bus/spi/devices/%s", name);
	else
		device = format("/sys/bus/spi/devices/spi%d.%d", at.bus, at.address);
	free(name);
	free(folder);

	return device;
}

/* The sysfs folder of the display in that place, or NULL if there is none. */
char *display_folder(struct place at)
{
	char *device = device_folder(at), *display = find_path("%s/misc/lcd*", device);

	free(device);

	return display;
}

/* Whether the place has a display that lcdctl may stop: one of its own, or one from new_device. */
bool is_ours(struct place at)
{
	char *folder = description_folder(at), *display = display_folder(at);
	char *node = display ? find_path("%s/device/*_node", display) : NULL;
	bool ours = read_number(folder, "live") || (at.link == WH_LINK_I2C && display && !node);

	free(node);
	free(display);
	free(folder);

	return ours;
}

/* If lcdctl has a display in that place, fill in @panel from it. */
bool panel_running(struct place at, struct panel *panel)
{
	char *display = is_ours(at) ? display_folder(at) : NULL, *folder;

	if (!display)
		return false;

	*panel = (struct panel) { at };
	folder = description_folder(at);
	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++)
		read_first_line(folder, wh_attributes[id].name, panel->values[id], PATH_BYTES);
	panel_set(panel, WH_ATTR_NODE, "%s", name_of(display));
	read_first_line(display, "character_rom", panel->values[WH_ATTR_ROM], PATH_BYTES);

	/* A device from new_device has no description, and bears the name of its board or model. */
	if (!exists(folder)) {
		read_first_line(display, "model", panel->values[WH_ATTR_MODEL], PATH_BYTES);
		read_first_line(display, "device/name", panel->values[WH_ATTR_BOARD], PATH_BYTES);
		set_model(panel, model_of(panel), (struct size) { });
		panel_set(panel, WH_ATTR_BOARD, "%s", board_of(panel) ? board_of(panel)->name : "");
	}
	free(folder);
	free(display);

	return true;
}

/* Find the display with that node among those that configfs has started. */
bool find_running(const char *node, struct panel *panel)
{
	bool found = false;
	glob_t folders;

	find_paths(&folders, DESCRIPTIONS "/lcdctl-*");
	for (size_t i = 0; i < folders.gl_pathc && !found; i++) {
		for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++)
			read_first_line(folders.gl_pathv[i], wh_attributes[id].name,
					panel->values[id], PATH_BYTES);
		found = file_locate(panel) && panel_running(panel->at, panel) &&
			!strcmp(panel->values[WH_ATTR_NODE], node);
	}
	globfree(&folders);

	return found;
}

/* Give a panel that has no node the first one that no display has, running or saved. */
void choose_node(struct panel *panel)
{
	for (int number = 0; !*panel->values[WH_ATTR_NODE]; number++) {
		char *node = number ? format("lcd%d", number) : xstrdup("lcd");
		char *path = file_path(node), *display = format("/sys/class/misc/%s", node);

		if (!exists(path) && !exists(display))
			panel_set(panel, WH_ATTR_NODE, "%s", node);
		free(display);
		free(path);
		free(node);
	}
}

void panel_stop(struct place at)
{
	char *folder = description_folder(at), *bus = bus_folder(at);

	write_line(folder, "live", "0");
	rmdir(folder);
	if (is_ours(at) && write_number(bus, "delete_device", at.address))
		warnx("cannot remove the device at %#x", at.address);
	free(bus);
	free(folder);
}

/*
 * Delete lcdctl's descriptions whose driver has been unbound or unloaded. Their devices are still
 * on the bus, where they would pass for other chips, or take a node as the driver loads.
 */
void remove_ended_displays(void)
{
	int lock = take_lock("start", NULL);
	glob_t folders;

	find_paths(&folders, DESCRIPTIONS "/lcdctl-*");
	for (size_t i = 0; i < folders.gl_pathc; i++)
		if (!read_number(folders.gl_pathv[i], "live"))
			rmdir(folders.gl_pathv[i]);
	globfree(&folders);
	close(lock);
}

/* Replace the lasting names of a panel's bus and chips with those that the kernel has now. */
static void use_kernel_names(struct panel *panel)
{
	char *bus = bus_folder(panel->at);

	if (panel->at.link == WH_LINK_4BIT) {
		panel_set(panel, WH_ATTR_CHIP, "%s", name_of(bus));
	} else {
		panel_set(panel, WH_ATTR_BUS, "%s", name_of(bus));
		panel_set(panel, WH_ATTR_ADDRESS, "%#x", panel->at.address);
	}
	free(bus);

	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++) {
		struct place chip;
		char *label;

		if ((id != WH_ATTR_CHIP && id != WH_ATTR_KEYS_CHIP) || !*panel->values[id] ||
		    !find_bus(panel->values[id], true, &chip))
			continue;
		label = chip_label(chip);
		panel_set(panel, id, "%s", label);
		free(label);
	}
}

static bool is_running(const struct panel *panel)
{
	struct panel running;
	bool same = panel_running(panel->at, &running);

	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES && same; id++)
		same = id == WH_ATTR_ROM || !strcmp(running.values[id], panel->values[id]);

	return same;
}

/* Print the errors that the driver has added to the kernel's log, which is open as @log. */
static void print_causes(int log)
{
	char record[2048];
	ssize_t length;

	while ((length = read(log, record, sizeof(record) - 1)) > 0) {
		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		if (atoi(record) <= 3 && strstr(record, ";winstar-lcd") &&
		    !strstr(record, "probe "))
			warnx("%s", strchr(record, ';') + 1);
	}
}

static bool describe(const struct panel *panel)
{
	char *folder = description_folder(panel->at);
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	int failure = mkdir(folder, 0755) ? -errno : 0;

	lseek(log, 0, SEEK_END);
	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES && !failure; id++)
		if (*panel->values[id])
			failure = write_line(folder, wh_attributes[id].name, panel->values[id]);
	if (failure == -ENOENT)
		warnx("the driver that is loaded is older than this lcdctl: reboot");

	failure = failure ?: write_line(folder, "live", "1");
	if (failure) {
		print_causes(log);
		rmdir(folder);
	}
	close(log);
	free(folder);

	return !failure;
}

/* Start @wanted in its place. An identical display is left running, to keep its open files. */
bool panel_start(const struct panel *wanted)
{
	const char *rom = wanted->values[WH_ATTR_ROM];
	struct panel panel = *wanted;
	bool started = true;
	char *display;
	int lock;

	load_modules();
	/* udev runs a rule for each bank of a GPIO controller at the same time. */
	lock = take_lock("start", NULL);
	choose_node(&panel);
	use_kernel_names(&panel);
	if (!is_running(&panel)) {
		panel_stop(panel.at);
		started = describe(&panel);
	}

	/* The ROM is a setting of a running display, so a change of it needs no restart. */
	display = started ? display_folder(panel.at) : NULL;
	if (display && *rom && write_line(display, "character_rom", rom)) {
		warnx("this panel has no ROM '%s'", rom);
		started = false;
	}
	close(lock);
	free(display);

	return started;
}
