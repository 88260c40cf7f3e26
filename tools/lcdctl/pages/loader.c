// SPDX-License-Identifier: GPL-2.0-only
/* Load the pages that the options ask for, and again after each edit of their file. */

#include "private.h"

/* An editor may remove or empty a file on the way to saving it. */
#define SETTLE_MS	200

/*
 * Look at the file. Returns whether it has been written, replaced or removed since the last look.
 */
static bool look_at_file(struct loader *loader, struct loop *loop)
{
	struct stat now = { }, before = loader->seen;

	loop_watch_content(loop, loader->path);
	stat(loader->path, &now);
	loader->seen = now;

	return now.st_ino != before.st_ino || now.st_size != before.st_size ||
	       memcmp(&now.st_ctim, &before.st_ctim, sizeof(now.st_ctim));
}

/* The display's own file need not exist. */
static char *load(const struct loader *loader, const struct display *display,
		  const struct pages_options *options, struct pages **pages)
{
	if (options->format || (!options->path && !exists(loader->path) && errno == ENOENT))
		return pages_from_format(display, options->format, pages);

	return pages_from_file(display, loader->path, loader->is_fixed, pages);
}

/* Returns the pages to start with. */
struct pages *loader_start(struct loader *loader, struct session *session,
			   const struct pages_options *options)
{
	const struct display *display = &session->display;
	struct pages *pages;
	bool is_stream;
	char *fault;

	if (options->path)
		loader->path = xstrdup(options->path);
	else
		loader->path = format("/etc/lcdctl/%s.pages", display->name);
	if (!options->format)
		look_at_file(loader, &session->loop);
	is_stream = loader->seen.st_mode && !S_ISREG(loader->seen.st_mode);
	loader->is_fixed = options->format || (options->path && is_stream);

	fault = load(loader, display, options, &pages);
	if (!fault)
		return pages;

	/* A service that ended here would not see the correction, so it shows the usual pages. */
	if (options->format || options->path || options->once)
		errx(EXIT_USAGE, "%s", fault);
	warnx("%s; showing the usual pages", fault);
	free(fault);
	pages_from_format(display, NULL, &pages);

	return pages;
}

/* Returns new pages once their file has been edited and left alone for a moment; or else NULL. */
struct pages *loader_update(struct loader *loader, struct session *session,
			    const struct pages_options *options)
{
	struct pages *pages = NULL;
	char *fault;

	if (loader->is_fixed)
		return NULL;

	if (look_at_file(loader, &session->loop))
		loader->settled_ms = now_ms() + SETTLE_MS;
	if (!loader->settled_ms || now_ms() < loader->settled_ms) {
		loop_wake_at(&session->loop, loader->settled_ms);
		return NULL;
	}

	loader->settled_ms = 0;
	fault = load(loader, &session->display, options, &pages);
	if (fault)
		warnx("%s; showing the last good pages", fault);
	free(fault);

	return pages;
}
