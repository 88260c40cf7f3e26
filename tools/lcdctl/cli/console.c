// SPDX-License-Identifier: GPL-2.0-only
/* Translate output for the Linux console into the driver's language, where the two differ. */

#include "cli.h"

/* Take line drawing from SO and SI, wrap, scroll, and show the cursor. */
#define MODES		"\e[4l\e[?7h\e[?8004h\e[?25h"

const char *const console_modes = MODES;
/* Put the modes back as they are at probe, and keep the text. */
const char *const console_end = "\e[?1049l\e[?7l\e[?8004l\e[?25l\e[r";

static const struct {
	const char *console, *driver;
} translations[] = {
	/* The driver's own backspace and newline erase, and its form feed clears. */
	{ "\b", "\e[D" }, { "\n", "\eD" }, { "\v", "\eD" }, { "\f", "\eD" }, { "\r", "\r" },
	{ "\a", "\e[L*" }, { "\t", " " }, { "\x0e", "\x0e" }, { "\x0f", "\x0f" },
	/* In the driver, \e[L starts charlcd's escapes, and \e[2J moves the cursor. */
	{ "\e[L", "\e[1L" }, { "\e[2J", "\e[1J\e[J" },
	/* A reset, or a new private screen, has the modes of a display at probe. */
	{ "\ec", "\ec" MODES }, { "\e[?1049h", "\e[?1049h" MODES },
	/* This selects Latin-1 on the console, but ROM codes in the driver. */
	{ "\e%@", "" },
};

static bool is_complete(const struct console *console, u8 last)
{
	const char *sequence = console->sequence;
	size_t length = console->length;

	/* The palette escapes, \e]R and \e]P with seven digits, have no terminator. */
	if (length > 2 && sequence[1] == ']')
		return sequence[2] == 'R' || length == 10;

	if (length > 2)
		return last >= (sequence[1] == '[' ? '@' : '0');

	return length == 2 && last >= '0' && !strchr("[]", last);
}

static void put_sequence(struct console *console, FILE *out, const char *text)
{
	/* Only an erase from the top left is a clear, which gives the screen back to the pages. */
	if (console->has_erased && !strcmp(text, "\e[H"))
		text = "\e[H\e[J";
	console->has_erased = !strcmp(text, "\e[2J");

	/* The driver has no insert mode. */
	if (!strcmp(text, "\e[4h") || !strcmp(text, "\e[4l") || !strcmp(text, "\ec"))
		console->inserting = !strcmp(text, "\e[4h");

	for (size_t i = 0; i < ARRAY_SIZE(translations); i++)
		if (!strcmp(translations[i].console, text)) {
			fputs(translations[i].driver, out);
			return;
		}

	/* Drop any other control character, which the driver would show as a glyph. */
	if (text[0] == '\e')
		fputs(text, out);
}

static void add_to_sequence(struct console *console, FILE *out, u8 byte)
{
	char *sequence = console->sequence;

	console->length = min(console->length, sizeof(console->sequence) - 2);
	sequence[console->length++] = byte;
	sequence[console->length] = '\0';

	/* Drop a control string, such as a window's title, up to its BEL or the next escape. */
	if (console->length == 2)
		console->in_string = strchr("PX^_", byte);
	else if (console->length == 3)
		console->in_string = sequence[1] == ']' && byte != 'R' && byte != 'P';

	if (console->in_string) {
		console->length = 0;
	} else if (is_complete(console, byte)) {
		put_sequence(console, out, sequence);
		console->length = 0;
	}
}

static void put_byte(struct console *console, FILE *out, u8 byte)
{
	if (byte == '\e') {
		console->in_string = false;
		console->length = 0;
		add_to_sequence(console, out, byte);
	} else if (console->in_string) {
		console->in_string = byte != '\a';
	} else if (byte < ' ' || byte == 0x7f) {
		put_sequence(console, out, (char []) { byte, '\0' });
	} else if (console->length) {
		add_to_sequence(console, out, byte);
	} else {
		if (console->inserting && (byte & 0xc0) != 0x80)
			fputs("\e[@", out);
		fputc(byte, out);
		console->has_erased = false;
	}
}

/* Translate the next bytes of the output, which may be cut anywhere. */
char *console_translate(struct console *console, const char *bytes, size_t count)
{
	char *result;
	size_t length;
	FILE *out = open_memstream(&result, &length);

	if (!out)
		errx(EXIT_FAILURE, "out of memory");

	while (count--)
		put_byte(console, out, *bytes++);
	fclose(out);

	return result;
}
