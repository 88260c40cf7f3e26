// SPDX-License-Identifier: GPL-2.0-only
/*
 * Small values that programs leave for each other, one to a file. The tools' own have names that
 * start with a dot. The group video may write in the system's folders, so no file there is trusted.
 */

#include "lib.h"

#include <fcntl.h>
#include <sys/stat.h>

#define RUNNING		"/run/lcdctl"
#define KEPT		"/var/lib/lcdctl"
#define NAME_BYTES	64
#define NAME_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-."

/* Returns what is wrong with the name of a variable, or NULL. */
const char *store_check_name(const char *name)
{
	if (*name && *name != '.' && !name[strspn(name, NAME_CHARACTERS)] &&
	    strlen(name) <= NAME_BYTES)
		return NULL;

	return "is no name: use 1 to 64 ASCII letters, digits, '_', '-' and, after the first, '.'";
}

/*
 * A boot script of root's has no session, and may come before the folder has been made. Before the
 * install, root then makes a folder that is only its own, and other users go on in theirs.
 */
static bool is_system_wide(void)
{
	struct stat folder;

	if (stat(RUNNING, &folder))
		return !geteuid() && !getenv("XDG_RUNTIME_DIR");

	return !geteuid() || folder.st_mode & 0077;
}

/* On a machine that has no display, and so no RUNNING, the folders are the user's. */
void store_folder(enum store store, char folder[PATH_BYTES])
{
	const char *base = getenv(store == STORE_KEPT ? "XDG_STATE_HOME" : "XDG_RUNTIME_DIR");
	const char *under_home = store == STORE_KEPT ? ".local/state" : ".cache";

	if (is_system_wide())
		snprintf(folder, PATH_BYTES, "%s", store == STORE_KEPT ? KEPT : RUNNING);
	else if (base)
		snprintf(folder, PATH_BYTES, "%s/lcdctl", base);
	else
		snprintf(folder, PATH_BYTES, "%s/%s/lcdctl", getenv("HOME") ?: "", under_home);
}

void store_path(enum store store, const char *name, char path[STORE_PATH_BYTES])
{
	char folder[PATH_BYTES];

	store_folder(store, folder);
	snprintf(path, STORE_PATH_BYTES, "%s/%s", folder, name);
}

static int make_folder(const char *folder)
{
	int err = access(folder, F_OK) ? make_folders(folder, 0700) : -EEXIST;
	struct stat kept;

	/* The installer has given KEPT the group and the mode that RUNNING needs too. */
	if (!err && is_system_wide() && !stat(KEPT, &kept) && !chown(folder, 0, kept.st_gid))
		chmod(folder, kept.st_mode & 07777);

	return err == -EEXIST ? 0 : err;
}

/* Whether the store stays within MAX_VALUES if all of these variables are written. */
bool store_has_room(enum store store, const char *const *names, size_t count)
{
	char folder[PATH_BYTES], path[STORE_PATH_BYTES];
	size_t added = 0;
	glob_t values;

	for (size_t i = 0; i < count && added <= MAX_VALUES; i++) {
		size_t first = 0;

		store_path(store, names[i], path);
		if (!access(path, F_OK))
			continue;
		while (strcmp(names[first], names[i]))
			first++;
		added += first == i;
	}
	if (!added)
		return true;

	store_folder(store, folder);
	added += find_paths(&values, "%s/*", folder);
	globfree(&values);

	return added <= MAX_VALUES;
}

/* Returns -EDQUOT if the store has MAX_VALUES others. */
int store_write(enum store store, const char *name, const char *value)
{
	char folder[PATH_BYTES], path[STORE_PATH_BYTES], line[VALUE_BYTES + 2];
	int err;

	store_folder(store, folder);
	err = make_folder(folder);
	if (err)
		return err;
	if (*name != '.' && !store_has_room(store, &name, 1))
		return -EDQUOT;

	store_path(store, name, path);
	snprintf(line, sizeof(line), "%.*s\n", VALUE_BYTES, value);

	return replace_file(path, line, 0640, store == STORE_KEPT);
}

static int open_value(enum store store, const char *name)
{
	char path[STORE_PATH_BYTES];
	struct stat status;
	int fd;

	store_path(store, name, path);
	fd = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	if (!fstat(fd, &status) && S_ISREG(status.st_mode))
		return fd;

	close(fd);

	return -EINVAL;
}

/* Returns the open file of a value: the running one, or else the one that was kept. */
int store_open(const char *name)
{
	int fd = open_value(STORE_RUNNING, name);

	return fd == -ENOENT ? open_value(STORE_KEPT, name) : fd;
}

int store_read(const char *name, char value[VALUE_BYTES + 1])
{
	int fd = store_open(name);
	ssize_t count;

	*value = '\0';
	if (fd < 0)
		return fd;

	count = read(fd, value, VALUE_BYTES);
	close(fd);
	value[max(count, 0)] = '\0';
	value[strcspn(value, "\r\n")] = '\0';

	return count < 0 ? -EIO : 0;
}

/* Remove a running value. */
int store_remove(const char *name)
{
	char path[STORE_PATH_BYTES];

	store_path(STORE_RUNNING, name, path);

	return unlink(path) ? -errno : 0;
}
