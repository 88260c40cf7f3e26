// SPDX-License-Identifier: GPL-2.0-only
/* Writers that compete, or that flood: writers CASE RIG NODE, on a 16x4. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cases.h"

#define WRITERS			8
#define ROUNDS			12
#define FLOOD			(32 << 20)

/* Pad each row with no-op escapes to nearly 4096 bytes, the longest write that is atomic. */
static void write_rows(int fd, char letter)
{
	for (int round = 0; round < ROUNDS; round++) {
		char text[4096];
		int length = sprintf(text, "\e[Lx0y%d;", (letter + round) % 4);

		for (int column = 0; column < 16; column++)
			length += sprintf(text + length, "\e[%0251dm%c", 0, letter);
		write_all(fd, text, length);
	}
}

static void check_snapshot(void)
{
	int fd = open_node(node, O_RDONLY);
	char rows[4][17];

	check(read(fd, rows, sizeof(rows)) == sizeof(rows));
	for (int row = 0; row < 4; row++)
		if (memcmp(rows[row], rows[row] + 1, 15))
			errx(1, "a mixed row: %.16s", rows[row]);
	close(fd);
}

static void compete(bool sharing)
{
	int fd = open_node(node, O_WRONLY), status;
	struct sim_view view;

	/* The boot message would pass for a mixed row. */
	write_text(fd, "\f");
	for (int i = 0; i < WRITERS; i++) {
		if (!fork()) {
			write_rows(sharing ? fd : open_node(node, O_WRONLY), 'A' + i);
			exit(0);
		}
	}

	for (int left = WRITERS; left; sleep_ms(1)) {
		check_snapshot();
		if (waitpid(-1, &status, WNOHANG) > 0) {
			check(!status);
			left--;
		}
	}

	rig_look(rig, &view);
	for (int i = 0; i < 64; i++)
		check(isupper(view.codes[i / 16][0]) &&
		      view.codes[i / 16][i % 16] == view.codes[i / 16][0]);
}

static void own(void)
{
	compete(false);
}

static void shared(void)
{
	compete(true);
}

/* Each read() must give one whole screen, while another process reads the same open file. */
static void shared_reader(void)
{
	int out = open_node(node, O_WRONLY | O_NONBLOCK), fd = open_node(node, O_RDONLY), status;
	char text[4 * 17], screen[2][sizeof(text)];
	pid_t child = fork();

	for (int i = 0; i < sizeof(text); i++) {
		screen[0][i] = i % 17 == 16 ? '\n' : 'A';
		screen[1][i] = i % 17 == 16 ? '\n' : 'B';
	}
	for (int round = 0; round < 1000; round++) {
		/* A buffer that must be faulted in holds the read up in the middle of its copy. */
		char *pages = mmap(NULL, 2 * getpagesize(), PROT_READ | PROT_WRITE,
				   MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
		char *got = pages + getpagesize() - sizeof(text) / 2;

		write_all(out, screen[(round + !child) % 2], sizeof(text));
		check(pread(fd, got, sizeof(text), 0) == sizeof(text));
		check(!memcmp(got, screen[*got == 'B'], sizeof(text)));
		munmap(pages, 2 * getpagesize());
	}
	check(!child || (wait(&status) == child && !status));
}

static ssize_t flood(int fd)
{
	static char zeros[FLOOD];

	return write(fd, zeros, FLOOD);
}

static void ignore(int signal)
{
	(void)signal;
}

static void short_count(void)
{
	struct itimerval soon = { .it_value.tv_usec = 20000, .it_interval.tv_usec = 20000 };
	int fd = open_node(node, O_WRONLY);
	ssize_t count;

	signal(SIGALRM, ignore);
	check(!setitimer(ITIMER_REAL, &soon, NULL));
	count = flood(fd);
	check(count > 0 && count < FLOOD);
}

/* Ten writes get through while a single long one is under way. */
static void no_starving(void)
{
	int fd = open_node(node, O_WRONLY);
	pid_t flooder = fork();

	if (!flooder)
		exit(flood(fd) < 0);

	sleep_ms(20);
	for (int i = 0; i < 10; i++)
		write_text(fd, "\rstill here");
	check(!waitpid(flooder, NULL, WNOHANG));
	kill(flooder, SIGKILL);
	wait(NULL);
}

/* The caller takes the display away meanwhile. */
static void until_gone(void)
{
	int fd = open_node(node, O_RDWR);
	struct pollfd hang_up = { .fd = fd };
	char text[32];

	puts("open");
	fflush(stdout);
	while (write(fd, text, sprintf(text, "\f%u", pick(RAND_MAX))) > 0)
		;
	check(errno == ENODEV);
	check(read(fd, text, 1) < 0 && errno == ENODEV);
	check(fsync(fd) < 0 && errno == ENODEV);
	check(poll(&hang_up, 1, 0) == 1 && hang_up.revents & POLLHUP);
	check(!close(fd));
}

const struct test_case cases[] = {
	TEST_CASE(own),
	TEST_CASE(shared),
	TEST_CASE(shared_reader),
	TEST_CASE(short_count),
	TEST_CASE(no_starving),
	TEST_CASE(until_gone),
	{ }
};
