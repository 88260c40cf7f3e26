// SPDX-License-Identifier: GPL-2.0-only
/* Find a display, and talk to it: through its node, or for a preview through a socket. */

#include "preview.h"

#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/un.h>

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
		.fd = -1,
	};
	snprintf(display->name, sizeof(display->name), "%.15s", name_of(sysfs));
	snprintf(display->node, sizeof(display->node), "/dev/%s", display->name);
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
		display->is_preview = true;
		display->is_snapshot = read_bytes(path, PREVIEW_SNAPSHOT, &unused, 1) >= 0;
		err = 0;
	} else if (S_ISCHR(status.st_mode)) {
		snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(status.st_rdev),
			 minor(status.st_rdev));
		err = realpath(link, sysfs) ? display_at(display, sysfs) : -EINVAL;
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

/* Returns a connection to one of the sockets of a preview. */
int display_connect(const struct display *display, const char *socket_name)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0), err;

	snprintf(address.sun_path, sizeof(address.sun_path), "%.96s/%s", display->sysfs,
		 socket_name);
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;

	err = -errno;
	close(fd);

	return err;
}

/* Returns -ENOTTY if the node is a plain file, which a program has written too early. */
int display_open(struct display *display, int flags)
{
	struct stat status;
	int fd;

	if (display->is_preview) {
		fd = display_connect(display, PREVIEW_NODE);
	} else if (!stat(display->node, &status) && !S_ISCHR(status.st_mode)) {
		fd = -ENOTTY;
	} else {
		fd = open(display->node, flags | O_CLOEXEC);
		if (fd < 0)
			fd = -errno;
	}
	display->fd = max(fd, -1);

	return min(fd, 0);
}

static int ask_preview(struct display *display, u8 request, const char *bytes, size_t count,
		       struct preview_reply *reply)
{
	struct iovec parts[] = {
		{ .iov_base = &request, .iov_len = 1 },
		{ .iov_base = (char *)bytes, .iov_len = count },
	};
	struct msghdr packet = { .msg_iov = parts, .msg_iovlen = ARRAY_SIZE(parts) };
	ssize_t length;

	if (sendmsg(display->fd, &packet, MSG_NOSIGNAL) < 0)
		return -ENODEV;

	do
		length = recv(display->fd, reply, sizeof(*reply), 0);
	while (length == 1 || (length < 0 && errno == EINTR));

	return length == sizeof(*reply) ? reply->error : -ENODEV;
}

static int write_bytes(struct display *display, const char *bytes, size_t count)
{
	struct preview_reply reply;
	int err = 0;

	if (!display->is_preview)
		return write(display->fd, bytes, count) < 0 ? -errno : 0;

	for (size_t done = 0; done < count && !err; done += FRAME_BYTES)
		err = ask_preview(display, PREVIEW_WRITE, bytes + done,
				  min(count - done, FRAME_BYTES), &reply);

	return err;
}

/* The escapes after which a file writes to a new, blank screen in @layer, or to the shared one. */
const char *display_enter(enum wh_layer layer)
{
	static const char *const escapes[] = {
		[WH_LAYER_BACKGROUND] = "\e[?8006l\e[?8005h\e[?1049h",
		[WH_LAYER_SHARED] = "\e[?1049l",
		[WH_LAYER_OWN] = "\e[?8005;8006l\e[?1049h",
		[WH_LAYER_URGENT] = "\e[?8006h\e[?1049h",
	};

	return escapes[layer];
}

/*
 * Returns -ENODEV if the display is gone, and -EBUSY if its layer has no room for another screen.
 * After any other error the panel does not answer, and the driver has kept the text.
 */
int display_send(struct display *display, const char *bytes)
{
	return write_bytes(display, bytes, strlen(bytes));
}

/* As display_send(), for the escapes of @prefix and a frame, in one write. */
int display_draw(struct display *display, const char *prefix, const struct frame *frame)
{
	char bytes[FRAME_BYTES];
	size_t length = strnlen(prefix, FRAME_BYTES / 2);

	memcpy(bytes, prefix, length);
	length += frame_encode(frame, display->rom, display->slots, bytes + length,
			       sizeof(bytes) - length);

	return write_bytes(display, bytes, length);
}

/* Returns DISPLAY_SEEN and DISPLAY_FAILING, or -ENODEV. */
int display_state(struct display *display)
{
	struct pollfd file = { .fd = display->fd, .events = POLLRDBAND };
	struct preview_reply reply;

	if (display->is_preview && ask_preview(display, PREVIEW_LOOK, NULL, 0, &reply) == -ENODEV)
		return -ENODEV;
	if (display->is_preview)
		return reply.seen ? DISPLAY_SEEN : 0;

	poll(&file, 1, 0);
	if (file.revents & POLLHUP)
		return -ENODEV;

	return (file.revents & POLLRDBAND ? DISPLAY_SEEN : 0) |
	       (file.revents & POLLERR ? DISPLAY_FAILING : 0);
}

/* The events of poll() that say when DISPLAY_SEEN may differ from what it is in @state. */
short display_events(const struct display *display, int state)
{
	if (display->is_preview)
		return POLLIN;

	return state & DISPLAY_SEEN ? POLLPRI : POLLRDBAND;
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

/* The text on the glass, with a line for each row. */
int display_read(struct display *display, char text[WH_TEXT_MAX + 1])
{
	struct preview_reply reply = { };
	int err;

	if (display->is_preview)
		err = ask_preview(display, PREVIEW_LOOK, NULL, 0, &reply);
	else
		err = pread(display->fd, reply.text, WH_TEXT_MAX, 0) < 0 ? -errno : 0;
	memcpy(text, reply.text, sizeof(reply.text));

	return err;
}

/* Wait until the glass shows what was written. */
int display_sync(struct display *display)
{
	struct preview_reply reply;

	if (display->is_preview)
		return ask_preview(display, PREVIEW_SYNC, NULL, 0, &reply);

	return fsync(display->fd) ? -errno : 0;
}

void display_close(struct display *display)
{
	if (display->fd >= 0)
		close(display->fd);
	display->fd = -1;
}
