// SPDX-License-Identifier: GPL-2.0-only
/* Harm a panel at random, and see it heal: campaign RIG NODE COUNT SEED FAULT... */

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "charmap.h"
#include "rig.h"

#define DEADLINE_MS		10000
#define POLL_MS			500
/* No ROM code shows this one, so the driver draws it. */
#define DRAWN			'\\'

static const char *rig, *node;
static struct sim_view wanted;
static int fd;

/* Text, a user's glyph, a drawn one, a cursor and a backlight, all at random. */
static bool write_frame(void)
{
	char frame[256], *next = frame;

	next += sprintf(next, "\e[LG0");
	for (int i = 0; i < 8; i++) {
		wanted.cgram[i] = pick(32);
		next += sprintf(next, "%02x", wanted.cgram[i]);
	}
	next += sprintf(next, ";\e[H");

	for (int row = 0; row < wanted.rows; row++) {
		for (int column = 0; column < wanted.columns; column++) {
			wanted.codes[row][column] = pick(8) ? 'A' + pick(26) : pick(2) * DRAWN;
			*next++ = wanted.codes[row][column];
		}
		*next++ = '\n';
	}

	wanted.cursor = pick(2);
	wanted.light = pick(2);
	wanted.cursor_row = pick(wanted.rows);
	wanted.cursor_column = pick(wanted.columns);
	next += sprintf(next, "\e[L%c\e[L%c\e[Lx%dy%d;", "cC"[wanted.cursor], "-+"[wanted.light],
			wanted.cursor_column, wanted.cursor_row);

	return write(fd, frame, next - frame) == next - frame;
}

static u64 traffic(void)
{
	return rig_get(rig, "pulses") + rig_get(rig, "bytes");
}

/* A read draws nothing, but waits for a refresh to end. One may begin after it. */
static void look_between_refreshes(struct sim_view *view)
{
	int reader = open_node(node, O_RDONLY);
	u64 before;
	char byte;

	do {
		before = traffic();
		check(read(reader, &byte, 1) == 1);
		rig_look(rig, view);
	} while (traffic() != before);
	close(reader);
}

static bool is_right(void)
{
	struct sim_view view;

	look_between_refreshes(&view);
	for (int row = 0; row < view.rows; row++) {
		for (int column = 0; column < view.columns; column++) {
			const u8 *dots = view_glyph(&view, row, column);
			u16 code = wanted.codes[row][column];

			if (code == DRAWN ? !dots || memcmp(dots, wh_font_glyph(DRAWN), 8) :
					    view.codes[row][column] != code)
				return false;
		}
	}

	if (view.cursor && (view.cursor_row != wanted.cursor_row ||
			    view.cursor_column != wanted.cursor_column))
		return false;

	return !memcmp(view.cgram, wanted.cgram, 8) && view.cursor == wanted.cursor &&
	       view.light == wanted.light && view.display && !view.blink && view.two_lines &&
	       !view.tall && view.increment && !view.shift_on_write && !view.shift &&
	       !view.half_byte && view.eight_bits == wanted.eight_bits;
}

/* The fault falls in a frame, or now and then in the refresh after it. */
static void harm_in_flight(const char *countdown)
{
	const char *events = strcmp(countdown, "cut") ? "pulses" : "wire_bytes";

	rig_set(rig, countdown, "%u", 1 + pick(rig_get(rig, events) * 5 / 4));
	write_frame();
	while (rig_get(rig, countdown))
		sleep_ms(POLL_MS);
}

static void harm(const char *fault)
{
	if (!strcmp(fault, "stray_pulse") || !strcmp(fault, "lost_pulse") || !strcmp(fault, "cut"))
		harm_in_flight(fault);
	else if (!strcmp(fault, "instruction"))
		rig_set(rig, "control", "instruction %u", pick(256) >> pick(8));
	else if (!strcmp(fault, "power"))
		rig_set(rig, "control", "power 1");
	else
		rig_set(rig, "control", "%s %u %u", fault, pick(128), pick(256));
}

int main(int argc, char **argv)
{
	int count, harmful = 0;

	check(argc > 5);
	rig = argv[1];
	node = argv[2];
	count = atoi(argv[3]);
	srandom(atoi(argv[4]));
	fd = open_node(node, O_WRONLY);
	rig_look(rig, &wanted);

	for (int i = 0; i < count; i++) {
		const char *fault = argv[5 + pick(argc - 5)];

		check(write_frame() && is_right());
		check(!rig_get(rig, "breaches"));

		harm(fault);
		harmful += !is_right();
		/* Half of the time a program goes on writing to the harmed panel. */
		if (pick(2))
			write_frame();
		sleep_ms(DEADLINE_MS - POLL_MS);
		if (!is_right())
			errx(1, "fault %d, %s, was not healed", i, fault);
		rig_set(rig, "control", "forget");
	}

	printf("%d faults, of which %d left the panel wrong for a while\n", count, harmful);
	check(harmful);

	return 0;
}
