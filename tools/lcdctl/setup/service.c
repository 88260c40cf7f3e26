// SPDX-License-Identifier: GPL-2.0-only
/* Enable the status service of a display, perhaps as a user; and take it away again. */

#include "private.h"

#include <pwd.h>
#include <sys/stat.h>

#define UNIT		"lcdctl-status@%s.service"
#define USER_FILE	"/etc/systemd/system/" UNIT ".d/lcdctl-user.conf"

static bool systemctl(char *verb, char *option, const char *node)
{
	char *unit = format(UNIT, node);
	bool done = run_program((char *[]) { "systemctl", verb, unit, option, NULL });

	free(unit);

	return done;
}

/* With a @user of NULL, the service gets its sandbox back. Returns whether anything changed. */
static bool set_user(const char *node, const char *user)
{
	char *path = format(USER_FILE, node), *folder = folder_of(path);
	char *text = format("# From lcdctl setup --user\n[Service]\nDynamicUser=no\nUser=%s\n"
			    "WorkingDirectory=-~\nCapabilityBoundingSet=~\n", user ?: "");
	bool changed = user || !unlink(path);
	int failure = 0;

	if (user) {
		mkdir(folder, 0755);
		failure = replace_file(path, text, 0644, true);
	}
	if (failure)
		errx(EXIT_FAILURE, "cannot save %s: %s", path, strerror(-failure));
	rmdir(folder);
	if (changed && exists("/run/systemd/system"))
		run_program((char *[]) { "systemctl", "daemon-reload", NULL });
	free(text);
	free(folder);
	free(path);

	return changed;
}

/* Returns a user's name, or "none". @caller is the user who has run sudo. */
static char *ask_for_user(const char *caller)
{
	puts("In its sandbox, a page cannot read a home folder or /tmp, nor use ping or sudo.");
	if (strcmp(caller, "root"))
		printf("To give the pages your own rights instead, answer %s.\n", caller);
	for (;;) {
		char *answer = ask("Run the pages as which user, or 'none' for the sandbox?",
				   "none");

		if (!strcmp(answer, "none") || getpwnam(answer))
			return answer;
		warnx("there is no user '%s'", answer);
		free(answer);
	}
}

static void start_pages(const struct choices *choices, const char *node)
{
	const char *user = choices->user, *caller = getenv("SUDO_USER");

	if (!user && choices->service == UNANSWERED && choices->agreed != YES && caller)
		user = ask_for_user(caller);

	if (user && strcmp(user, "none"))
		set_user(node, user);
	else if (user && set_user(node, NULL))
		puts("The pages are back in their sandbox, and no longer run as a user.");
	if (!systemctl("enable", "--quiet", node) || !systemctl("restart", NULL, node))
		errx(EXIT_FAILURE, "cannot enable " UNIT, node);
	printf("The status page is on. For pages of your own, write " SAVED "/%s.pages.\n", node);
}

void offer_service(const struct choices *choices, const char *node)
{
	char *lcdctl = strcmp(node, "lcd") ? format("lcdctl -d %s", node) : xstrdup("lcdctl");
	enum answer given = choices->service ?: choices->user ? YES : UNANSWERED;

	if (!exists("/run/systemd/system")) {
		if (given == YES)
			errx(EXIT_FAILURE, "the service needs systemd: run '%s status'", lcdctl);
		printf("For a status page, run: %s status\n", lcdctl);
	} else if (confirm(given, "\nKeep a status page on the panel, also after each boot?")) {
		start_pages(choices, node);
	} else if (choices->user &&
		   set_user(node, strcmp(choices->user, "none") ? choices->user : NULL)) {
		systemctl("try-restart", NULL, node);
	}
	printf("To put text on the panel: %s show Hello\n", lcdctl);
	free(lcdctl);
}

void remove_service(const char *node)
{
	char *link = find_path("/etc/systemd/system/*.wants/" UNIT, node);

	if (link && !systemctl("disable", "--now", node))
		warnx("cannot disable " UNIT, node);
	set_user(node, NULL);
	free(link);
}
