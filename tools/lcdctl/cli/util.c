// SPDX-License-Identifier: GPL-2.0-only
/* Signals, time, strings and one-line files. */

#include "cli.h"

#include <libgen.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/mman.h>
#include <time.h>

atomic_int interrupted;

static void note_signal(int number)
{
	interrupted = number;
}

/* Change the handler of each signal that ends lcdctl, unless the signal is ignored, as by nohup. */
static void handle_signals(void (*handler)(int number))
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGPIPE, SIGTERM };
	struct sigaction action = { .sa_handler = handler }, before;

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (!sigaction(numbers[i], NULL, &before) && before.sa_handler != SIG_IGN)
			sigaction(numbers[i], &action, NULL);
}

/* With no SA_RESTART, a signal also ends a sleep or the wait for an answer. */
void catch_signals(void)
{
	handle_signals(note_signal);
}

void release_signals(void)
{
	handle_signals(SIG_DFL);
}

void sleep_ms(long ms)
{
	nanosleep(&(struct timespec) { ms / 1000, ms % 1000 * 1000000 }, NULL);
}

static char *format_list(const char *template, va_list arguments)
{
	char *text;

	if (vasprintf(&text, template, arguments) < 0)
		errx(EXIT_FAILURE, "out of memory");

	return text;
}

void *xcalloc(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		errx(EXIT_FAILURE, "out of memory");

	return memory;
}

void *xrealloc(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count, size);
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");

	return memory;
}

/* Zeroed memory that a child process can write for its parent. Free it with munmap(). */
void *xshare(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (memory == MAP_FAILED)
		errx(EXIT_FAILURE, "out of memory");

	return memory;
}

char *xstrdup(const char *text)
{
	size_t size = strlen(text) + 1;

	return memcpy(xrealloc(NULL, size, 1), text, size);
}

char *format(const char *template, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, template);
	text = format_list(template, arguments);
	va_end(arguments);

	return text;
}

/* Append formatted text to the allocated string *@text, which may be NULL. */
void append(char **text, const char *template, ...)
{
	char *head = *text, *tail;
	va_list arguments;

	va_start(arguments, template);
	tail = format_list(template, arguments);
	va_end(arguments);

	*text = format("%s%s", head ?: "", tail);
	free(head);
	free(tail);
}

/* Cut the blanks off the end of @text, and return what follows those at its start. */
char *trim(char *text)
{
	for (size_t end = strlen(text); end && isspace((u8)text[end - 1]); end--)
		text[end - 1] = '\0';

	return text + strspn(text, " \t");
}

/* Go on with the FNV-1a @hash, which is HASH_START for the first text. */
unsigned long long hash_text(unsigned long long hash, const char *text)
{
	while (*text)
		hash = (hash ^ (u8)*text++) * 0x100000001b3;

	return hash;
}

/* Cut a range such as 10..30 in two. Returns its upper end, or NULL if @text has no such form. */
char *split_range(char *text)
{
	char *dots = strstr(text, "..");

	if (!dots || dots[2] == '.')
		return NULL;

	*dots = '\0';

	return dots + 2;
}

/* The first line of a file, which is empty if the file cannot be read. */
char *read_line(const char *folder, const char *name)
{
	char line[1024];

	read_first_line(folder, name, line, sizeof(line));

	return xstrdup(line);
}

/* The first path that matches a pattern, or NULL. */
char *find_path(const char *template, ...)
{
	char *pattern, *path;
	va_list arguments;
	glob_t found;

	va_start(arguments, template);
	pattern = format_list(template, arguments);
	va_end(arguments);

	path = find_paths(&found, "%s", pattern) ? xstrdup(found.gl_pathv[0]) : NULL;
	globfree(&found);
	free(pattern);

	return path;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

char *folder_of(const char *path)
{
	char *copy = xstrdup(path), *folder = xstrdup(dirname(copy));

	free(copy);

	return folder;
}

/* Returns -1 for text that is no percentage. */
long parse_percent(const char *text)
{
	char *end;
	long percent = strtol(text, &end, 10);

	return end == text || strcmp(end, "%") || percent < 0 || percent > 100 ? -1 : percent;
}
