// SPDX-License-Identifier: GPL-2.0-only
/* The fields of file systems. */

#include "private.h"

#include <mntent.h>
#include <sys/statvfs.h>

static bool is_within(const char *path, const char *folder)
{
	size_t length = strlen(folder);

	while (length && folder[length - 1] == '/')
		length--;

	return length && !strncmp(path, folder, length) && (!path[length] || path[length] == '/');
}

static bool is_mounted(const char *folder)
{
	char *above = format("%s/..", folder);
	struct stat own, parent;
	bool mounted = !stat(folder, &own) && !stat(above, &parent) && own.st_dev != parent.st_dev;

	free(above);

	return mounted;
}

/* While a disk of fstab is not mounted, its folder has the healthy figures of the disk beneath. */
static bool lacks_its_disk(struct value *value, const char *path)
{
	FILE *table = setmntent("/etc/fstab", "re");
	char *real = realpath(path, NULL);
	bool lacks = false;

	for (struct mntent *entry; table && real && !lacks && (entry = getmntent(table));) {
		lacks = is_within(real, entry->mnt_dir) && !hasmntopt(entry, "bind") &&
			!is_mounted(entry->mnt_dir);
		if (lacks)
			value_fail(value, "%.80s is in /etc/fstab, and is not mounted",
				   entry->mnt_dir);
	}
	if (table)
		endmntent(table);
	free(real);

	return lacks;
}

/* Returns the share that is used, or NAN. As df does, it leaves out the blocks kept for root. */
static double measure(struct reader *reader, struct statvfs *disk)
{
	double used;

	if (statvfs(reader->argument ?: "/", disk)) {
		value_fail(&reader->value, "%s", strerror(errno));
		return NAN;
	}
	if (!disk->f_blocks ||
	    (reader->argument && lacks_its_disk(&reader->value, reader->argument)))
		return NAN;

	used = disk->f_blocks - disk->f_bfree;

	return used / (used + disk->f_bavail);
}

/* df rounds its percentage up. */
void read_disk(struct reader *reader)
{
	struct statvfs disk;
	double share = measure(reader, &disk);
	u64 used;

	if (isnan(share))
		return;

	used = disk.f_blocks - disk.f_bfree;
	value_set(&reader->value, 100 * share, share, "%llu%%",
		  DIV_ROUND_UP(100 * used, used + disk.f_bavail));
}

void read_free_space(struct reader *reader)
{
	struct statvfs disk;
	double share = measure(reader, &disk);

	if (!isnan(share))
		value_set_bytes(&reader->value, (double)disk.f_bavail * disk.f_frsize, 1 - share);
}
