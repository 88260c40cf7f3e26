// SPDX-License-Identifier: GPL-2.0-only
/* Write the store of variables, and say why that has failed. */

#include "cli.h"

/* The words for an error of the store. The caller frees them. */
char *store_fault(enum store store, int err)
{
	char folder[PATH_BYTES];

	store_folder(store, folder);
	if (err == -EACCES)
		return format("no permission for %s: join the group video", folder);
	if (err == -EROFS)
		return format("%1$s is read-only: remount it, or add ReadWritePaths=%1$s to a unit",
			      folder);
	if (err == -EDQUOT)
		return format("%s has room for only %d values: delete some", folder, MAX_VALUES);

	return format("%s: %s", folder, strerror(-err));
}

void warn_not_kept(const char *what, int err)
{
	char *fault __free(string) = store_fault(STORE_KEPT, err);

	warnx("%s cannot be kept, and holds only until the next boot: %s", what, fault);
}

/* Keep a value for later boots. Returns false, and says why, if that cannot be done. */
bool keep_variable(const char *name, const char *value)
{
	int err = store_write(STORE_KEPT, name, value);

	if (err)
		warn_not_kept(name, err);

	return !err;
}

/* A writer that is killed leaves its draft, and the store's file system has few inodes. */
void tidy_store(enum store store)
{
	char folder[PATH_BYTES];

	store_folder(store, folder);
	remove_stale_drafts(folder);
}
