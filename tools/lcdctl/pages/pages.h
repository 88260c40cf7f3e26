/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PAGES_H
#define LCDCTL_PAGES_H

/* Pages of text with live fields. Documentation/design.rst describes the folders. */

#include "language/language.h"

struct pages_options {
	/* With neither, the pages are those of the display's own file, or else the default ones. */
	const char *format, *path;
	struct darkness darkness;
	bool once;
};

void pages_play(struct session *session, const struct pages_options *options);

#endif
