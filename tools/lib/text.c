// SPDX-License-Identifier: GPL-2.0-only
/* Turn a user's text into cells by the driver's rule, leaving out its escapes and controls. */

#include "lib.h"

#define INVALID			(-1)

/* Step over one character; or over one byte that starts none, and return INVALID. */
static int decode(const char **text)
{
	u32 character = (u8)**text;
	int length = character < 0x80 ? 1 : wh_utf8_decode((const u8 *)*text, 4, &character);

	*text += max(length, 1);

	return length > 0 ? (int)character : INVALID;
}

/* The length of the byte-order mark at the start of @text, or 0 if there is none. */
size_t text_mark_length(const char *text)
{
	static const char mark[] = "\xef\xbb\xbf";

	return strncmp(text, mark, strlen(mark)) ? 0 : strlen(mark);
}

/* The length of the hyphen, dash or minus sign at the start of @text, or 0 if there is none. */
size_t text_dash_length(const char *text)
{
	const char *end = text;
	int character = decode(&end);
	bool is_dash = character == '-' || (character >= L'‐' && character <= L'―') ||
		       character == L'−' || character == L'﹣' || character == L'－';

	return is_dash ? end - text : 0;
}

bool text_is_blank(const char *text)
{
	return !text[strspn(text, " \t")];
}

bool text_is_utf8(const char *text)
{
	while (*text)
		if (decode(&text) == INVALID)
			return false;

	return true;
}

/* Skip an ECMA-48 escape sequence. @text points just after its \e. */
const char *text_skip_escape(const char *text)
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

/* Step over the next character that is shown, and return it; or 0 at the end. */
static u32 next_character(const char **text)
{
	while (**text) {
		int character = decode(text);
		bool ends_line = character == '\r' || character == '\n';

		if (character == '\e')
			*text = text_skip_escape(*text);
		else if (character == INVALID)
			return '?';
		else if (character == '\t' || (ends_line && **text))
			return ' ';
		else if (character == 0x2028 || character == 0x2029)
			return ' ';
		else if (character >= 0xa0 || (character >= ' ' && character <= '~'))
			return character;
	}

	return 0;
}

/* Remove the escapes and controls from @text, and put ? for each byte that is not UTF-8. */
void text_clean(char *text)
{
	const char *rest = text;

	for (u32 character; (character = next_character(&rest));) {
		u8 bytes[WH_CELL_BYTES];

		text = mempcpy(text, bytes, wh_utf8_encode(bytes, character));
	}
	*text = '\0';
}

/* The cell of a flag holds its first letter, and the driver would take two of those as one flag. */
static u32 lone_cell(u32 cell)
{
	return cell >= 0x1f1e6 && cell <= 0x1f1ff ? '?' : cell;
}

/* Returns the number of cells, up to @room. A text has no more cells than bytes. */
size_t text_to_cells(const char *text, const struct wh_rom *rom, u32 *cells, size_t room)
{
	struct wh_cluster cluster = { };
	size_t count = 0;

	for (u32 character; (character = next_character(&text));) {
		u32 new[2];
		unsigned int added = wh_cells_for(&cluster, rom, character, new);

		if (!added && count && cluster.last)
			cells[count - 1] = lone_cell(cluster.last);
		for (unsigned int i = 0; i < added; i++) {
			if (count == room)
				return count;
			cells[count++] = lone_cell(new[i]);
		}
	}

	return count;
}

/* Cut @text to at most @cells cells, counted for a ROM with no kana. Returns the cells kept. */
size_t text_cut(char *text, size_t cells)
{
	static const struct wh_rom any_rom;
	struct wh_cluster cluster = { };
	const char *rest = text, *end = text;
	size_t count = 0;

	for (u32 character, unused[2]; (character = next_character(&rest)); end = rest) {
		bool is_new = wh_cells_for(&cluster, &any_rom, character, unused);

		if (is_new && count == cells)
			break;
		count += is_new;
	}
	text[end - text] = '\0';

	return count;
}
