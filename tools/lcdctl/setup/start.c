// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl start */

#include "private.h"

/* Returns the name of a GPIO chip that a panel needs and that is not there, or NULL. */
static const char *missing_chip(const struct panel *panel)
{
	static const enum wh_attribute_id chips[] = { WH_ATTR_CHIP, WH_ATTR_KEYS_CHIP };

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		const char *name = panel->values[chips[i]];

		if (*name && !find_bus(name, true, &(struct place) { }))
			return name;
	}

	return NULL;
}

/* Returns why a panel cannot have its place, its node or its lines, or NULL. */
static char *find_obstacle(const struct panel *panel)
{
	const char *node = panel->values[WH_ATTR_NODE];
	char *display = format("/sys/class/misc/%s", node), *path = NULL, *fault;
	struct panel other;
	bool is_there = panel_running(panel->at, &other);

	if (is_there && strcmp(other.values[WH_ATTR_NODE], node))
		path = file_path(other.values[WH_ATTR_NODE]);

	if (path && exists(path))
		fault = format("%s is for the same panel: delete one of the two", path);
	else if (exists(display) && (!is_there || path))
		fault = format("another display, such as an overlay's, has taken /dev/%s", node);
	else
		fault = check_lines(panel);
	free(path);
	free(display);

	return fault;
}

/* Start @panel in place of the display that has its node. That comes back after a fault. */
static char *replace_display(const struct panel *panel)
{
	struct panel before;
	bool was_running = find_running(panel->values[WH_ATTR_NODE], &before);
	char *fault;

	if (was_running && memcmp(&before.at, &panel->at, sizeof(before.at)))
		panel_stop(before.at);

	fault = find_obstacle(panel);
	if (!fault && !panel_start(panel))
		fault = xstrdup("the display does not start");
	if (fault && was_running)
		panel_start(&before);

	return fault;
}

static bool start_saved(const char *path)
{
	const char *absent;
	struct panel panel;
	char *fault;
	int buses;

	if (!file_read(path, &panel))
		return false;

	buses = file_locate(&panel);
	absent = missing_chip(&panel) ?: buses ? NULL : panel.values[WH_ATTR_BUS];
	if (absent) {
		printf("%s waits for %s, which is not there.\n", path, absent);
		return true;
	}

	fault = buses > 1 ? format("%d buses have the name that it gives", buses) :
			    replace_display(&panel);
	if (fault)
		warnx("%s: %s", path, fault);
	else
		printf("/dev/%s is running.\n", panel.values[WH_ATTR_NODE]);
	free(fault);

	return !fault;
}

static int start(struct call *call)
{
	bool good = true;
	glob_t paths;

	next_option(call);
	prepare_root("start");
	/* udev runs this for each bus, and for several at once. */
	take_lock("saved", NULL);
	remove_ended_displays();

	if (!(call->device ? find_paths(&paths, SAVED "/%s.conf", name_of(call->device)) :
			     list_files(&paths)))
		errx(EXIT_FAILURE,
		     "no such display is saved in " SAVED ": run 'sudo lcdctl setup'");
	for (size_t i = 0; i < paths.gl_pathc; i++)
		good &= start_saved(paths.gl_pathv[i]);
	globfree(&paths);

	return good ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct command start_command = {
	.name = "start",
	.summary = "start the saved displays, or apply an edit of their files",
	.usage = "[-d NODE]\n\n"
		 "Start each display of " SAVED "/NODE.conf whose bus is there. A display that\n"
		 "runs as its file says is left running. udev does this whenever a bus appears.\n",
	.run = start,
};
