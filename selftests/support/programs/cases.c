// SPDX-License-Identifier: GPL-2.0-only

#include "cases.h"

const char *rig, *node;

int main(int argc, char **argv)
{
	const struct test_case *test = cases;

	if (argc != 4)
		errx(2, "usage: CASE RIG NODE");
	rig = argv[2];
	node = argv[3];

	while (test->name && strcmp(test->name, argv[1]))
		test++;
	if (!test->name)
		errx(2, "no case '%s'", argv[1]);

	test->run();

	return 0;
}
