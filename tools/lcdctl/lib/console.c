// SPDX-License-Identifier: GPL-2.0-only
/* Translate output for the Linux console into the driver's language, where the two differ. */

#include "lib.h"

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

/* The escape sequence that is being read. */
static char sequence[64];
static size_t length;
static bool in_string, inserting;

static bool is_complete(u8 last)
{
	/* The palette escapes, \e]R and \e]P with seven digits, have no terminator. */
	if (length > 2 && sequence[1] == ']')
		return sequence[2] == 'R' || length == 10;

	if (length > 2)
		return last >= (sequence[1] == '[' ? '@' : '0');

	return length == 2 && last >= '0' && !strchr("[]", last);
}

static void put_sequence(FILE *out, const char *text)
{
	/* The driver has no insert mode. */
	if (!strcmp(text, "\e[4h") || !strcmp(text, "\e[4l") || !strcmp(text, "\ec"))
		inserting = !strcmp(text, "\e[4h");

	for (size_t i = 0; i < ARRAY_SIZE(translations); i++)
		if (!strcmp(translations[i].console, text)) {
			fputs(translations[i].driver, out);
			return;
		}

	/* Drop any other control character, which the driver would show as a glyph. */
	if (text[0] == '\e')
		fputs(text, out);
}

static void put_byte(FILE *out, u8 byte)
{
	if (byte == '\e') {
		in_string = false;
		length = 0;
	} else if (in_string) {
		in_string = byte != '\a';
		return;
	} else if (byte < ' ' || byte == 0x7f) {
		put_sequence(out, (char []) { byte, '\0' });
		return;
	} else if (!length) {
		if (inserting && (byte & 0xc0) != 0x80)
			fputs("\e[@", out);
		fputc(byte, out);
		return;
	}

	length = min(length, sizeof(sequence) - 2);
	sequence[length++] = byte;
	sequence[length] = '\0';

	/* Drop a control string, such as a window's title, up to its BEL or the next escape. */
	in_string = (length == 2 && strchr("PX^_", byte)) ||
		    (length == 3 && sequence[1] == ']' && byte != 'R' && byte != 'P');
	if (!in_string && is_complete(byte))
		put_sequence(out, sequence);
	if (in_string || is_complete(byte))
		length = 0;
}

/* Translate the next bytes of the output, which may be cut anywhere. */
char *console_translate(const char *bytes, size_t count)
{
	char *result;
	FILE *out = open_text(&result);

	while (count--)
		put_byte(out, *bytes++);
	fclose(out);

	return result;
}
