// SPDX-License-Identifier: GPL-2.0-only
/* Load the pages that the options ask for, and again after each edit of their file. */

#include "private.h"

/* An editor may remove or empty a file on the way to saving it. */
#define SETTLE_MS	200
/* inotify does not report an edit from another machine, so also look this often while awake. */
#define LOOK_MS		5000
/* A file that is longer than this breaks a limit within these bytes, and so is read no further. */
#define MAX_FILE_BYTES	(2 * MAX_LINES * MAX_LINE_BYTES)

/* Returns whether the file has been written, replaced or removed since the last look. */
static bool look_at_file(struct loader *loader, long long now, struct loop *loop)
{
	struct stat file = { }, before = loader->seen;

	watch_path(&loader->watches[0], loop, loader->path, WATCH_CONTENT);
	watch_path(&loader->watches[1], loop, loader->path, WATCH_CONTENT | IN_DONT_FOLLOW);
	stat(loader->path, &file);
	loader->seen = file;
	loader->looked_ms = now;

	return file.st_ino != before.st_ino || file.st_size != before.st_size ||
	       memcmp(&file.st_ctim, &before.st_ctim, sizeof(file.st_ctim));
}

/* Set *@text, or return why that cannot be done. The display's own file need not exist. */
static char *read_pages_file(const struct loader *loader, char **text)
{
	struct input input;
	size_t length = 0;
	char *cause;
	int fd;

	if (!loader->options->path && !exists(loader->path) && errno == ENOENT)
		return NULL;

	cause = open_pages(loader->path, loader->is_fixed, &fd);
	if (cause)
		return cause;

	input_open(&input, fd, NULL);
	while (!input.ended && length <= MAX_FILE_BYTES)
		length += input_read(&input);
	if (input.error)
		cause = xstrdup(strerror(input.error));
	else
		*text = xstrdup(input.rest);
	input_close(&input);
	close(fd);

	return cause;
}

/* Returns the pages that are to replace the @present ones; or NULL, and fills in @fault. */
static struct pages *load(struct loader *loader, const struct pages *present, struct fault *fault)
{
	char *text __free(string) = NULL;
	const char *format = loader->options->format;
	struct script script = { .size = loader->size, .is_format = format, .former = present };
	struct pages *pages;

	*fault = (struct fault) { .cause = format ? NULL : read_pages_file(loader, &text) };
	script.text = format ?: text;
	pages = fault->cause ? NULL : pages_parse(&script, fault);
	if (!pages)
		return NULL;

	free(loader->good_text);
	loader->good_text = text ? xstrdup(text) : NULL;
	for (int i = 0; i < MAX_LINES; i++)
		if (pages->remarks[i])
			warnx("%s:%d: %s", format ? "--format" : loader->path, i + 1,
			      pages->remarks[i]);

	return pages;
}

/* The caller frees the result, which is as "FILE:LINE". */
static char *place_of(const char *file, const struct fault *fault)
{
	return fault->line ? format("%s:%d", file, fault->line) : xstrdup(file);
}

/* Returns the last good pages, or else the default ones, under an alarm about the @fault. */
static struct pages *raise_fault(const struct loader *loader, const struct pages *present,
				 const struct fault *fault)
{
	char *full_place __free(string) = place_of(loader->path, fault);
	char *place __free(string) = place_of(name_of(loader->path), fault);
	char *cause __free(string) = fault->cause;
	const struct script script = {
		.size = loader->size,
		.text = loader->good_text,
		.former = present,
		.fault_place = place,
		.fault_cause = cause,
	};

	warnx("%s: %s; showing the %s pages", full_place, cause,
	      loader->good_text ? "last good" : "usual");

	return pages_parse(&script, &(struct fault) { });
}

/* Returns the pages to start with. */
struct pages *loader_start(struct loader *loader, struct session *session,
			   const struct pages_options *options)
{
	const struct display *display = &session->display;
	struct pages *pages;
	struct fault fault;
	bool is_stream;

	*loader = (struct loader) {
		.options = options,
		.size.columns = display->columns,
		.size.rows = display->rows,
		.size.rom = display->rom,
		.size.glyph_count = read_number(display->sysfs, "glyph_count"),
		.path = options->path ? xstrdup(options->path) :
					format("/etc/lcdctl/%s.pages", display->name),
	};
	if (!options->format)
		look_at_file(loader, now_ms(), &session->loop);
	is_stream = loader->seen.st_mode && !S_ISREG(loader->seen.st_mode);
	loader->is_fixed = options->format || (options->path && is_stream);

	pages = load(loader, NULL, &fault);
	if (pages)
		return pages;

	/* Go on only where a correction of the file would be seen. */
	if (options->format)
		errx(EXIT_USAGE, "%s", fault.cause);
	if (loader->is_fixed || options->once || display->is_snapshot)
		errx(EXIT_USAGE, "%s: %s", place_of(loader->path, &fault), fault.cause);

	return raise_fault(loader, NULL, &fault);
}

/* Returns new pages once their file has been edited and left alone for a moment; or else NULL. */
struct pages *loader_update(struct loader *loader, const struct pages *present, long long now,
			    struct loop *loop)
{
	bool must_look = loader->settled_ms || now >= loader->looked_ms + LOOK_MS;
	struct fault fault;

	if (loader->is_fixed)
		return NULL;

	for (size_t i = 0; i < ARRAY_SIZE(loader->watches); i++)
		must_look |= watch_has_fired(&loader->watches[i], loop);
	if (must_look && look_at_file(loader, now, loop))
		loader->settled_ms = now + SETTLE_MS;
	if (!loader->settled_ms || now < loader->settled_ms) {
		loop_wake_at(loop, loader->settled_ms);
		return NULL;
	}

	loader->settled_ms = 0;

	return load(loader, present, &fault) ?: raise_fault(loader, present, &fault);
}

void loader_stop(struct loader *loader)
{
	free(loader->path);
	free(loader->good_text);
}
