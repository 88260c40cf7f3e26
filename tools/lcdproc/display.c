// SPDX-License-Identifier: GPL-2.0-only
/* Find the display that Device= names, send frames to it, and log its faults. */

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "winstar.h"

#define CLASS		"/sys/class/misc"
#define OWN_SCREEN	"\e[?1049h"
#define SHARED_SCREEN	"\e[?1049l\ec"

/* The fault that was logged last, or an empty string while the display works. */
static char fault[512];

/* A fault lasts for many frames, so log only a change. Returns @err. */
static __printf(3, 4) int log_fault(const struct display *display, int err, const char *format, ...)
{
	char text[sizeof(fault)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	if (strcmp(text, fault))
		complain(LCDD_ERROR, "Device=%s: %s", display->name, text);
	memcpy(fault, text, sizeof(fault));

	return err;
}

static bool has_label(const char *sysfs, const char *name)
{
	const char *label = sysfs_read(sysfs, "label");

	return *name && sysfs_streq(name, label);
}

/* Find the node of the display that has this label, or whose node has this name. */
static int find_node(const struct display *display, char *node, size_t size)
{
	glob_t found;
	size_t count = sysfs_glob(CLASS, "lcd*/character_rom", &found);

	*node = '\0';
	for (size_t i = 0; i < count && !*node; i++) {
		char *sysfs = found.gl_pathv[i];
		const char *name = sysfs + strlen(CLASS "/");

		*strrchr(sysfs, '/') = '\0';
		if (has_label(sysfs, display->name) || !strcmp(name, display->name))
			snprintf(node, size, "/dev/%s", name);
	}
	globfree(&found);

	if (*node)
		return 0;

	return log_fault(display, -ENOENT, count ? "no display has that label: see 'lcdctl list'" :
			 "there is no display: run 'sudo lcdctl setup'");
}

/* Check through sysfs that @node is a display, so that no other device is ever opened. */
static int find_sysfs(struct display *display, const char *node)
{
	struct stat status;

	if (stat(node, &status))
		return log_fault(display, -errno, "%m: see 'lcdctl list'");
	if (!S_ISCHR(status.st_mode))
		return log_fault(display, -EINVAL, "%s is not a device node", node);

	snprintf(display->sysfs, sizeof(display->sysfs), "/sys/dev/char/%u:%u",
		 major(status.st_rdev), minor(status.st_rdev));
	if (!*sysfs_read(display->sysfs, "character_rom"))
		return log_fault(display, -EINVAL,
				 "not a display of winstar-lcd: see 'lcdctl list'");

	return 0;
}

/* The user can change the ROM at any time. */
void display_read_rom(struct display *display)
{
	display->rom = wh_rom_find(sysfs_read(display->sysfs, "character_rom")) ?:
		       wh_rom_find("ascii");
}

/* Returns 0, or a negative errno after logging the cause. -ENOENT means that it may yet appear. */
int display_open(struct display *display)
{
	const char *node = display->name;
	char found[32];
	int err = 0;

	if (*node != '/') {
		err = find_node(display, found, sizeof(found));
		node = found;
	}
	err = err ?: find_sysfs(display, node);
	if (err)
		return err;

	/* LCDd has one thread, so a slow or hung bus must not hold up a write. */
	display->fd = open(node, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
	if (display->fd < 0)
		return log_fault(display, -errno, "%m%s",
				 errno == EACCES ? ": LCDd and the node need the group video" : "");

	display->has_screen = false;
	display_read_rom(display);

	return 0;
}

/*
 * Frames go to a screen of our own, which other writers cannot disturb, though a notice can cover
 * it. An unchanged frame is worth sending now and then, to learn the state of the display.
 */
void display_show(struct display *display, const struct frame *frame, bool even_if_unchanged)
{
	char bytes[FRAME_BYTES + sizeof(OWN_SCREEN)] = OWN_SCREEN;
	size_t length = display->has_screen ? 0 : strlen(OWN_SCREEN);
	static struct frame shown;

	if (display->fd < 0 || (!even_if_unchanged && !memcmp(frame, &shown, sizeof(shown))))
		return;

	memcpy(&shown, frame, sizeof(shown));
	display->has_screen = true;
	length += encode_frame(frame, display->rom, bytes + length);
	if (write(display->fd, bytes, length) >= 0) {
		if (*fault)
			complain(LCDD_WARNING, "Device=%s: the display works", display->name);
		*fault = '\0';
	} else if (errno == ENODEV || errno == EBUSY) {
		log_fault(display, 0, errno == ENODEV ? "the display is gone: waiting for it" :
			  "the display is busy, with too many notices: waiting for it");
		display_close(display, NULL);
	} else {
		/* The kernel has kept the frame, and draws it when the panel answers. */
		log_fault(display, 0, "the panel does not answer: check its wires");
	}
}

/* Our screen goes when the file is closed, so leave @last, LCDd's goodbye, on the shared one. */
void display_close(struct display *display, const struct frame *last)
{
	char bytes[FRAME_BYTES + sizeof(SHARED_SCREEN)] = SHARED_SCREEN;
	size_t length = strlen(SHARED_SCREEN);

	if (display->fd < 0)
		return;

	if (last) {
		length += encode_frame(last, display->rom, bytes + length);
		if (write(display->fd, bytes, length) < 0)
			log_fault(display, 0, "cannot leave the last screen: %m");
	}
	close(display->fd);
	display->fd = -1;
}
