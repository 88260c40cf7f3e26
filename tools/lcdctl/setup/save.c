// SPDX-License-Identifier: GPL-2.0-only
/* Keep a setup for later boots: in config.txt if that will work, or in a udev rule. */

#include "private.h"

#define RULES_FOLDER	"/etc/udev/rules.d"
#define RULES		RULES_FOLDER "/61-winstar-lcd-setup.rules"

static struct block_key overlay_key(struct place at)
{
	char *path = bus_node(at);
	struct block_key key = { };

	if (at.link == WH_LINK_4BIT)
		key.mark = is_header_chip(at.chip) ? xstrdup("GPIO") :
						     format("GPIO of %s", at.chip);
	else if (at.link == WH_LINK_SPI)
		key.mark = format("spi%d.%d", at.bus, at.address);
	else
		key.mark = format("bus %d, address %#x", at.bus, at.address);

	/* A tree with no aliases may give the same bus another number at each boot. */
	if (at.link == WH_LINK_I2C && path)
		key.pattern = format("*addr=%#x,*i2c-path=%s\n*", at.address, path);
	free(path);

	return key;
}

/*
 * Work out the edits after which @at has just that overlay or just that rule, or neither if both
 * are NULL. The rules come first, and then the file that lasts. Returns the number of edits.
 */
static size_t plan(struct edit edits[MAX_EDITS], const struct place *at, const char *overlay,
		   const char *rule)
{
	struct block_key key = at ? overlay_key(*at) : (struct block_key) { };
	size_t count = 0;

	edits[count++] = edit_blocks(RULES, at ? rule_key(*at) : key, rule);
	if (boot_config())
		edits[count++] = edit_blocks(persistent_config(), key, overlay);
	if (boot_config() && strcmp(persistent_config(), boot_config()))
		edits[count++] = edit_blocks(boot_config(), key, overlay);

	return count;
}

static void commit(const struct edit *edits, size_t count)
{
	commit_edits(edits, count);
	if (edits->changed && !*edits->text)
		unlink(RULES);

	/* By itself, udev looks for new rules no more than once in three seconds. */
	if (edits->changed && exists("/run/udev/control"))
		run_program((char *[]) { "udevadm", "control", "--reload", NULL });
}

/* Print what is saved for a place, or for all if @at is NULL. Returns whether there is any. */
bool print_saved(const struct place *at, const char *heading)
{
	struct edit edits[MAX_EDITS];
	size_t count = plan(edits, at, NULL, NULL);
	bool found = false;

	for (size_t i = 0; i < count; i++)
		if (edits[i].removed) {
			printf("In %s, %s:\n%s", edits[i].path, heading, edits[i].removed);
			found = true;
		}

	return found;
}

void delete_saved(const struct place *at)
{
	struct edit edits[MAX_EDITS];

	commit(edits, plan(edits, at, NULL, NULL));
}

static void save(const struct place *at, const char *overlay, const char *rule)
{
	struct edit edits[MAX_EDITS], others[MAX_EDITS];
	size_t count = plan(edits, at, overlay, rule);

	plan(others, at, NULL, NULL);
	for (size_t i = 1; i < count; i++)
		warn_of_other_overlays(others[i].path, others[i].text);
	print_saved(at, "this replaces");

	commit(edits, count);
	for (size_t i = 0; i < count; i++)
		if (i ? overlay : rule)
			printf("Saved in %s.\n", edits[i].path);
}

bool can_save_overlay(const struct panel *panel)
{
	char *lines = takes_overlays() ? overlay_lines(panel) : NULL;
	bool possible = lines;

	free(lines);

	return possible;
}

static bool offer_overlay(const struct panel *panel, const char *overlay, enum answer given)
{
	char *question = format("Save that in %s?", persistent_config());
	bool agreed = confirm(given, question);
	/*
	 * The file may end in a section for another model of Pi, so start with [all]. The empty
	 * dtoverlay= keeps a later dtparam=, such as i2c0, from being taken as this overlay's.
	 */
	char *lines = format("[all]\n%s\ndtoverlay=", overlay);

	if (agreed)
		save(&panel->at, lines, NULL);
	free(lines);
	free(question);

	return agreed;
}

static bool offer_rule(const struct panel *panel, enum answer given)
{
	if (boot_config() && !takes_overlays())
		puts("This system's device tree lacks the labels that an overlay needs.");
	if (!exists("/run/udev/control"))
		printf("udev is not running. Without it, have a boot script run:\n    %s\n",
		       start_command(panel, false));
	if (!exists(RULES_FOLDER) && given == YES)
		errx(EXIT_FAILURE, "there is no " RULES_FOLDER " to save a rule in");
	if (!exists(RULES_FOLDER) ||
	    !confirm(given, "Here a udev rule can start it at boot. Save one in " RULES "?"))
		return false;

	save(&panel->at, NULL, rule_lines(panel));

	return true;
}

void offer_to_save(const struct panel *panel, enum answer given)
{
	char *overlay = overlay_lines(panel);
	bool by_overlay = can_save_overlay(panel);

	putchar('\n');
	if (overlay && (by_overlay || !boot_config()))
		printf("On a Raspberry Pi, this describes it at boot:\n%s\n\n", overlay);

	if (!(by_overlay ? offer_overlay(panel, overlay, given) : offer_rule(panel, given))) {
		puts(panel->node ? "Not saved: the display lasts until the next boot." :
				   "Not saved.");
		print_saved(&panel->at, "this is saved already, and the next boot brings it back");
	}
	free(overlay);
}
