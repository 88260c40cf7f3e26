// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl status */

#include "commands.h"

#include <fcntl.h>
#include <sys/file.h>

#define MAX_LINES	32
#define STEPS_A_SECOND	(1000 / STEP_MS)
#define PAGE_STEPS	(4 * STEPS_A_SECOND)

static struct display display;
static char *templates[MAX_LINES], *lines[MAX_LINES];
static int count;

static const char *default_format(void)
{
	if (display.columns < 16)
		return "{host}\n{ip}\n{time}\n{temp}\nld {load}\n{bar:load}";
	if (display.columns >= 40 && display.rows < 4)
		return "{host} {fill}{ip}\n{time}  {temp}  load {load} {bar:load}";

	return "{host}\n{ip}\n{time} {fill}{temp}\nload {load} {bar:load}";
}

/* Split @text into rows at newlines, and at a literal \n, which is easier to type in a shell. */
static void split_format(const char *text)
{
	char *copy = xstrdup(text), *rest = copy;

	for (char *mark; (mark = strstr(copy, "\\n"));) {
		*mark = '\n';
		memmove(mark + 1, mark + 2, strlen(mark + 1));
	}

	do {
		if (count == MAX_LINES)
			errx(EXIT_USAGE, "the format has more than %d lines", MAX_LINES);
		templates[count++] = text_clean(strsep(&rest, "\n"), display.rom);
	} while (rest && *rest);
	free(copy);
}

/* Expand the templates again. Returns whether {host}, {ip} or a {file:} changed. */
static bool update_lines(void)
{
	static char *old_watched;
	char *watched = xstrdup("");
	bool changed;

	for (int i = 0; i < count; i++) {
		free(lines[i]);
		lines[i] = fields_expand(templates[i], &display, &watched);
	}
	changed = !old_watched || strcmp(watched, old_watched);
	free(old_watched);
	old_watched = watched;

	return changed;
}

/* Lines that do not fit go on further pages. A page stays until its rows have scrolled. */
static void draw_step(void)
{
	static int first, step;
	int steps = display_draw(&display, lines + first, count - first, step++);

	if (step >= steps && step >= PAGE_STEPS) {
		first = first + display.rows < count ? first + display.rows : 0;
		step = 0;
	}
}

static void set_awake(bool wanted)
{
	static bool awake;

	if (awake != wanted)
		display_send(&display, wanted ? "\e[LD\e[L+" : "\e[Ld\e[L-");
	awake = wanted;
}

static void keep_updating(long idle_seconds)
{
	long long last_change = now_ms();

	for (unsigned int step = 0; !interrupted; step++, sleep_ms(STEP_MS)) {
		if (step % STEPS_A_SECOND == 0 && update_lines())
			last_change = now_ms();

		/* Skip drawing while another program holds flock() on the display. */
		if (flock(display.fd, LOCK_EX | LOCK_NB))
			continue;
		draw_step();
		set_awake(!idle_seconds || now_ms() - last_change < idle_seconds * 1000LL);
		flock(display.fd, LOCK_UN);
	}

	/* Clear the screen on exit, so that stale values are not taken for current ones. */
	display_draw(&display, NULL, 0, 0);
	set_awake(true);
}

static int status(int argc, char **argv)
{
	static const struct option options[] = {
		{ "format", required_argument, NULL, 'f' },
		{ "idle", required_argument, NULL, 'i' },
		{ "once", no_argument, NULL, 'o' },
		{ }
	};
	const char *text = NULL;
	long idle_seconds = 0;
	bool once = false;

	for (int option; (option = next_option(argc, argv, options)) != -1;) {
		once |= option == 'o';
		if (option == 'f')
			text = optarg;
		if (option == 'i')
			idle_seconds = parse_number("--idle", optarg, 10, 0, MAX_SECONDS);
	}
	expect_no_arguments(argc, argv);

	display = display_choose();
	split_format(text ?: default_format());
	/* Expand the format once now, so that a mistake exits before the screen is cleared. */
	update_lines();

	catch_signals();
	display_open(&display, O_WRONLY);
	display.ignore_bus_errors = true;
	display_begin(&display, false);
	if (once) {
		draw_step();
		display_close(&display);
		return EXIT_SUCCESS;
	}

	/* This advisory lock only lets display_begin() in another lcdctl warn about this page. */
	fcntl(display.fd, F_SETLK, &(struct flock) { .l_type = F_WRLCK });
	keep_updating(idle_seconds);

	return EXIT_SUCCESS;
}

const struct command status_command = {
	.name = "status",
	.summary = "show the host name, address, time, temperature and load",
	.usage = "[-d DISPLAY] [OPTION...]\n\n"
		 "Keep a status page on the panel, until lcdctl is stopped.\n\n"
		 "  --format TEXT   the page, with \\n between rows, and these fields:\n"
		 "                    {host} {ip} {time} {date} {uptime} {file:PATH}\n"
		 "                    {temp} {load} {mem} {disk}, each also as in {bar:mem}\n"
		 "                    {fill}, which pushes the rest of its row to the right\n"
		 "  --idle SECONDS  go dark when host, ip and files stay the same for so long\n"
		 "  --once          draw the first page and end\n",
	.run = status,
};
