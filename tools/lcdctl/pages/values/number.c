// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the number in a text. A believable and wrong number is the worst kind, so doubt
 * gives NAN.
 */

#include "values.h"

#include <time.h>

#define DIGITS		"0123456789"
/* The serial number of a 1-Wire device has so many hex digits. */
#define ID_DIGITS	12
#define OHM_SIGN	"\xe2\x84\xa6"

/* The letters of Latin, Greek and Cyrillic take up to two bytes, and most signs take three. */
static size_t word_character_length(const char *text)
{
	u8 lead = *text;

	if (lead >= 0xc3 && lead <= 0xdf && text[1])
		return 2;
	if (!strncmp(text, OHM_SIGN, strlen(OHM_SIGN)))
		return strlen(OHM_SIGN);

	return isalnum(lead) || lead == '_';
}

/* A word goes on over a hyphen or a dot, as md-0 and eth0.100 do. */
static const char *skip_word(const char *text)
{
	for (size_t gap = 0; word_character_length(text + gap); gap = *text == '-' || *text == '.')
		text += gap + word_character_length(text + gap);

	return text;
}

/* Step over a whole word, or over one byte of anything else. */
static const char *skip_token(const char *text)
{
	return word_character_length(text) ? skip_word(text) : text + 1;
}

/* Whether @word stands in @text, and is no mere part of a longer word. */
bool text_has_word(const char *text, const char *word)
{
	for (; *text; text = skip_token(text)) {
		const char *end = text;

		if (strncmp(text, word, strlen(word)))
			continue;

		while (end < text + strlen(word))
			end = skip_token(end);
		if (end == text + strlen(word))
			return true;
	}

	return false;
}

/* The start of the first number that is no part of a word, as the 90 of "sda1 90%"; or NULL. */
static const char *find_number(const char *text)
{
	while (*text) {
		const char *digits = text + (*text == '+' ? 1 : text_dash_length(text));

		if (isdigit((u8)digits[*digits == '.']))
			return text;

		text = skip_token(text);
	}

	return NULL;
}

/* Returns what follows a @separator and digits at the start of @text, or NULL. */
static const char *skip_group(const char *text, char separator)
{
	if (!text || *text != separator || !isdigit((u8)text[1]))
		return NULL;

	return text + 1 + strspn(text + 1, DIGITS);
}

/* Returns the end of a date or a time such as 2024-03-09, 9/3/24, 9 Mar or 12:30:05; or NULL. */
static const char *skip_date(const char *digits)
{
	const char *first = digits + strspn(digits, DIGITS), *end = skip_group(first, ':');
	struct tm unused;

	if (end)
		return skip_group(end, ':') ?: end;
	if (*first == '-' || *first == '/')
		return skip_group(skip_group(first, *first), *first);

	end = *first == ' ' ? strptime(digits, "%d %b", &unused) : NULL;

	return end && !word_character_length(end) ? end : NULL;
}

/* A plain, no-break, thin or other blank of Unicode. */
static bool is_space(u32 character)
{
	return character == ' ' || character == 0xa0 || character == 0x202f ||
	       character == 0x205f || character == 0x3000 ||
	       (character >= 0x2000 && character <= 0x200a);
}

/* Whether @digits are the start of a number in groups of three, as 1 234 and 1'234 are. */
static bool is_grouped(const char *digits)
{
	size_t count = strspn(digits, DIGITS);
	const char *gap = digits + count;
	u32 mark;
	int length = wh_utf8_decode((const u8 *)gap, 4, &mark);

	if (count > 3 || length <= 0)
		return false;
	if (mark != '\'' && mark != L'’' && !is_space(mark))
		return false;

	return strspn(gap + length, DIGITS) == 3;
}

/*
 * One comma before one or two digits is a decimal comma. Any other comma in a number is
 * in doubt.
 */
static double add_fraction(const char *digits, const char **end, double number)
{
	const char *comma = *end, *fraction_end = skip_group(comma, ',');

	if (!fraction_end)
		return number;

	*end = fraction_end;
	if (digits + strspn(digits, DIGITS) != comma || fraction_end - comma > 3 ||
	    skip_group(fraction_end, ','))
		return NAN;

	return number + atoi(comma + 1) / (fraction_end - comma == 2 ? 10.0 : 100.0);
}

/* Step over a suffix such as k, MB or Gi, unless a letter follows it. Returns its factor, or 1. */
static double take_suffix(const char **text)
{
	const char *suffix = *text, *letters, *letter, *end;
	bool is_binary = *suffix && suffix[1] == 'i';
	double factor = 1;

	letters = is_binary ? "KMGT" : "kMGT";
	letter = *suffix ? strchr(letters, *suffix) : NULL;
	if (!letter)
		return 1;

	end = suffix + 1 + is_binary;
	end += *end == 'B';
	if (word_character_length(end))
		return 1;

	*text = end;
	for (; letter >= letters; letter--)
		factor *= is_binary ? 1024 : 1000;

	return factor;
}

