// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl status */

#include "commands.h"
#include "../pages/pages.h"

#include <fcntl.h>
#include <locale.h>
#include <sys/stat.h>
#include <time.h>

#define PAGE_MS		4000
/* After a key, the page stays and the panel is lit for at least this long. */
#define KEY_MS		15000
/* Pages turn at the passes that come each second, and two of those can be a little closer. */
#define JITTER_MS	50
/* An editor may remove or empty a file on the way to saving it. */
#define SETTLE_MS	200

static struct display display;
static struct {
	const char *format, *path;
	long idle_seconds;
	/* In minutes from midnight. They are equal without --night. */
	int dusk, dawn;
	bool once, keys;
} asked;

static struct pages *pages;
static int page;
static long long page_ms, news_ms, key_until_ms;

static const char *default_format(void)
{
	if (display.columns < 16)
		return "{host}\n{ip}\n{time}\n{temp}\nld {load}\n{bar:load}";
	if (display.columns >= 40 && display.rows < 4)
		return "{host} {fill}{ip}\n{time}  {temp}  load {load} {bar:load}";

	return "{host}\n{ip}\n{time} {fill}{temp}\nload {load} {bar:load}";
}

/* Whether @path has been written, replaced or removed, and then left alone for a moment. */
static bool was_edited(const char *path)
{
	static long long settled_ms;
	static struct stat before;
	struct stat now = { };

	loop_watch_content(path);
	/* A pipe can be read only once. */
	if (!stat(path, &now) && !S_ISREG(now.st_mode))
		return false;

	if (pages && (now.st_ino != before.st_ino || now.st_size != before.st_size ||
		      memcmp(&now.st_ctim, &before.st_ctim, sizeof(now.st_ctim))))
		settled_ms = now_ms() + SETTLE_MS;
	before = now;
	if (!settled_ms || !loop_reached(settled_ms))
		return false;

	settled_ms = 0;

	return true;
}

/* Load the pages, the first time or after an edit. The display's own file need not exist. */
static void load_pages(void)
{
	static char *own_path;
	struct pages *loaded;
	const char *path;
	char *fault;

	own_path = own_path ?: format("/etc/lcdctl/%s.pages", name_of(display.node));
	path = asked.path ?: own_path;
	if ((asked.format || !was_edited(path)) && pages)
		return;

	if (asked.format || (!asked.path && !exists(path) && errno == ENOENT))
		loaded = pages_from_format(&display, asked.format ?: default_format(), &fault);
	else
		loaded = pages_from_file(&display, path, &fault);

	/* A service that ended here would not see the correction, so it shows the usual page. */
	if (fault && !pages && (asked.format || asked.path || asked.once))
		errx(EXIT_USAGE, "%s", fault);
	if (fault)
		warnx("%s; showing the %s pages", fault, pages ? "last good" : "usual");
	free(fault);
	if (!loaded && pages)
		return;

	pages_free(pages);
	pages = loaded ?: pages_from_format(&display, default_format(), &fault);
	page = min(page, pages_count(pages) - 1);
	page_ms = now_ms();
	news_ms = page_ms;
}

static bool is_night(void)
{
	time_t now = loop_second();
	const struct tm *clock = localtime(&now);
	int minute = clock->tm_hour * 60 + clock->tm_min;

	if (asked.dusk <= asked.dawn)
		return minute >= asked.dusk && minute < asked.dawn;

	return minute >= asked.dusk || minute < asked.dawn;
}

static bool is_dark(void)
{
	bool idle = asked.idle_seconds && now_ms() >= news_ms + asked.idle_seconds * 1000LL;

	return (is_night() || idle) && now_ms() >= key_until_ms;
}

static void turn_page(int by)
{
	if (pages_count(pages) == 1)
		return;

	page = (page + pages_count(pages) + by) % pages_count(pages);
	page_ms = now_ms();
}

/* The key that wakes a dark panel does nothing else. */
static void take_keys(void)
{
	/* The kernel polls most keys while they are open, so close them if they can do nothing. */
	if (pages_count(pages) == 1 && !asked.idle_seconds && asked.dusk == asked.dawn) {
		keys_close();
		return;
	}

	for (enum press press; (press = keys_next());) {
		if (!is_dark() && (press == PRESS_UP || press == PRESS_LEFT || press == PRESS_DOWN))
			turn_page(press == PRESS_DOWN ? 1 : -1);
		news_ms = now_ms();
		key_until_ms = news_ms + KEY_MS;
	}
}

/* A page stays until its text has scrolled once. */
static void draw_page(void)
{
	char *rows[WH_MAX_ROWS] = { };
	long long round_ms = pages_render(pages, page, page_ms, rows);

	if (now_ms() + JITTER_MS >= max(page_ms + max(round_ms, PAGE_MS), key_until_ms)) {
		turn_page(1);
		free_rows(rows);
		pages_render(pages, page, page_ms, rows);
	}
	stage_show(&display, rows);
	free_rows(rows);
}

