// SPDX-License-Identifier: GPL-2.0-only
/* Find a display, and read its attributes. */

#include "preview.h"

#include <limits.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#define CLASS		"/sys/class/misc"

/* The sysfs folder of each display; see find_paths(). The kernel's own charlcd is left out. */
size_t display_list(glob_t *folders)
{
	size_t count = find_paths(folders, CLASS "/lcd*/character_rom");

	for (size_t i = 0; i < count; i++)
		*strrchr(folders->gl_pathv[i], '/') = '\0';

	return count;
}

/* The user can change the ROM at any time. */
void display_read_rom(struct display *display)
{
	char name[32];

	read_first_line(display->sysfs, "character_rom", name, sizeof(name));
	display->rom = wh_rom_find(name) ?: wh_rom_find("ascii");
}

/* Returns -EINVAL if the folder is not that of a display. */
int display_at(struct display *display, const char *sysfs)
{
	*display = (struct display) {
		.columns = min(read_number(sysfs, "columns"), WH_MAX_COLUMNS),
		.rows = min(read_number(sysfs, "rows"), WH_MAX_ROWS),
		.ops = &node_ops,
		.fd = -1,
	};
	snprintf(display->name, sizeof(display->name), "%.15s", name_of(sysfs));
	snprintf(display->node, sizeof(display->node), "/dev/%s", display->name);
	memcpy(display->file, display->node, sizeof(display->file));
	snprintf(display->sysfs, sizeof(display->sysfs), "%.255s", sysfs);
	display_read_rom(display);

	return display->columns > 0 && display->rows > 0 ? 0 : -EINVAL;
}

/* Check through sysfs that @path is a display, so that no other device is ever opened. */
static int find_by_path(struct display *display, const char *path)
{
	char link[PATH_BYTES], sysfs[PATH_MAX], unused;
	struct stat status;
	int err;

	if (stat(path, &status))
		return -errno;

	if (S_ISDIR(status.st_mode) && !display_at(display, path)) {
		display->ops = &preview_ops;
		snprintf(display->file, sizeof(display->file), "%.200s/" PREVIEW_NODE, path);
		display->is_snapshot = read_bytes(path, PREVIEW_SNAPSHOT, &unused, 1) >= 0;
		err = 0;
	} else if (S_ISCHR(status.st_mode)) {
		snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(status.st_rdev),
			 minor(status.st_rdev));
		err = realpath(link, sysfs) ? display_at(display, sysfs) : -EINVAL;
		snprintf(display->file, sizeof(display->file), "%s", path);
	} else {
		return -ENOTTY;
	}
	snprintf(display->node, sizeof(display->node), "%s", path);

	return err;
}

/*
 * Find a display by a path, by the name of its node or by its label; with NULL, the first one.
 * Returns -ENODEV if there is none at all, -ENOENT if none has that name, -ENOTTY if the path is
 * no device node, and -EINVAL if it is the node of another device.
 */
int display_find(struct display *display, const char *name)
{
	glob_t folders;
	size_t count = display_list(&folders);
	int err = count ? -ENOENT : -ENODEV;

	for (size_t i = 0; i < count && err; i++) {
		const char *sysfs = folders.gl_pathv[i];
		char label[PATH_BYTES];

		read_first_line(sysfs, "label", label, sizeof(label));
		if (!name || !strcmp(name, name_of(sysfs)) || (*label && !strcmp(name, label)))
			err = display_at(display, sysfs);
	}
	globfree(&folders);

	return err && name && strchr(name, '/') ? find_by_path(display, name) : err;
}

enum wh_layer display_top(const struct display *display)
{
	char name[16];

	read_first_line(display->sysfs, "top_layer", name, sizeof(name));
	for (enum wh_layer layer = 0; layer <= WH_LAYER_URGENT; layer++)
		if (!strcmp(name, wh_layer_names[layer]))
			return layer;

	return WH_LAYER_SHARED;
}
