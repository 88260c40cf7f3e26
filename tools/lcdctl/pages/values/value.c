// SPDX-License-Identifier: GPL-2.0-only
/* The value of a field. */

#include "values.h"

#include <stdarg.h>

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

/* Give the log something to say about a reading, and leave its value as it is. */
void value_remark(struct value *value, const char *template, ...)
{
	va_list arguments;

	va_start(arguments, template);
	vsnprintf(value->remark, sizeof(value->remark), template, arguments);
	va_end(arguments);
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

/* Take the first line of @text. Its number is also the percentage that a bar shows. */
void value_set_line(struct value *value, const char *text)
{
	text += text_mark_length(text);
	value_set(value, NAN, NAN, "%.*s", (int)strcspn(text, "\r\n"), text);
	text_clean(value->text);

	value->number = number_in(value->text);
	value->level = value->number / 100;
	if (text_is_blank(value->text) || !strcmp(value->text, DASHES))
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

/* As in 3d 04:05. The @seconds must fit in a long long. */
void value_set_duration(struct value *value, double seconds)
{
	long long minutes = fabs(seconds) / 60;

	value_set(value, seconds, NAN, "%s%lldd %02lld:%02lld", seconds < 0 && minutes ? "-" : "",
		  minutes / 1440, minutes / 60 % 24, minutes % 60);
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
