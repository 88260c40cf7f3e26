// SPDX-License-Identifier: GPL-2.0-only
/* Standard input, as lines of UTF-8. */

#include "lib.h"

#include <iconv.h>

/* Longer lines are returned in pieces, so that memory use stays bounded. */
#define LINE_BYTES	4096
#define NO_CONVERTER	((iconv_t)-1)

static iconv_t converter = NO_CONVERTER;
/* Bytes that have been read and not yet passed on. */
static char pending[16];
static size_t pending_count;

static bool read_byte(void)
{
	int byte = getchar();

	if (byte != EOF)
		pending[pending_count++] = byte;
	else if (ferror(stdin))
		err(EXIT_FAILURE, "standard input");

	return byte != EOF;
}

static void drop_bytes(size_t count)
{
	pending_count -= count;
	memmove(pending, pending + count, pending_count);
}

/* UTF-16 starts with a byte-order mark, or has a zero byte beside an ASCII character. */
static const char *guess_encoding(void)
{
	if (!read_byte() || !read_byte())
		return NULL;
	if (!memcmp(pending, "\xff\xfe", 2) || !pending[1])
		return "UTF-16LE";
	if (!memcmp(pending, "\xfe\xff", 2) || !pending[0])
		return "UTF-16BE";

	return NULL;
}

/* With no @encoding, the input is UTF-8 or UTF-16. */
void input_open(const char *encoding)
{
	encoding = encoding ?: guess_encoding();
	if (!encoding)
		return;

	converter = iconv_open("UTF-8", encoding);
	if (converter == NO_CONVERTER)
		errx(EXIT_USAGE, "cannot convert from '%s': 'iconv -l' lists the encodings",
		     encoding);
}

/* Put the UTF-8 for one more character at @out. Returns its end, or NULL after the last. */
static char *convert(char *out, size_t room)
{
	char *start = out;

	if (converter == NO_CONVERTER) {
		if (!pending_count && !read_byte())
			return NULL;
		*out++ = pending[0];
		drop_bytes(1);
	}

	while (out == start) {
		size_t left = pending_count;
		char *in = pending;
		bool invalid = left && iconv(converter, &in, &left, &out, &room) == (size_t)-1 &&
			       (errno != EINVAL || left == sizeof(pending));

		drop_bytes(pending_count - left);
		if (out > start)
			break;
		if (!invalid && read_byte())
			continue;

		/* At end of input, flush iconv: it may hold a letter back for an accent. */
		if (!pending_count) {
			iconv(converter, NULL, NULL, &out, &room);
			return out > start ? out : NULL;
		}

		/* Mark bad input with 0xff, which is never valid UTF-8, for the caller to find. */
		*out++ = '\xff';
		pending_count = 0;
	}

	return out;
}

/* The next line without its newline, valid until the next call; NULL after the last. */
char *input_line(void)
{
	static char line[LINE_BYTES + 64];
	char *end = line, *next;

	do {
		next = convert(end, line + sizeof(line) - 1 - end);
		if (!next && end == line)
			return NULL;
		if (!next)
			break;
		end = next - (!next[-1] || next[-1] == '\n');
		/* Cut a long line after an ASCII byte if possible, to keep characters whole. */
	} while (next[-1] != '\n' && end - line < LINE_BYTES + (next[-1] & 0x80 ? 32 : 0));
	*end = '\0';

	return line;
}
