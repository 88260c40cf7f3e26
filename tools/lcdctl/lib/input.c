// SPDX-License-Identifier: GPL-2.0-only
/* A file or a pipe, as lines of UTF-8. */

#include "lib.h"

#include <poll.h>

#define NO_CONVERTER	((iconv_t)-1)
/* No encoding needs more bytes of UTF-8 than this for one of its own. */
#define EXPANSION	16
#define SECOND_BYTE_MS	50

static void set_encoding(struct input *input, const char *encoding)
{
	input->converter = encoding ? iconv_open("UTF-8", encoding) : NO_CONVERTER;
	input->knows_encoding = true;
	input->unit = encoding && strstr(encoding, "16") ? 2 : 1;
	if (encoding && input->converter == NO_CONVERTER)
		errx(EXIT_USAGE, "cannot convert from '%s': 'iconv -l' lists the encodings",
		     encoding);
}

/*
 * UTF-16 starts with a byte-order mark, or with a zero byte beside an ASCII character. Two zero
 * bytes are the hole at the start of a log that was truncated under its writer.
 */
static const char *utf16_kind(const char start[2])
{
	if (!memcmp(start, "\xff\xfe", 2) || (start[0] && !start[1]))
		return "UTF-16LE";
	if (!memcmp(start, "\xfe\xff", 2) || (!start[0] && start[1]))
		return "UTF-16BE";

	return NULL;
}

/* With no @encoding, the input is UTF-8 or UTF-16. */
void input_open(struct input *input, int fd, const char *encoding)
{
	*input = (struct input) { .fd = fd, .converter = NO_CONVERTER, .text = xstrdup("") };
	input->rest = input->text;
	if (encoding)
		set_encoding(input, encoding);
}

void input_close(struct input *input)
{
	if (input->converter != NO_CONVERTER)
		iconv_close(input->converter);
	free(input->text);
}

/* Copy UTF-8 to @out, up to an unfinished character. Returns the end of the copy. */
static char *copy_whole(const struct input *input, char **in, size_t *left, char *out)
{
	while (*left) {
		u32 character;
		int length = wh_utf8_decode((u8 *)*in, *left, &character);

		if (!length && !input->ended)
			break;
		length = max(length, 1);
		out = mempcpy(out, *in, length);
		*in += length;
		*left -= length;
	}

	return out;
}

/* The same through iconv. Bad input becomes 0xff, which is never UTF-8, for the caller to find. */
static char *convert(const struct input *input, char **in, size_t *left, char *out)
{
	size_t room = EXPANSION * sizeof(input->raw);

	while (iconv(input->converter, in, left, &out, &room) == (size_t)-1 &&
	       (errno != EINVAL || input->ended)) {
		/* Skip a whole code unit, or all that follows in UTF-16 would be out of step. */
		size_t bad = errno == EINVAL ? *left : min(input->unit, *left);

		*out++ = '\xff';
		*in += bad;
		*left -= bad;
	}

	/* iconv may have held a letter back, in case an accent follows. */
	if (input->ended)
		iconv(input->converter, NULL, NULL, &out, &room);

	return out;
}

/* Read once, which blocks if there is nothing to read, and add the text to input->rest. */
void input_read(struct input *input)
{
	static char text[(EXPANSION + 1) * sizeof(input->raw)];
	char *in = input->raw, *end, *kept = text, *old = input->text;
	ssize_t count = read(input->fd, in + input->raw_count,
			     sizeof(input->raw) - input->raw_count);

	if (count < 0 && (errno == EINTR || errno == EAGAIN))
		return;
	input->error = count < 0 ? errno : 0;
	input->ended = count <= 0;
	input->raw_count += max(count, 0);
	input->bytes_read += max(count, 0);

	if (!input->knows_encoding && input->raw_count == 1 && !input->ended &&
	    poll(&(struct pollfd) { input->fd, POLLIN }, 1, SECOND_BYTE_MS))
		return;
	if (!input->knows_encoding)
		set_encoding(input, input->raw_count > 1 ? utf16_kind(in) : NULL);

	end = (input->converter == NO_CONVERTER ? copy_whole : convert)(input, &in,
									&input->raw_count, text);
	memmove(input->raw, in, input->raw_count);

	for (const char *byte = text; byte < end; byte++)
		if (*byte)
			*kept++ = *byte;
	input->text = format("%s%.*s", input->rest, (int)(kept - text), text);
	input->rest = input->text;
	free(old);
}

/*
 * The next whole line without its end, valid until the next read; or NULL if there is none yet.
 * A line ends at LF, CR LF or, unless input->keeps_cr, CR. At LINE_BYTES it is cut.
 */
char *input_line(struct input *input)
{
	char *line = input->rest, *end;

	/* A CR LF may have been split between two reads. */
	if (*line && input->after_cr) {
		input->rest = line += *line == '\n';
		input->after_cr = false;
	}

	end = line + strcspn(line, input->keeps_cr ? "\n" : "\r\n");
	if (!*end && (!*line || (!input->ended && end - line <= LINE_BYTES)))
		return NULL;

	input->rest = end + strspn(end, "\r");
	input->after_cr = *end == '\r' && !end[1];
	input->rest = *input->rest == '\n' ? input->rest + 1 : end + !!*end;
	*end = '\0';

	return line;
}

/* Take lines from a string, and not from a file. */
void input_from_text(struct input *input, const char *text)
{
	input_open(input, -1, NULL);
	append(&input->text, "%s", text);
	input->rest = input->text;
	input->ended = true;
}
