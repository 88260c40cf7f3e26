// SPDX-License-Identifier: GPL-2.0-only
/* Test the system calls that a shell script cannot make: calls CASE RIG NODE, on a 16x4. */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/uio.h>
#include <unistd.h>

#include "cases.h"

#define SNAPSHOT_LENGTH		(4 * 17)

static bool starts_with(const char *text)
{
	struct sim_view view;

	rig_look(rig, &view);
	for (int column = 0; text[column]; column++)
		if (view.codes[0][column] != (u8)text[column])
			return false;

	return true;
}

static void odd_calls(void)
{
	int fd = open_node(node, O_RDWR);
	struct winsize size;

	check(!ioctl(fd, TIOCGWINSZ, &size) && size.ws_row == 4 && size.ws_col == 16);
	check(ioctl(fd, TIOCGWINSZ, NULL) < 0 && errno == EFAULT);
	check(ioctl(fd, TIOCSWINSZ, &size) < 0 && errno == ENOTTY);
	check(!isatty(fd));
	check(pwrite(fd, "x\b", 2, 40) == 2);
	check(write(fd, "", 0) == 0);
	write_text(open_node(node, O_WRONLY | O_TRUNC | O_APPEND), "flags");
	check(starts_with("flags"));
}

static void bad_pointer(void)
{
	int fd = open_node(node, O_RDWR);
	long page = sysconf(_SC_PAGESIZE);
	char *pages = mmap(NULL, 2 * page, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	check(!mprotect(pages + page, page, PROT_NONE));
	check(write(fd, pages + page, 1) < 0 && errno == EFAULT);
	check(read(fd, pages + page, 1) < 0 && errno == EFAULT);

	/*
	 * The kernel copies from user space in groups, of 32 bytes on 32-bit ARM and 64 on arm64,
	 * and may drop a group that ends in a bad page. So the good part here is whole groups.
	 */
	memset(pages, '\r', page);
	memcpy(pages + page - 4, "good", 4);
	check(write(fd, pages + page - 64, 100) == 64);
	check(starts_with("good"));

	/* Again, with the bad page starting exactly where the driver starts to copy a new chunk. */
	memcpy(pages + page - 4, "page", 4);
	check(write(fd, pages, page + 1) == page);
	check(starts_with("page"));
}

static void one_update_a_write(void)
{
	int fd = open_node(node, O_RDWR);
	struct iovec parts[] = { { "first\r", 6 }, { "other\r", 6 }, { "last!", 5 } };

	check(!fsync(fd));
	rig_set(rig, "control", "forget");
	check(writev(fd, parts, ARRAY_SIZE(parts)) == 17);
	check(starts_with("last!") && rig_get(rig, "changes") == 5);
}

static void a_snapshot_lasts_until_the_next_read_from_the_start(void)
{
	int fd = open_node(node, O_RDWR);
	char text[2 * SNAPSHOT_LENGTH];

	write_text(fd, "before");
	check(read(fd, text, 3) == 3);
	write_text(fd, "\rafterwards");
	check(read(fd, text + 3, sizeof(text) - 3) == SNAPSHOT_LENGTH - 3);
	check(!memcmp(text, "before          ", 16) && text[16] == '\n');
	check(read(fd, text, 1) == 0);

	check(lseek(fd, -17, SEEK_END) == SNAPSHOT_LENGTH - 17);
	check(lseek(fd, 0, SEEK_SET) == 0);
	check(read(fd, text, sizeof(text)) == SNAPSHOT_LENGTH && !memcmp(text, "afterwards", 10));
}

/*
 * 0xdf is the degree sign in the ROM a00, but also starts the UTF-8 for U+07C0. At the end of a
 * write it must appear as a ROM code within 20 ms, and be replaced if a continuation byte follows.
 */
static void a_last_byte_is_shown_within_20ms(void)
{
	int fd = open_node(node, O_RDWR);

	for (int frame = 0; frame < 2; frame++) {
		write_text(fd, frame ? "\f22\337" : "\f21\337");
		sleep_ms(20);
		check(starts_with(frame ? "22\337" : "21\337"));
	}
	write_text(fd, "\200!");
	check(starts_with("22?!"));
}

static void blanks_wait_20ms_at_most(void)
{
	int fd = open_node(node, O_RDWR);

	write_text(fd, "old text");
	write_text(fd, "\fnew");
	check(starts_with("new text"));
	/* The last 4 ms are for the bus. */
	sleep_ms(24);
	check(starts_with("new     "));
}

static void erasing_does_not_postpone_blanks(void)
{
	int fd = open_node(node, O_RDWR);

	write_text(fd, "old text");
	write_text(fd, "\f");
	write_text(fd, "\e[1;6H123\e[J");
	check(starts_with("     123"));
}

static void fsync_draws_blanks(void)
{
	int fd = open_node(node, O_RDWR);

	write_text(fd, "old text");
	write_text(fd, "\f");
	check(!fsync(fd) && starts_with("        "));
}

static void ignore(int signal)
{
	(void)signal;
}

/* The simulator counts a breach for each wait that is cut short. */
static void signals_shorten_no_wait(void)
{
	int fd = open_node(node, O_RDWR);

	signal(SIGALRM, ignore);
	/* A reset takes 9 ms, most of it in sleeps. */
	for (int us = 500; us < 10000; us += 500) {
		ualarm(us, 0);
		write_text(fd, "\e[LIsignalled");
	}
	check(starts_with("signalled"));
}

const struct test_case cases[] = {
	TEST_CASE(odd_calls),
	TEST_CASE(bad_pointer),
	TEST_CASE(one_update_a_write),
	TEST_CASE(a_snapshot_lasts_until_the_next_read_from_the_start),
	TEST_CASE(a_last_byte_is_shown_within_20ms),
	TEST_CASE(blanks_wait_20ms_at_most),
	TEST_CASE(erasing_does_not_postpone_blanks),
	TEST_CASE(fsync_draws_blanks),
	TEST_CASE(signals_shorten_no_wait),
	{ }
};
