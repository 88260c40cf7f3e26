// SPDX-License-Identifier: GPL-2.0-only
/* The value of a field. */

#include "values.h"

#include <stdarg.h>

#define UNICODE_MINUS	"−"

/* Leave dashes and no number. */
void value_clear(struct value *value, enum presence presence)
{
	value->presence = presence;
	memcpy(value->text, DASHES, sizeof(DASHES));
	value->number = NAN;
	value->level = NAN;
	value->remark[0] = '\0';
}

void value_set(struct value *value, double number, double level, const char *template, ...)
{
	va_list arguments;

	va_start(arguments, template);
	vsnprintf(value->text, sizeof(value->text), template, arguments);
	va_end(arguments);

	value->presence = PRESENT;
	value->number = number;
	value->level = level;
	value->remark[0] = '\0';
}

/* The reading has failed, for that cause. */
void value_fail(struct value *value, const char *template, ...)
{
	va_list arguments;

	value_clear(value, FAILED);
	va_start(arguments, template);
	vsnprintf(value->remark, sizeof(value->remark), template, arguments);
	va_end(arguments);
}

/* The letters of Latin, Greek and Cyrillic take up to two bytes, and most signs take three. */
static size_t word_character_length(const char *text)
{
	u8 lead = *text;

	if (lead >= 0xc3 && lead <= 0xdf && text[1])
		return 2;

	return isalnum(lead) || lead == '_';
}

/* A word goes on over a hyphen or a dot, as md-0 and eth0.100 do. */
static const char *skip_word(const char *text)
{
	for (;;) {
		size_t gap = *text == '-' || *text == '.';

		if (!word_character_length(text + gap))
			return text;
		text += gap + word_character_length(text + gap);
	}
}

/*
 * One comma before one or two digits is a decimal comma. Any other comma in a number is in doubt.
 */
static double read_number_at(const char *text)
{
	char *end, *fraction_end;
	double number = strtod(text, &end), fraction;

	if (*end != ',' || !isdigit((u8)end[1]))
		return number;

	fraction = strtol(end + 1, &fraction_end, 10);
	if (memchr(text, '.', end - text) || fraction_end - end > 3 ||
	    (*fraction_end == ',' && isdigit((u8)fraction_end[1])))
		return NAN;

	return number + fraction / (fraction_end - end == 2 ? 10 : 100);
}

/* The first number that is no part of a word, as the 90 of "sda1 90%"; or NAN. */
static double first_number(const char *text)
{
	while (*text) {
		size_t sign = *text == '-';
		const char *digits;

		if (!strncmp(text, UNICODE_MINUS, strlen(UNICODE_MINUS)))
			sign = strlen(UNICODE_MINUS);
		digits = text + sign;
		if (isdigit((u8)digits[*digits == '.']))
			return sign ? -read_number_at(digits) : read_number_at(digits);

		text = word_character_length(text) ? skip_word(text) : text + 1;
	}

	return NAN;
}

/* Take the first line of @text. Its number is also the percentage that a bar shows. */
void value_set_line(struct value *value, const char *text)
{
	text += text_mark_length(text);
	value_set(value, NAN, NAN, "%.*s", (int)strcspn(text, "\r\n"), text);
	text_clean(value->text);

	value->number = first_number(value->text);
	if (!isfinite(value->number))
		value->number = NAN;
	value->level = value->number / 100;
	if (!strcmp(value->text, DASHES))
		value->presence = ABSENT;
}

/* At most four columns, as in 999B, 1.2k and 120M. */
void value_set_bytes(struct value *value, double bytes, double level)
{
	const char *unit = "BkMGTP";
	double scaled = bytes;

	for (; scaled >= 999.5 && unit[1]; unit++)
		scaled /= 1000;
	value_set(value, bytes, level, "%.*f%c", *unit != 'B' && scaled < 9.95, scaled, *unit);
}

/* A slight frost would otherwise be printed as -0. */
double without_minus_zero(double number, int decimals)
{
	double half_digit = 0.5;

	while (decimals--)
		half_digit /= 10;

	return fabs(number) <= half_digit ? 0 : number;
}

/* Give a value the text of a temperature. With NAN for @degrees, it has none. */
void value_set_degrees(struct value *value, double degrees, const char *unit)
{
	value->number = degrees;
	if (isnan(degrees))
		snprintf(value->text, sizeof(value->text), DASHES "%s", unit);
	else
		snprintf(value->text, sizeof(value->text), "%.0f%s", without_minus_zero(degrees, 0),
			 unit);
}
