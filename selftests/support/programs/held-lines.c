// SPDX-License-Identifier: GPL-2.0-only
/* List the lines of a chip that are held, with an i after each input. */

#include <err.h>
#include <stdio.h>

#include "lines.h"

int main(int argc, char **argv)
{
	struct line_state state;
	const char *gap = "";

	if (argc != 2 || line_query(argv[1], 0, &state))
		err(2, "usage: held-lines CHIP");

	for (unsigned int offset = 0; !line_query(argv[1], offset, &state); offset++) {
		if (state.used) {
			printf("%s%u%s", gap, offset, state.output ? "" : "i");
			gap = " ";
		}
	}
	putchar('\n');

	return 0;
}
