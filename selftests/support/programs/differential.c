// SPDX-License-Identifier: GPL-2.0-only
/*
 * Send mainline's driver and ours the same random programs, and compare their
 * panels: differential THEIR_RIG THEIR_NODE OUR_RIG OUR_NODE BUFFER COUNT SEED
 *
 * The programs avoid only the documented differences between the two drivers; drop-in.sh has a case
 * for each of those.
 */

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "picture.h"

#define STEPS			40

static char program[8192];
static size_t length;

/* The display state that the generator tracks, to avoid the documented differences. */
static unsigned int columns, rows, buffer_width, x, y;
static bool one_line;

static void emit(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	length += vsprintf(program + length, format, args);
	va_end(args);
}

/* In one-line mode the second line has no defined addresses. */
static void enter_row(unsigned int row)
{
	if (one_line && row % 2) {
		emit("\e[LN");
		one_line = false;
	}
	y = row;
}

static void text(void)
{
	for (unsigned int count = 1 + pick(pick(4) ? 6 : columns + 4); count; count--) {
		u8 byte = pick(4) ? ' ' + pick(95) : pick(256);

		emit("%c", byte && strchr("\b\n\f\r\e", byte) ? '\t' : byte);
		x += x < columns;
	}
}

static void newline(void)
{
	/* Avoid \r\n, which the two drivers treat differently. */
	if (program[length - 1] == '\r')
		return;

	enter_row((y + 1) % rows);
	emit(pick(4) ? "\n" : "\e[Lx1\n");
	x = 0;
}

static void carriage_return(void)
{
	emit("\r");
	x = 0;
}

static void home(void)
{
	emit(pick(2) ? "\e[H" : pick(2) ? "\f" : "\e[2J");
	x = 0;
	y = 0;
}

static void back(void)
{
	bool erase = pick(2);

	/*
	 * The drivers also differ on a step back to the last column from beyond it, if the row is
	 * longer in display RAM than on the panel.
	 */
	if (x >= columns && x <= columns + erase && buffer_width > columns)
		return;

	emit(erase ? "\b" : "\e[Ll");
	x -= !!x;
	x -= erase && x >= columns;
}

static void forward(void)
{
	emit("\e[Lr");
	x += x < columns;
}

static void go_to(void)
{
	unsigned int axes = 1 + pick(3);

	if (axes & 1)
		x = pick(8) ? pick(columns + 1) : pick(100);
	if (axes & 2)
		enter_row(pick(rows));

	if (axes == 1)
		emit(pick(2) ? "\e[Lx%u;" : "\e[Lx7x%03u;", x);
	else if (axes == 2)
		emit("\e[Ly%u;", y);
	else
		emit(pick(2) ? "\e[Lx%1$uy%2$u;" : "\e[Ly%2$ux%1$u;", x, y);
}

static void malformed(void)
{
	static const char *const bodies[] = { "x", "xy1", "x 1", "y-1", "x1z", "G", "G800", "Gx" };

	emit("\e[L%s;", bodies[pick(ARRAY_SIZE(bodies))]);
}

static void define_glyph(unsigned int slot, unsigned int digits)
{
	emit("\e[LG%u", slot);
	while (digits--)
		emit(pick(2) ? "%x" : "%X", pick(16));
	emit(";");
}

static void glyph(void)
{
	define_glyph(pick(8), pick(2) ? 16 : pick(20));
}

static void letter(void)
{
	static const char letters[] = "DDdCCcBb+-LRLRkkfF";

	emit("\e[L%c", letters[pick(strlen(letters))]);
}

static void marquee(void)
{
	char direction = "LR"[pick(2)];

	for (unsigned int count = 1 + pick(pick(4) ? 4 : 20); count; count--)
		emit("\e[L%c", direction);
}

static void line_mode(void)
{
	one_line = y % 2 == 0 && !pick(3);
	emit(one_line ? "\e[Ln" : "\e[LN");
}

/* Mainline keeps its position over \e[LI, so a home follows. */
static void reset(void)
{
	emit("\e[LI\e[H");
	x = 0;
	y = 0;
	one_line = rows == 1;
}

static void generate(void)
{
	static void (*const steps[])(void) = {
		text, text, text, text, text, newline, newline, carriage_return, home, back, back,
		forward, go_to, go_to, go_to, malformed, glyph, letter, letter, letter, line_mode,
		marquee,
	};

	length = 0;
	reset();
	for (unsigned int i = 0; i < STEPS; i++)
		(pick(200) ? steps[pick(ARRAY_SIZE(steps))] : reset)();
}

