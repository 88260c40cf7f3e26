/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PAGES_H
#define LCDCTL_PAGES_H

/* Pages of text with live fields: parse a file, read its sources, and decide what is shown. */

#include "../cli/cli.h"

#define NIGHT_ADVICE	"give two different times, as in 22:00-07:00"

/* When the panel goes dark. */
struct darkness {
	/* After so long with no news, or 0 for never. */
	long idle_seconds;
	/* Between these times, in minutes from midnight. They are equal for no night. */
	int dusk, dawn;
};

struct pages_options {
	/* With neither, the pages are those of the display's own file, or else the default ones. */
	const char *format, *path;
	struct darkness darkness;
	bool once;
};

bool parse_night(const char *text, struct darkness *darkness);
void pages_print_names(void);
void pages_run(struct session *session, const struct pages_options *options);

#endif
