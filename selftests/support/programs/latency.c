// SPDX-License-Identifier: GPL-2.0-only
/*
 * latency RIG COMMAND: run the shell command with each letter in turn as $1. Print the longest
 * time in ns from its start until the panel has that letter in its last cell, and is ready.
 *
 * latency RIG COMMAND BEFORE: the same, but run the command BEFORE first, untimed.
 */

#include <stdio.h>
#include <unistd.h>

#include "rig.h"

#define GIVE_UP_NS		(2000 * MS)

int main(int argc, char **argv)
{
	u64 worst = 0;

	check(argc == 3 || argc == 4);
	for (char letter = 'A'; letter <= 'Z'; letter++) {
		struct sim_view view;
		char line[256];
		u64 start, end;

		snprintf(line, sizeof(line), "set -- %c; %s", letter, argv[3] ?: "");
		check(!system(line));
		snprintf(line, sizeof(line), "set -- %c; %s", letter, argv[2]);
		sleep_ms(200 + pick(200));
		start = now_ns();
		check(!system(line));
		do {
			check(now_ns() - start < GIVE_UP_NS);
			usleep(100);
			rig_look(argv[1], &view);
		} while (view.codes[view.rows - 1][view.columns - 1] != letter);

		/*
		 * The simulator takes a message as it starts, and knows when that will have been
		 * sent.
		 */
		end = max(now_ns(), rig_get(argv[1], "ready_ns"));
		worst = max(worst, end - start);
	}
	printf("%llu\n", worst);

	return 0;
}
