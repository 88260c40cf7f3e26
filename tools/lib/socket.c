// SPDX-License-Identifier: GPL-2.0-only
/* The operations of a preview, which are requests on its socket. See preview.h. */

#include "preview.h"

#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>

/* Returns a connection to one of the sockets of a preview. */
int preview_connect(const char *path)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0), err;

	snprintf(address.sun_path, sizeof(address.sun_path), "%.107s", path);
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;

	err = -errno;
	close(fd);

	return err;
}

static int ask(const struct display *display, u8 request, const char *bytes, size_t count,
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

static int preview_open(const struct display *display, int flags)
{
	return preview_connect(display->file);
}

static int preview_write(const struct display *display, const char *bytes, size_t count)
{
	struct preview_reply reply;
	int err = 0;

	for (size_t done = 0; done < count && !err; done += FRAME_BYTES)
		err = ask(display, PREVIEW_WRITE, bytes + done, min(count - done, FRAME_BYTES),
			  &reply);

	return err;
}

static int preview_state(const struct display *display)
{
	struct preview_reply reply;

	return ask(display, PREVIEW_LOOK, NULL, 0, &reply) == -ENODEV ? -ENODEV : reply.state;
}

static int preview_read(const struct display *display, char *text)
{
	struct preview_reply reply = { };
	int err = ask(display, PREVIEW_LOOK, NULL, 0, &reply);

	memcpy(text, reply.text, WH_TEXT_MAX);

	return err;
}

static int preview_sync(const struct display *display)
{
	struct preview_reply reply;

	return ask(display, PREVIEW_SYNC, NULL, 0, &reply);
}

const struct display_ops preview_ops = {
	.open = preview_open,
	.write = preview_write,
	.state = preview_state,
	.read = preview_read,
	.sync = preview_sync,
	.shown_event = POLLIN,
	.covered_event = POLLIN,
};
