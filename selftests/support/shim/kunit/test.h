/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_KUNIT_H
#define LCD_TESTS_KUNIT_H

/* As much of KUnit as the suites use, so that they also run as a host program. */

struct kunit {
	void *priv;
};

struct kunit_case {
	void (*run)(struct kunit *test);
	const char *name;
};

struct kunit_suite {
	const char *name;
	int (*init)(struct kunit *test);
	struct kunit_case *test_cases;
};

void kunit_add_suite(const struct kunit_suite *suite);
/* Each case is a process of its own, so a failed check exits and nothing is freed. */
void kunit_check_number(const char *file, int line, bool holds, long long left, long long right);
void kunit_check_text(const char *file, int line, const char *left, const char *right);

#define KUNIT_CASE(function)		{ function, #function }
#define kunit_test_suite(suite) \
	static void __attribute__((constructor)) add_suite(void) { kunit_add_suite(&(suite)); }
#define kunit_kzalloc(test, size, gfp)	((void)(test), (void)(gfp), calloc(1, size))

#define KUNIT_COMPARE(test, left, relation, right) ({ \
	long long _left = (long long)(left), _right = (long long)(right); \
	(void)(test); \
	kunit_check_number(__FILE__, __LINE__, _left relation _right, _left, _right); \
})

#define KUNIT_EXPECT_EQ(test, a, b)	KUNIT_COMPARE(test, a, ==, b)
#define KUNIT_EXPECT_NE(test, a, b)	KUNIT_COMPARE(test, a, !=, b)
#define KUNIT_EXPECT_LT(test, a, b)	KUNIT_COMPARE(test, a, <, b)
#define KUNIT_EXPECT_EQ_MSG(test, a, b, ...) ({ \
	bool _same = (a) == (b); \
	if (!_same) \
		printf("# " __VA_ARGS__); \
	KUNIT_EXPECT_EQ(test, _same, true); \
})
#define KUNIT_ASSERT_EQ			KUNIT_EXPECT_EQ
#define KUNIT_ASSERT_TRUE(test, a)	KUNIT_EXPECT_NE(test, a, 0)
#define KUNIT_ASSERT_NOT_NULL		KUNIT_ASSERT_TRUE
#define KUNIT_EXPECT_MEMEQ(test, ...)	KUNIT_EXPECT_EQ(test, memcmp(__VA_ARGS__), 0)
#define KUNIT_EXPECT_STREQ(test, a, b)	((void)(test), kunit_check_text(__FILE__, __LINE__, a, b))

#endif
