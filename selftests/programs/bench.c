// SPDX-License-Identifier: GPL-2.0-only
/*
 * Time a job on a 16x4: bench RIG NODE frame|tick|flood|flood10
 * Prints its mean time and CPU time in ns, and its bytes on the wire.
 */

#include <fcntl.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "rig.h"

#define FLOOD_WRITE		65536

static char text[FLOOD_WRITE];

static u64 cpu_ns(void)
{
	struct timespec used;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);

	return used.tv_sec * 1000 * MS + used.tv_nsec;
}

static size_t screenful(const char *start, int round, bool all_change)
{
	char *next = stpcpy(text, start);

	for (int i = 0; i < 64; i++) {
		*next++ = 'A' + (i + (all_change || i == 37 ? round : 0)) % 26;
		if (i % 16 == 15 && i < 63)
			*next++ = '\n';
	}

	return next - text;
}

static size_t varied_text(void)
{
	static const char *const words[] = {
		"load ", "0.42 ", "Привет ", "21°C ", "\e[1m", "żółć ", "eth0 ",
		"\n", "\n",
	};
	char *next = text;

	while (next < text + FLOOD_WRITE - 16)
		next = stpcpy(next, words[pick(ARRAY_SIZE(words))]);
	memset(next, ' ', text + FLOOD_WRITE - next);

	return FLOOD_WRITE;
}

int main(int argc, char **argv)
{
	u64 time = 0, cpu = 0, bytes = 0;
	bool flood, frame;
	int rounds, fd;

	check(argc == 4);
	fd = open_node(argv[2], O_WRONLY);
	flood = !strncmp(argv[3], "flood", 5);
	frame = !strcmp(argv[3], "frame");
	rounds = strcmp(argv[3], "flood10") ? 16 : 160;
	write_all(fd, text, screenful("\f", 0, frame));

	for (int round = 1; round <= rounds; round++) {
		size_t length = flood ? varied_text() :
					screenful(frame ? "\e[H" : "\f", round, frame);
		u64 start, end, cpu_start;

		/* At no fixed point of the timer tick. */
		usleep(50000 + pick(4000));
		rig_set(argv[1], "control", "forget");

		cpu_start = cpu_ns();
		start = now_ns();
		write_all(fd, text, length);
		end = now_ns();
		cpu += cpu_ns() - cpu_start;

		time += max(end, rig_get(argv[1], "ready_ns")) - start;
		bytes += rig_get(argv[1], "wire_bytes") ?: rig_get(argv[1], "bytes");
		check(!rig_get(argv[1], "breaches"));
	}

	if (flood)
		rounds = 1;
	printf("%llu %llu %llu\n", time / rounds, cpu / rounds, bytes / rounds);

	return 0;
}
