// SPDX-License-Identifier: GPL-2.0-only
/* The fields {file:} and {var:}. */

#include "private.h"

#include <fcntl.h>

/* Take the first line of an open file, and close that. Its reading is as old as its last write. */
static void read_open_file(struct reader *reader, int fd)
{
	char text[VALUE_BYTES + 1] = "";
	struct stat status;

	if (read(fd, text, VALUE_BYTES) < 0 || fstat(fd, &status)) {
		value_fail(&reader->value, "%s", strerror(errno));
	} else {
		value_set_line(&reader->value, text);
		reader->value.written_ms -= reader->now.utc_ms - status.st_mtim.tv_sec * 1000LL -
					    status.st_mtim.tv_nsec / 1000000;
	}
	close(fd);
}

void read_text_file(struct reader *reader)
{
	struct stat status;
	int fd;

	/* A FIFO that is opened and closed again would end its writer. */
	if (!stat(reader->argument, &status) && S_ISFIFO(status.st_mode)) {
		value_fail(&reader->value, "it is a FIFO: read it with {follow:cat FILE}");
		return;
	}

	fd = open_trusted(reader->argument, O_RDONLY | O_NONBLOCK | O_NOCTTY);
	if (fd < 0)
		value_fail(&reader->value, "%s", open_fault(fd));
	else
		read_open_file(reader, fd);
}

void read_variable(struct reader *reader)
{
	int fd = store_open(reader->argument);

	if (fd >= 0)
		read_open_file(reader, fd);
	else if (fd == -ENOENT)
		reader->value.written_ms = AGELESS;
	else
		value_fail(&reader->value, "%s", strerror(-fd));
}
