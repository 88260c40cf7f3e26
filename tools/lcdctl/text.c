// SPDX-License-Identifier: GPL-2.0-only
/* Make UTF-8 harmless, and count its cells as the driver does. */

#include "lcdctl.h"

#define INVALID			(-1)
#define ZERO_WIDTH_JOINER	0x200d
#define FIRST_PICTOGRAPH	0x2190

/* Combining marks, joiners, selectors and their kind. */
static const struct {
	int first, last;
} zero_width[] = {
	{ 0x00ad, 0x00ad }, { 0x0300, 0x036f }, { 0x0483, 0x0489 }, { 0x061c, 0x061c },
	{ 0x180b, 0x180f }, { 0x1ab0, 0x1aff }, { 0x1dc0, 0x1dff }, { 0x200b, 0x200f },
	{ 0x202a, 0x202e }, { 0x2060, 0x206f }, { 0x20d0, 0x20ff }, { 0x3099, 0x309a },
	{ 0xfe00, 0xfe0f }, { 0xfe20, 0xfe2f }, { 0xfeff, 0xfeff }, { 0xfff9, 0xfffb },
	{ 0x1f3fb, 0x1f3ff }, { 0xe0000, 0xe01ef },
};

static bool is_zero_width(int character)
{
	for (size_t i = 0; i < COUNT(zero_width); i++)
		if (character <= zero_width[i].last)
			return character >= zero_width[i].first;

	return false;
}

static bool is_half_flag(int character)
{
	return character >= 0x1f1e6 && character <= 0x1f1ff;
}

/* Step over one character, or over one byte that starts none. */
static int decode(const char **text)
{
	static const int least[] = { 0, 0x80, 0x800, 0x10000 };
	const unsigned char *bytes = (const unsigned char *)(*text)++;
	int rest = (*bytes >= 0xc0) + (*bytes >= 0xe0) + (*bytes >= 0xf0);
	int character = *bytes & 0x7f >> rest;

	if (!rest)
		return *bytes < 0x80 ? character : INVALID;

	for (int i = 1; i <= rest; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return INVALID;
		character = character << 6 | (bytes[i] & 0x3f);
	}
	if (character < least[rest] || character > 0x10ffff || character >> 11 == 0xd800 >> 11)
		return INVALID;

	*text += rest;

	return character;
}

bool text_is_utf8(const char *text)
{
	while (*text)
		if (decode(&text) == INVALID)
			return false;

	return true;
}

/* What follows an ECMA-48 sequence, given what follows its \e. */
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

/* A copy with no colours or other escapes, no control, and ? for each byte that is not UTF-8. */
char *text_clean(const char *text)
{
	char *clean = format("%s", text), *out = clean;

	while (*text) {
		const char *start = text;
		int character = decode(&text);

		if (character == '\e')
			text = skip_escape(text);
		else if (character == INVALID)
			*out++ = '?';
		else if (character == '\t' || (character == '\r' && *text))
			*out++ = ' ';
		else if (character >= ' ' && (character < 0x7f || character >= 0xa0))
			out = mempcpy(out, start, text - start);
	}
	*out = '\0';

	return clean;
}

/* What follows the first @cells cells of @text. */
const char *text_skip(const char *text, int cells)
{
	bool joining = false;
	int previous = 0;

	for (const char *next = text; *text; text = next) {
		int character = decode(&next);

		if (is_zero_width(character)) {
			joining = character == ZERO_WIDTH_JOINER && previous >= FIRST_PICTOGRAPH;
			continue;
		}

		if (is_half_flag(character) && is_half_flag(previous))
			character = 0;
		else if (!(joining && character >= FIRST_PICTOGRAPH) && cells-- <= 0)
			break;
		previous = character;
		joining = false;
	}

	return text;
}

int text_width(const char *text)
{
	int cells = 0;

	for (text = text_skip(text, 0); *text; text = text_skip(text, 1))
		cells++;

	return cells;
}
