// SPDX-License-Identifier: GPL-2.0-only
/* Remove escapes and controls from UTF-8, and count its cells by the driver's rule. */

#include "lib.h"

#define INVALID			(-1)

/* Step over one character; or over one byte that starts none, and return INVALID. */
static int decode(const char **text)
{
	u32 character;
	int length = wh_utf8_decode((const u8 *)*text, 4, &character);

	*text += max(length, 1);

	return length > 0 ? (int)character : INVALID;
}

bool text_is_utf8(const char *text)
{
	while (*text)
		if (decode(&text) == INVALID)
			return false;

	return true;
}

/* Skip an ECMA-48 escape sequence. @text points just after its \e. */
static const char *skip_escape(const char *text)
{
	/* The console's palette escapes have no terminator. */
	if (text[0] == ']' && (text[1] == 'R' || text[1] == 'P')) {
		text += strnlen(text, text[1] == 'R' ? 2 : 2 + 7);
	} else if (*text && strchr("]PX^_", *text)) {
		text += strcspn(text, "\a\e");
	} else if (*text == '[') {
		for (text++; *text >= ' ' && *text < '@';)
			text++;
		text += *text >= '@' && *text <= '~';
	} else {
		while (*text >= ' ' && *text < '0')
			text++;
		text += *text >= '0' && *text <= '~';
	}

	return text;
}

/*
 * A copy with no escapes or controls, and with ? for each byte that is not UTF-8. A character
 * that takes two cells on @rom becomes two, so that the copy can be cut after any cell.
 */
char *text_clean(const char *text, const struct wh_rom *rom)
{
	char *clean = format("%s%s", text, text);
	u8 *out = (u8 *)clean;

	while (*text) {
		int character = decode(&text);
		u32 cells[2];
		unsigned int count = wh_cells_for(&(struct wh_cluster) { }, rom, max(character, 0),
						  cells);

		if (character == '\e')
			text = skip_escape(text);
		else if (character == INVALID)
			*out++ = '?';
		else if (character == '\t' || ((character == '\r' || character == '\n') && *text))
			*out++ = ' ';
		else if (count == 2)
			for (unsigned int i = 0; i < count; i++)
				out += wh_utf8_encode(out, cells[i]);
		else if (character >= ' ' && (character < 0x7f || character >= 0xa0))
			out += wh_utf8_encode(out, count ? cells[0] : (u32)character);
	}
	*out = '\0';

	return clean;
}

/* What follows the first @cells cells of a clean @text, whose cells are the same on any ROM. */
const char *text_skip(const char *text, int cells)
{
	static const struct wh_rom any_rom;
	struct wh_cluster cluster = { };
	u32 unused[2];

	for (const char *next = text; *text; text = next)
		if (wh_cells_for(&cluster, &any_rom, decode(&next), unused) && cells-- <= 0)
			break;

	return text;
}

int text_width(const char *text)
{
	int cells = 0;

	for (text = text_skip(text, 0); *text; text = text_skip(text, 1))
		cells++;

	return cells;
}

/* A copy of clean @text that is cut, or filled with spaces, to take just @cells cells. */
char *text_fit(const char *text, int cells)
{
	char *start = format("%.*s", (int)(text_skip(text, cells) - text), text);

	append(&start, "%*s", cells - text_width(start), "");

	return start;
}
