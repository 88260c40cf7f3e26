// SPDX-License-Identifier: GPL-2.0-only
/* Questions for the person in front of the panel. They go to standard error. */

#include "cli.h"

/*
 * Ask @question and return the answer with no blanks around it, which the caller frees. An empty
 * answer gives @usual.
 */
char *ask(const char *question, const char *usual)
{
	char *line = NULL, *answer;
	size_t size;

	fprintf(stderr, *usual ? "%s [%s] " : "%s%s ", question, usual);
	fflush(stderr);
	if (interrupted || getline(&line, &size, stdin) < 0) {
		fputc('\n', stderr);
		errx(EXIT_FAILURE, interrupted ? "stopped" : "the input ended with no answer");
	}
	if (!isatty(STDIN_FILENO))
		fputs(line, stderr);

	answer = trim(line);
	answer = xstrdup(*answer ? answer : usual);
	free(line);

	return answer;
}

/* Ask for yes or no, unless an option has @given the answer. There is no default answer. */
bool confirm(enum answer given, const char *question)
{
	char *prompt = format("%s (y/n)", question);

	while (given == UNANSWERED) {
		char *answer = ask(prompt, "");

		if (!strcasecmp(answer, "y") || !strcasecmp(answer, "yes"))
			given = YES;
		else if (!strcasecmp(answer, "n") || !strcasecmp(answer, "no"))
			given = NO;
		free(answer);
	}
	free(prompt);

	return given == YES;
}

/* Each row has its number at both ends, which shows a wrong width, height or order. */
bool ask_about_rows(struct display *display)
{
	struct frame frame;

	frame_init(&frame, display->columns, display->rows);
	fputs("\nThe panel should show this, from edge to edge, with no row left over:\n", stderr);
	for (int row = 0; row < display->rows; row++) {
		fputs("    ", stderr);
		for (int column = 0; column < display->columns; column++) {
			bool at_edge = column == 0 || column == display->columns - 1;

			frame.cells[row][column] = at_edge ? '1' + row : '-';
			fputc(frame.cells[row][column], stderr);
		}
		fputc('\n', stderr);
	}
	display_draw(display, 0, &frame);

	return confirm(UNANSWERED, "Does it?");
}

/* How the four test codes look in each ROM. The last choice suits any ROM. */
static const struct {
	const char *name, *looks;
} roms[] = {
	{ "a00", "ｱｲｳα  three Japanese signs and an alpha" },
	{ "cyrillic", "ЯбвД  Russian letters" },
	{ "a02", "±²³à  plus-minus, a small 2 and 3, and an a with an accent" },
	{ "european", "¨°`β  two dots, a degree sign, an accent and a beta" },
	{ "ascii", "something else" },
};

bool can_ask_about_rom(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(roms) - 1; i++)
		if (!strcmp(roms[i].name, name))
			return true;

	return false;
}

/* Show the codes that tell the ROMs apart, and print how they look in each. */
void show_rom_codes(struct display *display, FILE *out)
{
	display_send(display, SEND_CLEAR | SEND_ROM_CODES);
	display_write(display, "ROM \xb1\xb2\xb3\xe0");
	display_send(display, SEND_UTF8);
	fputs("\nPanels differ in their built-in characters. After \"ROM\", this one shows:\n",
	      out);
	for (size_t i = 0; i < ARRAY_SIZE(roms); i++)
		fprintf(out, "    %zu) %s (%s)\n", i + 1, roms[i].looks, roms[i].name);
}

const char *ask_about_rom(struct display *display)
{
	size_t choice = 0;

	show_rom_codes(display, stderr);
	while (choice < 1 || choice > ARRAY_SIZE(roms)) {
		char *answer = ask("Which number?", "");

		choice = strlen(answer) == 1 ? atoi(answer) : 0;
		free(answer);
	}

	return roms[choice - 1].name;
}
