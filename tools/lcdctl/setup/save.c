// SPDX-License-Identifier: GPL-2.0-only
/* Ask whether a setup is to last, and save it in place of what an earlier release saved. */

#include "private.h"

static bool save(const struct choices *choices, const struct panel *panel, const char *path)
{
	char *question = format("Save that in %s, for each boot?", path);
	bool agreed = confirm(choices->save, question);

	free(question);
	/* An old block and the new file would both start the panel, and the second would fail. */
	if (agreed && print_blocks(&panel->at, "an earlier release saved this for the same panel"))
		agreed = confirm(choices->agreed, "Delete that, so that the new file can serve?");
	if (interrupted)
		errx(EXIT_FAILURE, "stopped");
	if (!agreed)
		return false;

	file_write(panel);
	trial_keep();
	delete_blocks(&panel->at);
	if (!exists("/run/udev/control"))
		puts("udev is not running. Without it, have a boot script run: lcdctl start");

	return true;
}

void offer_to_save(const struct choices *choices, const struct panel *panel)
{
	char *overlay = overlay_lines(panel), *path = file_path(panel->values[WH_ATTR_NODE]);

	putchar('\n');
	if (overlay)
		printf("On a Raspberry Pi, this in config.txt would do in place of saving:\n%s\n\n",
		       overlay);

	if (!save(choices, panel, path)) {
		trial_keep();
		puts("Not saved: the display lasts until the next boot.");
		if (exists(path))
			printf("That, or a new bus, brings back what is in %s.\n", path);
		print_blocks(&panel->at, "this is saved already, and the next boot brings it back");
	}
	free(path);
	free(overlay);
}
