// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl light */

#include "commands.h"

#include <fcntl.h>
#include <glob.h>

enum { RED, GREEN, BLUE, COLOURS, WHITE = COLOURS, LIGHTS };

/* An LED or a dimmer, by its folder in sysfs; that is NULL if the display has no such light. */
struct light {
	char *folder;
	long level, max;
	bool backlight;
};

static const struct {
	const char *name;
	long rgb;
} colours[] = {
	{ "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff }, { "white", 0xffffff },
	{ "yellow", 0xffff00 }, { "cyan", 0x00ffff }, { "magenta", 0xff00ff },
	{ "orange", 0xff8000 }, { "purple", 0x8000ff }, { "pink", 0xff4080 }, { "black", 0 },
};

static struct display display;
static struct light lights[LIGHTS];

/* A dimmer is the backlight device whose node the display's "backlight" property points to. */
static char *find_dimmer(void)
{
	char wanted[4], phandle[4], *folder = NULL;
	glob_t found = { };

	if (read_bytes(display.sysfs, "device/of_node/backlight", wanted, 4) == 4)
		glob("/sys/class/backlight/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (read_bytes(found.gl_pathv[i], "device/of_node/phandle", phandle, 4) == 4 &&
		    !memcmp(phandle, wanted, 4))
			folder = xstrdup(found.gl_pathv[i]);
	globfree(&found);

	return folder;
}

static void find_lights(void)
{
	for (int i = 0; i < LIGHTS; i++) {
		struct light *light = &lights[i];

		light->folder = i == WHITE ? find_dimmer() : NULL;
		if (!light->folder)
			light->folder = find_path("%s/device/leds/*:%s:*", display.sysfs,
						  colours[i].name);
		if (!light->folder)
			continue;

		light->level = read_number(light->folder, "brightness");
		light->max = read_number(light->folder, "max_brightness");
		light->backlight = strstr(light->folder, "backlight");
	}
}

/* @share is from 0 to 1. A light that only switches is on from half of the @brightest. */
static void set_light(const struct light *light, double share, double brightest)
{
	long level = light->max == 1 ? 2 * share > brightest : (long)(share * light->max + 0.5);

	if (light->folder && !write_line(light->folder, "brightness", format("%ld", level)))
		err(EXIT_FAILURE, "%s/brightness", light->folder);
}

static void set_colour(long rgb)
{
	int shares[] = { rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff };
	int brightest = max(shares[RED], max(shares[GREEN], shares[BLUE]));

	if (!lights[RED].folder && rgb != 0xffffff)
		errx(EXIT_FAILURE, "%s has no coloured light: give on, off or a percentage",
		     display.node);

	for (int i = 0; i < COLOURS; i++)
		set_light(&lights[i], shares[i] / 255.0, brightest / 255.0);
	if (!lights[RED].folder)
		set_light(&lights[WHITE], 1, 1);
}

/* Keep the colour, and bring the brightest part of it to @share. If there is none, take white. */
static void set_brightness(double share)
{
	long brightest = 0;

	for (int i = 0; i < LIGHTS; i++)
		if (lights[i].backlight)
			brightest = max(brightest, lights[i].level);

	for (int i = 0; i < LIGHTS; i++)
		if (lights[i].backlight)
			set_light(&lights[i],
				  brightest ? share * lights[i].level / brightest : share, share);
}

/* Returns -1 for text that is no colour. */
static long parse_colour(const char *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		if (!strcasecmp(colours[i].name, text))
			return colours[i].rgb;

	if (text[0] != '#' || strspn(text + 1, "0123456789abcdefABCDEF") != 6 || text[7])
		return -1;

	return strtol(text + 1, NULL, 16);
}

static int light(int argc, char **argv)
{
	const char *request;
	long percent, rgb;
	char *end;
	bool on;

	next_option(argc, argv, &(struct option) { });
	request = optind == argc - 1 ? argv[optind] : "";
	rgb = parse_colour(request);
	percent = strtol(request, &end, 10);
	if (end == request || strcmp(end, "%") || percent < 0 || percent > 100)
		percent = -1;
	if (rgb < 0 && percent < 0 && strcmp(request, "on") && strcmp(request, "off"))
		errx(EXIT_USAGE,
		     "give on, off, 0%% to 100%%, or a colour such as red or '#ff8000'");

	display = display_choose();
	display_open(&display, O_WRONLY);
	find_lights();
	/* Going dark leaves the levels alone, so that "on" brings the colour back. */
	on = strcmp(request, "off") && percent && (rgb || !lights[RED].backlight);
	if (on && rgb >= 0)
		set_colour(rgb);
	if (on && percent > 0)
		set_brightness(percent / 100.0);

	/* The kernel passes a level on from a workqueue, which has no way to wait for it. */
	sleep_ms(20);
	display_send(&display, on ? "\e[L+" : "\e[L-");
	display_close(&display);

	return EXIT_SUCCESS;
}

const struct command light_command = {
	.name = "light",
	.summary = "switch, dim or colour the backlight",
	.usage = "[-d DISPLAY] on|off|N%|COLOUR\n\n"
		 "COLOUR is '#rrggbb', or red, green, blue, white, yellow, cyan, magenta, orange,\n"
		 "purple, pink or black. A percentage keeps the colour.\n",
	.run = light,
};
