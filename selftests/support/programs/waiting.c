// SPDX-License-Identifier: GPL-2.0-only
/* Who waits for the bus, and who does not: waiting CASE RIG NODE, on a 16x4 on I2C. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <sys/epoll.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cases.h"

/* Far less than the second that a hung transfer takes, even under KASAN. */
#define AT_ONCE			(200 * MS)
#define WRITERS			30

static ssize_t write_frame(int fd, char letter)
{
	char text[3 + 4 * 17] = "\e[H";

	memset(text + 3, letter, sizeof(text) - 3);
	for (int row = 1; row <= 4; row++)
		text[2 + row * 17] = '\n';

	return write(fd, text, sizeof(text));
}

static bool shows_frame(char letter)
{
	struct sim_view view;

	rig_look(rig, &view);

	return view.codes[0][0] == letter && view.codes[3][15] == letter;
}

static int poll_now(int fd)
{
	struct pollfd request = { .fd = fd, .events = POLLOUT };

	check(poll(&request, 1, 0) >= 0);

	return request.revents;
}

static void frames_are_merged(void)
{
	int fd = open_node(node, O_WRONLY | O_NONBLOCK);

	check(!fsync(fd));
	rig_set(rig, "control", "forget");
	for (char letter = 'A'; letter <= 'Z'; letter++)
		check(write_frame(fd, letter) > 0);
	check(!shows_frame('Z'));
	check(!fsync(fd) && shows_frame('Z'));
	check(rig_get(rig, "changes") <= 3 * 64);

	check(write_frame(fd, 'a') > 0 && write_frame(fd, 'b') > 0);
	check(!close(fd) && shows_frame('b'));
}

static void an_exit_waits_for_the_glass(void)
{
	if (!fork())
		_exit(write_frame(open_node(node, O_WRONLY | O_NONBLOCK), 'E') < 0);

	wait(NULL);
	check(shows_frame('E'));
}

static void poll_follows_the_glass(void)
{
	int fd = open_node(node, O_WRONLY | O_NONBLOCK), epoll = epoll_create1(0);
	struct epoll_event event = { .events = EPOLLOUT };

	check(!fsync(fd) && poll_now(fd) == POLLOUT);
	check(!epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &event));
	check(write_frame(fd, 'A') > 0 && poll_now(fd) == 0);
	check(epoll_wait(epoll, &event, 1, 1000) == 1 && event.events == EPOLLOUT);
	check(shows_frame('A'));
}

static void a_busy_writer_does_not_starve_poll(void)
{
	int fd = open_node(node, O_WRONLY | O_NONBLOCK);
	int busy = open_node(node, O_WRONLY | O_NONBLOCK);
	char letter = 'A';

	check(write_frame(fd, 'a') > 0);
	do {
		check(letter <= 'Z' && write_frame(busy, letter++) > 0);
		sleep_ms(10);
		check(write_frame(busy, '-') > 0);
	} while (!poll_now(fd));
	check(!poll_now(busy));
}

/*
 * The timer has already passed the deferred blanks to the worker, so none is pending at close().
 * close() must still wait until they are on the panel.
 */
static void close_waits_for_late_blanks(void)
{
	int fd = open_node(node, O_WRONLY);
	struct sim_view view;

	write_frame(fd, 'A');
	/* With one cell that stays, the rest is blanked cell by cell and not by a Clear. */
	write_text(fd, "\fA");
	do {
		sleep_ms(1);
		rig_look(rig, &view);
	} while (view.codes[0][1] != ' ');

	check(view.codes[3][15] == 'A' && !close(fd));
	rig_look(rig, &view);
	check(view.codes[3][15] == ' ');
}

static void errors_reach_a_non_blocking_writer(void)
{
	int fd = open_node(node, O_WRONLY | O_NONBLOCK);

	check(!fsync(fd));
	rig_set(rig, "silent", "1");
	check(write_frame(fd, 'A') > 0);
	check(fsync(fd) < 0 && errno == ENXIO);
	check(poll_now(fd) == POLLERR);
	check(write_frame(fd, 'B') < 0 && errno == ENXIO);

	rig_set(rig, "silent", "0");
	sleep_ms(1500);
	check(poll_now(fd) == POLLOUT && shows_frame('B'));
}

