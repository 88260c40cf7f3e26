// SPDX-License-Identifier: GPL-2.0-only
/* The value of a field. */

#include "private.h"

#include <fcntl.h>
#include <math.h>
#include <stdarg.h>

void value_set(struct value *value, double level, const char *template, ...)
{
	va_list arguments;

	va_start(arguments, template);
	vsnprintf(value->text, sizeof(value->text), template, arguments);
	va_end(arguments);
	value->level = level;
}

/* Take the first line of @text. Its first number, as in "volume: 40%", is a bar's percentage. */
void value_set_line(struct value *value, const char *text)
{
	static const struct wh_rom any_rom;
	char *plain, *number;

	value_set(value, NAN, "%.*s", (int)strcspn(text, "\r\n"), text);
	/* A colour escape has digits too. */
	plain = text_clean(value->text, &any_rom);
	number = strpbrk(plain, "0123456789");
	if (number) {
		number -= number > plain && number[-1] == '.';
		number -= number > plain && number[-1] == '-';
		value->level = atof(number) / 100;
	}
	free(plain);
}

/* Take the first line of a file, without waiting for a FIFO. Returns false if it cannot be read. */
bool value_read_file(struct value *value, const char *path, int flags)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | flags);
	char text[VALUE_BYTES + 1] = "";
	bool readable = fd >= 0 && read(fd, text, VALUE_BYTES) >= 0;

	close(fd);
	if (readable)
		value_set_line(value, text);

	return readable;
}
