// SPDX-License-Identifier: GPL-2.0-only
/* Signals, time, strings, one-line files and other programs. */

#include "lib.h"

#include <fcntl.h>
#include <glob.h>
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

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

long parse_number(const char *what, const char *text, int base, long least, long most)
{
	char *end;
	long number = strtol(text, &end, base);

	if (end == text || *end || number < least || number > most)
		errx(EXIT_USAGE, base == 16 ? "%s is '%s': give a number from %#lx to %#lx" :
					      "%s is '%s': give a whole number from %ld to %ld",
		     what, text, least, most);

	return number;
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

/* A stream whose text is in *@text after fclose(). For many pieces, append() would be too slow. */
FILE *open_text(char **text)
{
	static size_t unused;
	FILE *stream = open_memstream(text, &unused);

	if (!stream)
		errx(EXIT_FAILURE, "out of memory");

	return stream;
}

/* Read the start of a file, without waiting for a FIFO. Returns the bytes read, or -1. */
ssize_t read_bytes(const char *folder, const char *name, void *bytes, size_t size)
{
	char *path = format("%s/%s", folder, name);
	int fd = open(path, O_RDONLY | O_NONBLOCK);
	ssize_t count = fd < 0 ? -1 : read(fd, bytes, size);

	close(fd);
	free(path);

	return count;
}

/* The first line of a file, which is empty if the file cannot be read. */
char *read_line(const char *folder, const char *name)
{
	char line[1024] = "";

	read_bytes(folder, name, line, sizeof(line) - 1);

	return format("%.*s", (int)strcspn(line, "\n"), line);
}

/* The number that a file starts with, or 0. */
long read_number(const char *folder, const char *name)
{
	char line[32] = "";

	read_bytes(folder, name, line, sizeof(line) - 1);

	return atol(line);
}

/* The first path that matches a pattern, or NULL. */
char *find_path(const char *template, ...)
{
	char *pattern, *path;
	glob_t found = { };
	va_list arguments;

	va_start(arguments, template);
	pattern = format_list(template, arguments);
	va_end(arguments);

	path = glob(pattern, 0, NULL, &found) ? NULL : xstrdup(found.gl_pathv[0]);
	globfree(&found);
	free(pattern);

	return path;
}

bool write_line(const char *folder, const char *name, const char *line)
{
	char *path = format("%s/%s", folder, name);
	int fd = open(path, O_WRONLY);
	bool written = fd >= 0 && dprintf(fd, "%s\n", line) > 0;

	if (fd >= 0)
		close(fd);
	free(path);

	return written;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* The last part of @path, which is not copied. */
const char *name_of(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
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
