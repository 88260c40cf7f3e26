// SPDX-License-Identifier: GPL-2.0-only
/* Inject random faults and check that the panel recovers: campaign RIG NODE COUNT SEED FAULT... */

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "rig.h"

#define DEADLINE_MS		10000
#define POLL_MS			500
/* Longer than any pause within a refresh, which is an OLED's half second. */
#define QUIET_MS		600
/*
 * Extra tries for a kind of fault that has had no effect yet. If it still has none, the injection
 * is not working and the test fails.
 */
#define EXTRA_TRIES		50
/* A character that the ROM lacks, so that the driver draws it in CGRAM. */
#define DRAWN			'\\'
#define DRAWN_DOTS		"\x00\x10\x08\x04\x02\x01\x00"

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
	return rig_get(rig, "pulses") + rig_get(rig, "bytes") + rig_get(rig, "wire_bytes");
}

/* A refresh passes through states that are wrong, so wait for a quiet bus. */
static void look_between_refreshes(struct sim_view *view)
{
	u64 before;

	do {
		before = traffic();
		sleep_ms(QUIET_MS);
		rig_look(rig, view);
	} while (traffic() != before);
}

static bool is_right(void)
{
	struct sim_view view;

	look_between_refreshes(&view);
	for (int row = 0; row < view.rows; row++) {
		for (int column = 0; column < view.columns; column++) {
			const u8 *dots = view_glyph(&view, row, column);
			u16 code = wanted.codes[row][column];

			if (code == DRAWN ? !dots || memcmp(dots, DRAWN_DOTS, 8) :
					    view.codes[row][column] != code)
				return false;
		}
	}

	if (view.cursor && (view.cursor_row != wanted.cursor_row ||
			    view.cursor_column != wanted.cursor_column))
		return false;

	if (view.halves && memcmp(view.cgram + 64, wanted.cgram, 8))
		return false;

	return !memcmp(view.cgram, wanted.cgram, 8) && view.font == wanted.font &&
	       view.contrast == wanted.contrast && view.cursor == wanted.cursor &&
	       view.light == wanted.light && view.display && !view.blink && view.two_lines &&
	       !view.tall && view.increment && !view.shift_on_write && !view.shift &&
	       !view.half_byte && view.eight_bits == wanted.eight_bits;
}

/* Arm a fault for a random pulse or byte of the next frame, or sometimes of the next refresh. */
static void harm_in_flight(const char *countdown, const char *events)
{
	rig_set(rig, countdown, "%u", 1 + pick(rig_get(rig, events) * 5 / 4));
	write_frame();
	while (rig_get(rig, countdown))
		sleep_ms(POLL_MS);
}

static void harm_a_pulse(const char *name)
{
	harm_in_flight(name, "pulses");
}

static void harm_a_byte(const char *name)
{
	harm_in_flight(strstr(name, "cut"), "wire_bytes");
}

static void run_an_instruction(const char *name)
{
	rig_set(rig, "control", "%s %u", name, pick(256) >> pick(8));
}

static void cycle_the_power(const char *name)
{
	rig_set(rig, "control", "%s 1", name);
}

static void change_ram(const char *name)
{
	rig_set(rig, "control", "%s %u %u", name, pick(128), pick(256));
}

/*
 * A controller that has lost nibble sync runs other instructions than were sent, which can break
 * these rules.
 */
#define OUT_OF_STEP		"busy address settling function"
#define ANY_PIN			" select-setup select-hold data-hold"

/* Each kind of fault, and the rules that a driver cannot help breaking until it is healed. */
static struct fault {
	const char *name;
	void (*inject)(const char *name);
	const char *excuses;
	int tried, harmful;
} faults[] = {
	{ .name = "stray_pulse", harm_a_pulse, OUT_OF_STEP },
	{ .name = "lost_pulse", harm_a_pulse, OUT_OF_STEP },
	{ .name = "cut", harm_a_byte, "" },
	{ .name = "unreported_cut", harm_a_byte, OUT_OF_STEP ANY_PIN },
	{ .name = "instruction", run_an_instruction, OUT_OF_STEP " framing overdrive" },
	/* An expander comes back with every pin high, and the driver is not told. */
	{ .name = "power", cycle_the_power, OUT_OF_STEP ANY_PIN },
	{ .name = "ddram", change_ram, "" },
	{ .name = "cgram", change_ram, "" },
};

static struct fault *find_fault(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		if (!strcmp(faults[i].name, name))
			return &faults[i];

	errx(2, "no fault '%s'", name);
}

static u64 errors_noticed(void)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/class/misc%s/bus_errors", strrchr(node, '/'));

	return read_number(open_node(path, O_RDONLY));
}

/* A fault did harm if the glass went wrong, or if the driver noticed it and tried again. */
static void try_fault(struct fault *fault)
{
	u64 errors = errors_noticed();

	check(write_frame() && is_right());
	check(!rig_get(rig, "breaches"));

	rig_set(rig, "harm_lower", "%d", fault->tried % 2);
	fault->inject(fault->name);
	fault->tried++;
	fault->harmful += !is_right() || errors_noticed() != errors;

	/* Half of the time a program goes on writing to the harmed panel. */
	if (pick(2))
		write_frame();
	sleep_ms(DEADLINE_MS - 2 * QUIET_MS);
	if (!is_right())
		errx(1, "%s number %d was not healed", fault->name, fault->tried);

	rig_forgive(rig, fault->excuses);
	if (rig_get(rig, "breaches"))
		errx(1, "%s number %d led to a breach", fault->name, fault->tried);
	rig_set(rig, "control", "forget");
}

int main(int argc, char **argv)
{
	check(argc > 5);
	rig = argv[1];
	node = argv[2];
	srandom(atoi(argv[4]));
	fd = open_node(node, O_WRONLY);
	check(!fsync(fd));
	rig_look(rig, &wanted);

	for (int i = 0; i < atoi(argv[3]); i++)
		try_fault(find_fault(argv[5 + i % (argc - 5)]));

	for (char **name = argv + 5; *name; name++) {
		struct fault *fault = find_fault(*name);

		for (int i = 0; i < EXTRA_TRIES && !fault->harmful; i++)
			try_fault(fault);
		printf("%s: %d of %d did harm\n", fault->name, fault->harmful, fault->tried);
		check(fault->harmful);
	}

	return 0;
}
