// SPDX-License-Identifier: GPL-2.0-only
/* A file or a pipe, as lines of UTF-8. */

#include "cli.h"

#define NO_CONVERTER	((iconv_t)-1)
/* No encoding needs more bytes of UTF-8 than this for one of its own. */
#define EXPANSION	16
/*
 * Replaces a zero byte, or input that iconv rejects. This byte is never valid UTF-8, so a caller
 * can find the faulty line.
 */
#define BAD_BYTE	0xff

/* With no @encoding, the input is UTF-8. */
void input_open(struct input *input, int fd, const char *encoding)
{
	*input = (struct input) { .fd = fd, .converter = NO_CONVERTER, .text = xstrdup("") };
	input->rest = input->text;
	if (!encoding)
		return;

	input->converter = iconv_open("UTF-8", encoding);
	input->unit = strstr(encoding, "16") ? 2 : 1;
	if (input->converter == NO_CONVERTER)
		errx(EXIT_USAGE, "cannot convert from '%s': 'iconv -l' lists the encodings",
		     encoding);
}

/* Take lines from a string, and not from a file. */
void input_from_text(struct input *input, const char *text)
{
	input_open(input, -1, NULL);
	append(&input->text, "%s", text);
	input->rest = input->text;
	input->ended = true;
}

void input_close(struct input *input)
{
	if (input->converter != NO_CONVERTER)
		iconv_close(input->converter);
	free(input->text);
}

/* Copy UTF-8 to @out, up to an unfinished character. Returns the end of the copy. */
static char *copy_whole(struct input *input, char **in, char *out)
{
	while (input->raw_count) {
		u32 character;
		int length = wh_utf8_decode((u8 *)*in, input->raw_count, &character);

		if (!length && !input->ended)
			break;
		input->is_foreign |= length <= 0;
		length = max(length, 1);
		out = mempcpy(out, *in, length);
		*in += length;
		input->raw_count -= length;
	}

	return out;
}

/* The same through iconv. */
static char *convert(struct input *input, char **in, char *out)
{
	size_t room = EXPANSION * sizeof(input->raw), *left = &input->raw_count;

	while (iconv(input->converter, in, left, &out, &room) == (size_t)-1 &&
	       (errno != EINVAL || input->ended) && room) {
		/* Skip a whole code unit, or all that follows in UTF-16 would be out of step. */
		size_t bad = errno == EINVAL ? *left : min(input->unit, *left);

		input->is_foreign = true;
		*out++ = BAD_BYTE;
		room--;
		*in += bad;
		*left -= bad;
	}

	/* iconv may have held a letter back, in case an accent follows. */
	if (input->ended)
		iconv(input->converter, NULL, NULL, &out, &room);

	return out;
}

/*
 * Make a string of the bytes from @text to @end. Zeros at the start of a line are left out of a
 * stream, since they are the hole in a log that was truncated under its writer.
 */
static void replace_zeros(struct input *input, char *text, const char *end)
{
	for (const char *byte = text; byte < end; byte++) {
		if (*byte) {
			*text++ = *byte;
		} else if (input->in_line || !input->zero_ends_line) {
			input->is_foreign = true;
			*text++ = input->zero_ends_line ? '\n' : BAD_BYTE;
		}
		input->in_line = *byte && *byte != '\n';
	}
	*text = '\0';
}

/* Read once, which may block, and add the text to input->rest. Returns the bytes read. */
size_t input_read(struct input *input)
{
	char text[EXPANSION * sizeof(input->raw) + 1], *in = input->raw, *old = input->text, *end;
	ssize_t count = read(input->fd, in + input->raw_count,
			     sizeof(input->raw) - input->raw_count);

	if (count < 0 && (errno == EINTR || errno == EAGAIN))
		return 0;
	input->error = count < 0 ? errno : 0;
	input->ended = count <= 0;
	input->raw_count += max(count, 0);

	if (input->converter == NO_CONVERTER)
		end = copy_whole(input, &in, text);
	else
		end = convert(input, &in, text);
	memmove(input->raw, in, input->raw_count);
	replace_zeros(input, text, end);

	input->text = format("%s%s", input->rest, text);
	input->rest = input->text;
	free(old);

	if (!input->has_begun)
		input->rest += text_mark_length(input->rest);
	input->has_begun |= *text;

	return max(count, 0);
}

/* Read from standard input, which goes on after bad bytes. Those are reported once. */
void input_read_stream(struct input *input)
{
	bool was_foreign = input->is_foreign;

	input->zero_ends_line = true;
	input_read(input);
	if (input->is_foreign && !was_foreign)
		warnx("the input has zeros, or bytes of another encoding: see --encoding");
	if (input->error)
		errx(EXIT_FAILURE, "standard input: %s", strerror(input->error));
}

static char *next_line(struct input *input)
{
	char *line = input->rest, *end;

	/* A CR LF may have been split between two reads. */
	if (*line && input->after_cr) {
		line += *line == '\n';
		input->rest = line;
		input->after_cr = false;
	}

	end = line + strcspn(line, input->keeps_cr ? "\n" : "\r\n");
	if (!*end && (!*line || (!input->ended && end - line <= LINE_BYTES)))
		return NULL;

	input->was_cut = !*end && !input->ended;
	input->rest = end + strspn(end, "\r");
	input->after_cr = *end == '\r' && !end[1];
	input->rest = *input->rest == '\n' ? input->rest + 1 : end + !!*end;
	*end = '\0';

	return line;
}

/*
 * The next whole line without its end, valid until the next read; or NULL if there is none yet.
 * A line ends at LF, CR LF or, unless input->keeps_cr, CR. Soon after LINE_BYTES it is cut.
 */
char *input_line(struct input *input)
{
	for (;;) {
		bool is_rest = input->was_cut;
		char *line = next_line(input);

		if (!line || !is_rest || !input->drops_rest)
			return line;
	}
}
