// SPDX-License-Identifier: GPL-2.0-only
/* The names of the language, for the help. */

#include "private.h"

#define HELP_COLUMNS	80

/* Add a name as it is written in a page, on a new line if the last one is full. */
static void add_name(char **help, const char *name, const char *argument, const char *end)
{
	char *written __free(string) = format(" {%s%s%s%s}", name, argument ? ":" : "",
					      argument ?: "", end);

	if (strlen(strrchr(*help, '\n') + 1) + strlen(written) > HELP_COLUMNS)
		append(help, "\n ");
	append(help, "%s", written);
}

/* The caller frees the result. */
char *language_help(void)
{
	char *help = xstrdup("\nFields:\n ");

	for (const struct field *field = fields; field->name; field++) {
		if (field->flags & FIELD_ALONE)
			add_name(&help, field->name, NULL, "");
		if (field->argument)
			add_name(&help, field->name, field->argument, "");
	}

	append(&help, "\nWrappers, which nest:\n ");
	for (const struct wrapper *wrapper = wrappers; wrapper->name; wrapper++)
		add_name(&help, *wrapper->name == '%' ? "%.1f" : wrapper->name, wrapper->argument,
			 ":FIELD");

	append(&help, "\nDirectives, which take no room:\n  {#COMMENT}");
	for (const struct directive *directive = directives; directive->name; directive++)
		if (directive->scope != FOR_THE_ITEM)
			add_name(&help, directive->name, directive->argument, "");

	append(&help, "\nWhat Select does on an item of a menu:\n  {edit:NAME=FIRST:A,B,C}");
	for (const struct directive *directive = directives; directive->name; directive++)
		if (directive->scope == FOR_THE_ITEM)
			add_name(&help, directive->name, directive->argument, "");

	return help;
}