/* du and df print sizes such as 512K and 1.5P among their M and G, so these are no mere units. */
static bool has_other_suffix(const char *end)
{
	return (*end == 'K' || *end == 'P') && !word_character_length(end + 1 + (end[1] == 'B'));
}

/* A unit may follow a plain number. In 3e5abc or 7f3a, the digits are the start of a word. */
static bool starts_a_word(const char *digits, const char *end)
{
	bool is_plain = digits + strspn(digits, DIGITS ".,") >= end;

	for (; word_character_length(end); end += word_character_length(end))
		if (!is_plain || isdigit((u8)*end))
			return true;

	return false;
}

/* Read the number at @start, which find_number() has returned, and set *@end to what follows it. */
static double read_number_at(const char *start, const char **end)
{
	size_t minus = text_dash_length(start);
	const char *digits = start + (*start == '+' ? 1 : minus), *date_end = skip_date(digits);
	double number = strtod(digits, (char **)end);

	number = add_fraction(digits, end, number);
	if ((date_end && !text_is_blank(date_end)) || is_grouped(digits) || skip_group(*end, '.') ||
	    starts_a_word(digits, *end))
		return NAN;

	number *= take_suffix(end);
	if (!isfinite(number) || has_other_suffix(*end))
		return NAN;

	return minus ? -number : number;
}

/* Returns the start of the @sign that ends at @end, or NULL if there is none such in @text. */
static const char *before(const char *text, const char *end, const char *sign)
{
	size_t length = strlen(sign);

	return end - text >= length && !strncmp(end - length, sign, length) ? end - length : NULL;
}

/* Returns the start of the dash that ends at @end, or NULL. A dash takes one byte, or three. */
static const char *dash_before(const char *text, const char *end)
{
	return end - text >= 3 && text_dash_length(end - 3) == 3 ? end - 3 : before(text, end, "-");
}

static const char *before_blanks(const char *text, const char *end)
{
	while (end > text && end[-1] == ' ')
		end--;

	return end;
}

/*
 * Whether a minus stands apart from the number at @start, as in "-$5" and a scale's "-
 * 12.5 kg".
 */
static bool has_loose_minus(const char *text, const char *start)
{
	const char *gap = before(text, start, "$") ?: before(text, start, "€") ?:
			  before(text, start, "£") ?: start;
	const char *dash_end = before_blanks(text, gap), *dash = dash_before(text, dash_end);
	const char *label_end = dash ? before_blanks(text, dash) : NULL;

	if (!dash || dash_before(text, dash))
		return false;
	if (label_end == text || strchr(":=", label_end[-1]))
		return true;

	/* A dash with one blank on each side, as in "Hall - 21°C", only sets a label apart. */
	return label_end != dash - 1 || dash_end != gap - 1;
}

/* Whether what comes before the number at @start puts it in doubt. */
static bool has_doubtful_start(const char *text, const char *start)
{
	const char *comma = before(text, start, ","), *bracket = memrchr(text, '(', start - text);

	/* A question mark stands for a byte of another encoding, which may have been a dash. */
	if (before(text, start, "?") || (comma && (comma == text || comma[-1] == ' ')))
		return true;
	/* For a sensor with no reading, lm-sensors prints only limits, as "(crit = +100.0°C)". */
	if (bracket && !memchr(bracket, ')', start - bracket) &&
	    before(text, before_blanks(text, start), " ="))
		return true;

	return has_loose_minus(text, start);
}

/* Whether the number that ends at @end starts a name, as in "+3.3V: 2.9" and "28-000005e2fdc3". */
static bool starts_a_name(const char *end)
{
	const char *word_end = skip_word(end);

	if (*end == '-')
		return strspn(end + 1, DIGITS "abcdefABCDEF") >= ID_DIGITS;

	return word_end > end && *word_end == ':';
}

/* Of several numbers, the first counts only if it starts the text, or if ° or % marks it. */
double number_in(const char *text)
{
	const char *start = find_number(text), *end;
	double number;

	if (!start || has_doubtful_start(text, start))
		return NAN;

	number = read_number_at(start, &end);
	if (starts_a_name(end))
		return NAN;
	if (start == text + strspn(text, " ") || *end == '%' || !strncmp(end, "°", strlen("°")))
		return number;

	return find_number(skip_word(end)) ? NAN : number;
}

/* Whether @text has a number and nothing else but blanks. */
bool text_is_a_number(const char *text)
{
	const char *start = text + strspn(text, " "), *end;

	return find_number(start) == start && !isnan(read_number_at(start, &end)) &&
	       text_is_blank(end);
}

/* Read a number that a pages file gives, such as -0.5 or 10G. Returns false if @text is none. */
bool parse_amount(const char *text, double *amount)
{
	size_t length = strspn(text, "+-." DIGITS);
	const char *end;

	*amount = strtod(text, (char **)&end);
	if (!length || end != text + length)
		return false;

	*amount *= take_suffix(&end);

	return !*end;
}