static void draw_once(void)
{
	char *rows[WH_MAX_ROWS] = { };

	for (pages_update(pages); !interrupted && !pages_are_ready(pages); pages_update(pages))
		loop_wait();

	pages_render(pages, 0, now_ms(), rows);
	display_begin(&display, false);
	display_put(&display, "", rows);
	display_close(&display);
}

static void keep_updating(void)
{
	char *board_keys = asked.keys ? NULL : keys_of_board(&display);
	const char *fault = board_keys ? keys_add(board_keys) : NULL;

	if (fault)
		warnx("%s: %s; going on without keys", board_keys, fault);

	for (; !interrupted; loop_wait()) {
		load_pages();
		if (pages_update(pages))
			news_ms = now_ms();
		take_keys();

		if (is_dark()) {
			stage_darken(&display);
			page_ms = now_ms();
		} else {
			draw_page();
		}
	}
	stage_leave(&display);
}

static void parse_night(const char *text)
{
	struct tm dusk = { }, dawn = { };
	const char *rest = strptime(text, "%H:%M-", &dusk);

	rest = rest ? strptime(rest, "%H:%M", &dawn) : NULL;
	asked.dusk = dusk.tm_hour * 60 + dusk.tm_min;
	asked.dawn = dawn.tm_hour * 60 + dawn.tm_min;
	if (!rest || *rest || asked.dusk == asked.dawn)
		errx(EXIT_USAGE, "--night is '%s': give two different times, as in 22:00-07:00",
		     text);
}

static void read_options(int argc, char **argv)
{
	static const struct option options[] = {
		{ "file", required_argument, NULL, 'F' },
		{ "format", required_argument, NULL, 'f' },
		/* This is short for --format, although --file starts the same way. */
		{ "f", required_argument, NULL, 'f' },
		{ "idle", required_argument, NULL, 'i' },
		{ "keys", required_argument, NULL, 'k' },
		{ "night", required_argument, NULL, 'n' },
		{ "once", no_argument, NULL, 'o' },
		{ }
	};

	for (int option; (option = next_option(argc, argv, options)) != -1;) {
		const char *fault = option == 'k' ? keys_add(optarg) : NULL;

		asked.keys |= option == 'k';
		asked.once |= option == 'o';
		if (fault)
			errx(EXIT_FAILURE, "%s: %s", optarg, fault);
		if (option == 'F')
			asked.path = optarg;
		if (option == 'f')
			asked.format = optarg;
		if (option == 'i')
			asked.idle_seconds = parse_number("--idle", optarg, 10, 0, MAX_SECONDS);
		if (option == 'n')
			parse_night(optarg);
	}
	expect_no_arguments(argc, argv);
	if (asked.path && asked.format)
		errx(EXIT_USAGE, "give either --file or --format");
}

static int status(int argc, char **argv)
{
	read_options(argc, argv);
	setlocale(LC_TIME, "");
	display = display_choose();
	load_pages();

	catch_signals();
	display_open(&display, O_RDWR | O_NONBLOCK);
	display.ignore_bus_errors = true;
	if (asked.once)
		draw_once();
	else
		keep_updating();
	pages_free(pages);

	return EXIT_SUCCESS;
}

const struct command status_command = {
	.name = "status",
	.summary = "show live pages: of the machine, or of your own data",
	.usage = "[-d DISPLAY] [OPTION...]\n\n"
		 "Keep pages on the panel, until lcdctl is stopped. They are those of\n"
		 "/etc/lcdctl/lcd.pages (for /dev/lcd) if it exists, or else about the machine.\n\n"
		 "  --file PATH          the pages, with a line --- between them\n"
		 "  --format TEXT        the pages, with \\n between rows\n"
		 "  --idle SECONDS       go dark when there is no news for so long\n"
		 "  --night 22:00-07:00  go dark between those times\n"
		 "  --keys DEVICE        in place of the board's keys; may be repeated\n"
		 "  --once               draw the first page and end\n\n"
		 "Fields:\n"
		 "  {host} {ip} {time} {date} {uptime} {temp} {load} {mem} {disk}\n"
		 "  {var:NAME} {cmd:COMMAND} {file:PATH} {time:FORMAT} {temp:SENSOR} {disk:PATH}\n"
		 "  {ip:INTERFACE} {rx:INTERFACE} {tx:INTERFACE}\n"
		 "One of these can take the columns that a row has left:\n"
		 "  {fill} {bar:FIELD} {scroll:FIELD}\n",
	.run = status,
};
