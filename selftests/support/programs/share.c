// SPDX-License-Identifier: GPL-2.0-only
/* Users of the device node who would take all of the memory, or all of the CPU. */

#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cases.h"

/* At 4 KiB each, these take more than twice the memory that the test allows. */
#define FILES			30000
/* The scheduler favours a task that has just started, so work is measured after this time. */
#define WARM_UP_MS		150
#define MEASURE_MS		900
/* A flood keeps the writer and the driver's thread busy. */
#define TASKS_OF_A_FLOOD	2

static void open_without_end(void)
{
	check(!setrlimit(RLIMIT_NOFILE, &(struct rlimit) { 2 * FILES, 2 * FILES }));
	for (int i = 0; i < FILES; i++)
		open_node(node, O_RDONLY);
}

static sig_atomic_t time_is_up;

static void end_time(int signal)
{
	(void)signal;
	time_is_up = true;
}

/* Count work, and not CPU time, which would include the interrupts that the driver causes. */
static u64 work_for(unsigned int ms)
{
	u64 start = now_ns(), rounds = 0;

	time_is_up = false;
	signal(SIGALRM, end_time);
	ualarm(ms * 1000, 0);
	while (!__atomic_load_n(&time_is_up, __ATOMIC_RELAXED))
		rounds++;

	return rounds * MS / (now_ns() - start);
}

/* Each frame changes every cell of a 16x4, and follows @count copies of the byte @filler. */
static void write_frame(int fd, const char *start, char filler, size_t count)
{
	static char text[4096], letter;
	char *next = stpcpy((char *)memset(text, filler, count) + count, start);

	letter = (letter + 1) % 26;
	for (int row = 0; row < 4; row++)
		next = stpcpy((char *)memset(next, 'A' + letter, 16) + 16, "\n");
	write_all(fd, text, next - text);
}

static void start_flood(const char *path, int flags, const char *start, char filler, size_t count)
{
	int fd = open_node(path, O_WRONLY | flags);

	if (fork())
		return;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (;;)
		write_frame(fd, start, filler, count);
}

/* The work that this task gets done beside so many ordinary busy tasks. */
static u64 work_beside_tasks(size_t count)
{
	pid_t tasks[count];
	u64 work;

	for (size_t i = 0; i < count; i++)
		tasks[i] = start_busy_task();
	work_for(WARM_UP_MS);
	work = work_for(MEASURE_MS);
	for (size_t i = 0; i < count; i++)
		check(!kill(tasks[i], SIGKILL) && waitpid(tasks[i], NULL, 0) > 0);

	return work;
}

/* Beside the floods, this task must get @fair work done, less a tenth for the time slices. */
static void check_share(u64 fair)
{
	u64 beside, frames;

	work_for(WARM_UP_MS);
	rig_set(rig, "control", "forget");
	beside = work_for(MEASURE_MS);
	frames = rig_get(rig, "changes") / 64;
	printf("the busy task got %llu %% of its fair share, and %llu frames were drawn in %u ms\n",
	       100 * beside / fair, frames, MEASURE_MS);
	check(100 * beside / fair >= 90);
	check(frames);
}

static void work_beside_a_flood(int flags, const char *start, char filler, size_t count)
{
	u64 fair = work_beside_tasks(TASKS_OF_A_FLOOD);

	start_flood(node, flags, start, filler, count);
	check_share(fair);
}

static void floods_on_every_display(void)
{
	glob_t nodes;
	u64 fair;

	check(!glob("/dev/lcd*", 0, NULL, &nodes));
	fair = work_beside_tasks(TASKS_OF_A_FLOOD * nodes.gl_pathc);
	for (size_t i = 0; i < nodes.gl_pathc; i++)
		start_flood(nodes.gl_pathv[i], 0, "\e[H", 0, 0);
	check_share(fair);
}

static void non_blocking_frames(void)
{
	work_beside_a_flood(O_NONBLOCK, "\e[H", 0, 0);
}

static void blocking_frames(void)
{
	work_beside_a_flood(0, "\e[H", 0, 0);
}

static void clears(void)
{
	work_beside_a_flood(O_NONBLOCK, "\f", 0, 0);
}

static void resets(void)
{
	work_beside_a_flood(O_NONBLOCK, "\e[LI", 0, 0);
}

/* This writer nearly always holds the lock, for which the driver's thread then waits. */
static void slow_parsing(void)
{
	work_beside_a_flood(O_NONBLOCK, "", '\f', 500);
}

/* With no other task to run, the driver must draw as fast as it can. */
static void frames_on_an_idle_machine(void)
{
	int fd = open_node(node, O_WRONLY);
	u64 start, first, mean;

	write_frame(fd, "\e[H", 0, 0);
	sleep_ms(1000);
	start = now_ns();
	write_frame(fd, "\e[H", 0, 0);
	first = now_ns() - start;
	for (int i = 1; i < 100; i++)
		write_frame(fd, "\e[H", 0, 0);
	mean = (now_ns() - start) / 100;
	printf("one frame took %llu us, and each of 100 took %llu\n", first / 1000, mean / 1000);
	check(mean < first * 21 / 20);
}

const struct test_case cases[] = {
	TEST_CASE(open_without_end),
	TEST_CASE(non_blocking_frames),
	TEST_CASE(blocking_frames),
	TEST_CASE(clears),
	TEST_CASE(resets),
	TEST_CASE(floods_on_every_display),
	TEST_CASE(slow_parsing),
	TEST_CASE(frames_on_an_idle_machine),
	{ }
};