/* Compare only the glyphs that a cell shows: after \e[LI, our driver may reuse the other slots. */
static bool glyphs_differ(const struct sim_view *theirs, const struct sim_view *ours)
{
	for (unsigned int i = 0; i < rows * columns; i++) {
		const u8 *dots = view_glyph(ours, i / columns, i % columns);

		if (dots && memcmp(dots, view_glyph(theirs, i / columns, i % columns), 8))
			return true;
	}

	return false;
}

static const char *difference(const struct sim_view *theirs, const struct sim_view *ours)
{
	if (memcmp(theirs->codes, ours->codes, sizeof(ours->codes)))
		return "glass";
	if (glyphs_differ(theirs, ours))
		return "glyphs";
	if (theirs->display != ours->display || theirs->cursor != ours->cursor ||
	    theirs->blink != ours->blink || theirs->two_lines != ours->two_lines ||
	    theirs->tall != ours->tall)
		return "modes";
	if ((ours->cursor || ours->blink) && (theirs->cursor_row != ours->cursor_row ||
					      theirs->cursor_column != ours->cursor_column))
		return "cursor";

	return theirs->light != ours->light ? "backlight" : NULL;
}

static void report(const char *what, size_t sent, const struct sim_view views[2])
{
	for (size_t i = 0; i < sent; i++)
		printf(isprint(program[i]) ? "%c" : "\\%03o", (u8)program[i]);

	putchar('\n');
	for (int i = 0; i < 2; i++)
		print_picture(stdout, &views[i], false);
	errx(1, "after that, mainline's panel and ours differ in their %s", what);
}

static void set_refresh_period(const char *ms)
{
	int fd = open_node("/sys/class/misc/lcd1/refresh_period_ms", O_WRONLY);

	write_text(fd, ms);
	close(fd);
}

/* Shift our controller or change one of its cells, as noise would, and let one refresh run. */
static void garble_and_refresh(const char *rig)
{
	sleep_ms(10);
	if (pick(2))
		rig_set(rig, "control", "instruction %u", pick(2) ? 0x18 : 0x1c);
	else
		rig_set(rig, "control", "ddram %u %u", pick(2) * 0x40 + pick(40), 'a' + pick(26));
	set_refresh_period("1000");
	sleep_ms(1500);
	set_refresh_period("0");
	sleep_ms(100);
}

static void play(const char *const rigs[2], const int fds[2])
{
	for (size_t sent = 0; sent < length;) {
		size_t count = min(1 + pick(pick(2) ? 8 : 60), length - sent);
		struct sim_view views[2];
		const char *what;

		for (int i = 0; i < 2; i++)
			write_all(fds[i], program + sent, count);
		sent += count;

		/*
		 * Skip half of the comparisons, so that deferred blanks carry over to the next
		 * write.
		 */
		if (sent < length && (pick(2) || program[sent - 1] == '\r'))
			continue;

		check(!fsync(fds[1]));
		if (!pick(20))
			garble_and_refresh(rigs[1]);
		for (int i = 0; i < 2; i++)
			rig_look(rigs[i], &views[i]);
		what = difference(&views[0], &views[1]);
		if (what)
			report(what, sent, views);
	}
}

int main(int argc, char **argv)
{
	const char *rigs[2];
	struct sim_view view;
	int fds[2];

	check(argc == 8);
	for (int i = 0; i < 2; i++) {
		rigs[i] = argv[1 + 2 * i];
		fds[i] = open_node(argv[2 + 2 * i], O_WRONLY);
	}
	rig_look(rigs[0], &view);
	columns = view.columns;
	rows = view.rows;
	buffer_width = atoi(argv[5]);

	/* Neither the glyphs nor the backlight start out the same. */
	emit("\e[L+");
	for (unsigned int slot = 0; slot < 8; slot++)
		define_glyph(slot, 16);
	for (int i = 0; i < 2; i++)
		write_all(fds[i], program, length);

	srandom(atoi(argv[7]));
	for (int count = atoi(argv[6]); count; count--) {
		generate();
		play(rigs, fds);

		length = 0;
		emit("\f%c\1\2\3\4\5\6\7", 0);
		play(rigs, fds);
	}

	return 0;
}
