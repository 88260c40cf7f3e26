// SPDX-License-Identifier: GPL-2.0-only
/* The values that describe a panel, checked against the driver's tables. */

#include "private.h"

#include <stdarg.h>
#include <stdint.h>

void panel_set(struct panel *panel, enum wh_attribute_id id, const char *template, ...)
{
	va_list arguments;

	va_start(arguments, template);
	vsnprintf(panel->values[id], sizeof(panel->values[id]), template, arguments);
	va_end(arguments);
}

const struct wh_model *model_of(const struct panel *panel)
{
	return wh_model_find(panel->values[WH_ATTR_MODEL]);
}

const struct wh_board *board_of(const struct panel *panel)
{
	return wh_board_find(panel->values[WH_ATTR_BOARD]);
}

/* @board is NULL on GPIO lines, and for a controller with I2C built in that has no light chip. */
void set_board(struct panel *panel, const struct wh_board *board)
{
	if (board == board_of(panel))
		return;

	panel_set(panel, WH_ATTR_BOARD, "%s", board ? board->name : "");
	*panel->values[WH_ATTR_EXPANDER] = '\0';
	*panel->values[WH_ATTR_PINS] = '\0';
	*panel->values[WH_ATTR_KEYCODES] = '\0';
}

/* The choice with that index for an attribute that has a list of them, or NULL. */
static const char *choice(enum wh_attribute_id id, size_t index)
{
	static const char *const expanders[] = { "pcf8574", "mcp23008", NULL };

	switch (id) {
	case WH_ATTR_MODEL:
		return wh_models[index].name;
	case WH_ATTR_BOARD:
		return wh_boards[index].name;
	case WH_ATTR_ROM:
		return wh_roms[index].name;
	case WH_ATTR_EXPANDER:
		return expanders[index];
	default:
		return NULL;
	}
}

static char *check_choice(enum wh_attribute_id id, char *value)
{
	char *advice = xstrdup("give one of");

	for (size_t i = 0; choice(id, i); i++) {
		if (!strcasecmp(value, choice(id, i))) {
			memcpy(value, choice(id, i), strlen(value));
			free(advice);
			return NULL;
		}
		append(&advice, " %s", choice(id, i));
	}

	return advice;
}

static bool is_list(const char *text, int base, unsigned long most, int room)
{
	char *end;

	for (; *text && room; text = end + strspn(end, ", \t"), room--)
		if (!isdigit(*text) || strtoul(text, &end, base) > most || isalpha(*end))
			return false;

	return !*text;
}

static char *check_text(enum wh_attribute_id id, char *value)
{
	if (choice(id, 0))
		return check_choice(id, value);

	for (const char *next = value; *next; next++)
		if (iscntrl(*next) || *next == '"')
			return xstrdup("leave out control characters and double quotes");

	return text_is_utf8(value) ? NULL : xstrdup("give text in UTF-8");
}

/* Returns advice if @value, which is not empty, is wrong. A choice gets the table's letter case. */
char *check_value(enum wh_attribute_id id, char *value)
{
	const struct wh_attribute *attribute = &wh_attributes[id];
	bool is_bus = id == WH_ATTR_BUS || id == WH_ATTR_CHIP || id == WH_ATTR_KEYS_CHIP;
	/* configfs takes a value together with its newline. */
	size_t room = is_bus ? PATH_BYTES - 1 : WH_VALUE_SIZE - 2;

	if (strlen(value) > room)
		return format("give at most %zu bytes", room);

	switch (attribute->kind) {
	case WH_TEXT:
		return check_text(id, value);
	case WH_FLAG:
		return is_list(value, 10, 1, 1) ? NULL : xstrdup("give 0 or 1");
	case WH_NUMBER:
		if (is_list(value, 0, attribute->most, 1))
			return NULL;
		return format(id == WH_ATTR_ADDRESS ? "give a number from 0x00 to %#x" :
						      "give a number from 0 to %u",
			      attribute->most);
	case WH_NUMBERS:
		if (is_list(value, 0, attribute->most, WH_MAX_LIST))
			return NULL;
		return format("give up to %d numbers from 0 to %u", WH_MAX_LIST, attribute->most);
	default:
		if (is_list(value, 10, UINT16_MAX - 1, attribute->most))
			return NULL;
		if (attribute->most == 1)
			return xstrdup("give the number of a GPIO line");
		return format("give the numbers of up to %u GPIO lines", attribute->most);
	}
}
