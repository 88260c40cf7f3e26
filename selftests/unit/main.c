// SPDX-License-Identifier: GPL-2.0-only
/* Run the KUnit suites on the host, and report them in KTAP. */

#include <err.h>
#include <kunit/test.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

static const struct kunit_suite *suites[16];
static size_t suite_count;

void kunit_add_suite(const struct kunit_suite *suite)
{
	suites[suite_count++] = suite;
}

void kunit_check_number(const char *file, int line, bool holds, long long left, long long right)
{
	if (!holds)
		errx(1, "%s:%d: failed, with %#llx and %#llx", file, line, left, right);
}

void kunit_check_text(const char *file, int line, const char *left, const char *right)
{
	if (strcmp(left, right))
		errx(1, "%s:%d: got '%s', not '%s'", file, line, left, right);
}

static bool passes(const struct kunit_suite *suite, const struct kunit_case *test_case)
{
	struct kunit test = { };
	int status;

	fflush(stdout);
	if (!fork()) {
		if (suite->init && suite->init(&test))
			_exit(1);
		test_case->run(&test);
		_exit(0);
	}

	return wait(&status) > 0 && !status;
}

int main(void)
{
	int cases = 0, failures = 0;

	puts("KTAP version 1");
	for (size_t i = 0; i < suite_count; i++) {
		for (const struct kunit_case *each = suites[i]->test_cases; each->run; each++) {
			bool ok = passes(suites[i], each);

			failures += !ok;
			printf("%s %d %s: %s\n", ok ? "ok" : "not ok", ++cases, suites[i]->name,
			       each->name);
		}
	}
	printf("1..%d\n", cases);

	return failures > 0;
}
