// SPDX-License-Identifier: GPL-2.0-only
/*
 * Time a job: bench RIG NODE JOB
 * Prints its mean time and CPU time in ns, and its bytes on the wire. The job "busy" prints the
 * mean and the worst time of a frame, in ns, with no pause between frames and a busy CPU.
 */

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "rig.h"

#define ROUNDS			4
#define BUSY_FRAMES		100
#define BUSY_TASKS		4
#define FLOOD_WRITE		65536

static char text[FLOOD_WRITE + 1];
static struct sim_view glass;

/* @changing is a mask of the cells that differ from one round to the next. */
static void screenful(const char *start, int round, u64 changing)
{
	char *next = stpcpy(text, start);

	for (int i = 0; i < glass.rows * glass.columns; i++) {
		if (i && i % glass.columns == 0)
			*next++ = '\n';
		*next++ = 'A' + (i + (changing >> i % 64 & 1 ? round : 0)) % 26;
	}
	*next = 0;
}

static void frame(int round)
{
	screenful("\e[H", round, ~0ULL);
}

static void tick(int round)
{
	screenful("\f", round, 1ULL << 37);
}

static void alternate(int round)
{
	screenful("\e[H", round, 0x5555);
}

static void character(int round)
{
	sprintf(text, round ? "%d" : "\e[H%d", round);
}

static void glyph(int round)
{
	sprintf(text, "\e[LG0%016llx;", 0x0101010101010101ULL * round);
}

static void marquee(int round)
{
	stpcpy(text, round ? "\e[LL" : "\e[H");
}

static void varied_text(int round)
{
	static const char *const words[] = {
		"load ", "0.42 ", "Привет ", "21°C ", "\e[1m", "żółć ", "eth0 ",
		"\n", "\n",
	};
	char *next = text;

	srandom(round);
	while (next < text + FLOOD_WRITE - 16)
		next = stpcpy(next, words[pick(ARRAY_SIZE(words))]);
	memset(next, ' ', text + FLOOD_WRITE - next);
}

/*
 * A job times a write of the text that @make generates. Without @make, it first writes @before, or
 * a full screen if that is NULL, and then times a write of @text.
 */
static const struct job {
	const char *name;
	void (*make)(int round);
	const char *before, *text;
	int flags, mean_of, total_of;
	bool closes;
} jobs[] = {
	{ "frame", .make = frame },
	{ "tick", .make = tick },
	{ "alternate", .make = alternate },
	{ "character", .make = character },
	{ "glyph", .make = glyph },
	{ "nonblock", .make = frame, .flags = O_NONBLOCK },
	{ "clear", .text = "\f", .closes = true },
	{ "clear-ok", .text = "\fOK", .closes = true },
	{ "move", .before = "\e[LC\e[H", .text = "\e[Lx5y2;" },
	{ "erase", .before = "\e[H0123456789abcdef\r", .text = "\e[Lk" },
	{ "shift", .text = "\e[LL" },
	{ "marquee", .make = marquee, .mean_of = 80 },
	{ "flood", .make = varied_text, .total_of = 16 },
	{ "flood10", .make = varied_text, .total_of = 160 },
};

static u64 own_cpu_ns(void)
{
	struct timespec used;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);

	return used.tv_sec * 1000 * MS + used.tv_nsec;
}

/* All other tasks together, among them the driver's worker. */
static u64 others_cpu_ns(void)
{
	u64 total = 0, ns;
	glob_t found;

	check(!glob("/proc/[0-9]*/schedstat", 0, NULL, &found));
	for (char **path = found.gl_pathv; *path; path++) {
		FILE *file = fopen(*path, "r");

		if (file && atoi(*path + strlen("/proc/")) != getpid() &&
		    fscanf(file, "%llu", &ns) == 1)
			total += ns;
		if (file)
			fclose(file);
	}
	globfree(&found);

	return total;
}

static void prepare(const struct job *job, int fd, int round)
{
	if (job->make) {
		job->make(round);
	} else {
		screenful("\f", 0, 0);
		write_text(fd, job->before ?: text);
		stpcpy(text, job->text);
	}

	/* Start each round at a different phase of the 4 ms timer tick. */
	usleep(25000 + round * 4000 / ROUNDS % 4000);
}

static void time_frames_beside_busy_tasks(const char *rig, const char *node)
{
	int fd = open_node(node, O_WRONLY);
	u64 total = 0, worst = 0;

	screenful("\f", 0, 0);
	write_text(fd, text);
	for (int i = 0; i < BUSY_TASKS; i++)
		start_busy_task();

	for (int round = 1; round <= BUSY_FRAMES; round++) {
		u64 start, took;

		frame(round);
		start = now_ns();
		write_text(fd, text);
		took = now_ns() - start;
		total += took;
		worst = max(worst, took);
	}
	check(!rig_get(rig, "breaches"));
	printf("%llu %llu\n", total / BUSY_FRAMES, worst);
}

int main(int argc, char **argv)
{
	const struct job *job = jobs;
	u64 time = 0, cpu = 0, bytes = 0;
	int rounds, fd;

	check(argc == 4);
	rig_look(argv[1], &glass);
	if (!strcmp(argv[3], "busy")) {
		time_frames_beside_busy_tasks(argv[1], argv[2]);
		return 0;
	}

	while (strcmp(job->name, argv[3]))
		check(++job < jobs + ARRAY_SIZE(jobs));

	rounds = job->total_of ?: job->mean_of ?: ROUNDS;
	fd = open_node(argv[2], O_WRONLY | job->flags);
	screenful("\f", 0, 0);
	write_text(fd, text);
	if (job->make) {
		job->make(0);
		write_text(fd, text);
	}

	for (int round = 1; round <= rounds; round++) {
		u64 start, end;

		prepare(job, fd, round);
		rig_set(argv[1], "control", "forget");

		cpu -= others_cpu_ns();
		cpu -= own_cpu_ns();
		start = now_ns();
		write_text(fd, text);
		if (job->closes)
			close(fd);
		end = now_ns();
		cpu += own_cpu_ns();

		/*
		 * Time a non-blocking write until it returns, and any other until the controller
		 * has also finished its last instruction.
		 */
		if (job->flags)
			check(!fsync(fd));
		else
			end = max(end, rig_get(argv[1], "ready_ns"));
		time += end - start;
		cpu += others_cpu_ns();
		bytes += rig_get(argv[1], "wire_bytes") ?: rig_get(argv[1], "bytes");
		check(!rig_get(argv[1], "breaches"));

		if (job->closes)
			fd = open_node(argv[2], O_WRONLY);
	}

	if (job->total_of)
		rounds = 1;
	printf("%llu %llu %llu\n", time / rounds, cpu / rounds, bytes / rounds);

	return 0;
}