/* Half of the writers block in write(). The others block in close(), or close on being killed. */
static void killed_writers_die_at_once(void)
{
	pid_t writers[WRITERS];
	u64 start;

	rig_set(rig, "hang_ms", "20000");
	for (int i = 0; i < WRITERS; i++) {
		writers[i] = fork();
		if (!writers[i]) {
			int fd = open_node(node, O_WRONLY | (i % 2 ? O_NONBLOCK : 0));

			write_text(fd, "\fx");
			if (i % 4 == 1)
				pause();
			_exit(close(fd));
		}
	}
	sleep_ms(3000);

	for (int i = 0; i < WRITERS; i++) {
		int status;

		start = now_ns();
		kill(writers[i], SIGKILL);
		check(waitpid(writers[i], &status, 0) > 0 && WIFSIGNALED(status));
		check(now_ns() - start < AT_ONCE / 4);
	}
	rig_set(rig, "hang_ms", "0");
}

static void do_nothing(int signal)
{
	(void)signal;
}

/* The bus hangs. Neither a signal that is caught nor a suspend may hide that from fsync(). */
static void fsync_outlasts_a_suspend(void)
{
	signal(SIGALRM, do_nothing);
	ualarm(100000, 0);
	check(fsync(open_node(node, O_WRONLY)) < 0 && errno == ETIMEDOUT);
}

/* The misc core holds one lock for every open, so a slow one would stall all devices. */
static void open_and_read_do_not_wait(void)
{
	char text[4 * 17];
	u64 start;

	rig_set(rig, "hang_ms", "1000");
	while (!rig_get(rig, "failures"))
		sleep_ms(10);

	start = now_ns();
	check(read(open_node(node, O_RDWR), text, sizeof(text)) == sizeof(text));
	check(now_ns() - start < AT_ONCE);
	rig_set(rig, "hang_ms", "0");
}

static void keep_busy(int niceness, int fd)
{
	static char long_write[4096];

	if (fork())
		return;

	alarm(20);
	check(nice(niceness) == niceness);
	/* Parsing this much keeps the screen locked for a while. */
	memset(long_write, '\b', sizeof(long_write));
	for (unsigned int round = 0;; round++) {
		if (fd >= 0) {
			write_all(fd, long_write, sizeof(long_write));
			write_frame(fd, 'A' + round % 26);
		}
	}
}

/* As "chrt -f -p" does. A @task of 0 is this one. */
static void make_real_time(pid_t task, int priority)
{
	check(!sched_setscheduler(task, SCHED_FIFO, &(struct sched_param) { priority }));
}

static void write_in_real_time(void)
{
	make_real_time(0, 50);
	write_frame(open_node(node, O_WRONLY), 'z');
}

/* The variable WORKER has the id of the display's thread. */
static void real_time_waits_for_one_frame(void)
{
	const char *worker = getenv("WORKER");
	int fd = open_node(node, O_WRONLY);
	u64 start, frame_ns, longest = 0;

	check(worker);
	make_real_time(atoi(worker), 10);
	check(!fsync(fd));
	start = now_ns();
	write_frame(fd, 'z');
	frame_ns = now_ns() - start;

	check(!setpgid(0, 0));
	keep_busy(19, fd);
	sleep_ms(100);
	for (int i = 0; i < 4; i++)
		keep_busy(0, -1);
	make_real_time(0, 50);

	for (int i = 0; i < 100; i++) {
		usleep(pick(20000));
		start = now_ns();
		write_text(fd, i % 2 ? "\r1" : "\r2");
		longest = max(longest, now_ns() - start);
	}

	signal(SIGTERM, SIG_IGN);
	kill(0, SIGTERM);
	while (wait(NULL) > 0)
		;

	/*
	 * A write may wait for the frame being sent, and then for its own update, which may include
	 * the other writer's next frame.
	 */
	printf("%llu us at most, where a frame takes %llu\n", longest / 1000, frame_ns / 1000);
	check(longest < frame_ns * 5 / 2);
}

const struct test_case cases[] = {
	TEST_CASE(frames_are_merged),
	TEST_CASE(an_exit_waits_for_the_glass),
	TEST_CASE(poll_follows_the_glass),
	TEST_CASE(a_busy_writer_does_not_starve_poll),
	TEST_CASE(close_waits_for_late_blanks),
	TEST_CASE(errors_reach_a_non_blocking_writer),
	TEST_CASE(killed_writers_die_at_once),
	TEST_CASE(fsync_outlasts_a_suspend),
	TEST_CASE(open_and_read_do_not_wait),
	TEST_CASE(write_in_real_time),
	TEST_CASE(real_time_waits_for_one_frame),
	{ }
};
