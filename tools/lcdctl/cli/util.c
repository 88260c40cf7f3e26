// SPDX-License-Identifier: GPL-2.0-only
/* Signals, time, strings, one-line files and other programs. */

#include "cli.h"

#include <libgen.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <time.h>

atomic_int interrupted;

static void note_signal(int number)
{
	interrupted = number;
}

/* With no SA_RESTART, a signal also ends a sleep or the wait for an answer. */
void catch_signals(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGPIPE, SIGTERM };
	struct sigaction action = { .sa_handler = note_signal }, before;

	/* Leave a signal ignored if it already is, as SIGHUP is under nohup. */
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (!sigaction(numbers[i], NULL, &before) && before.sa_handler != SIG_IGN)
			sigaction(numbers[i], &action, NULL);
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

char *xstrdup(const char *text)
{
	return format("%s", text);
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

bool run_program(char *const argv[])
{
	int status;
	pid_t pid;

	return !posix_spawnp(&pid, argv[0], NULL, NULL, argv, environ) &&
	       waitpid(pid, &status, 0) == pid && !status;
}
