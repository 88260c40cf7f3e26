// SPDX-License-Identifier: GPL-2.0-only
/* Apply a device-tree overlay for as long as this module is loaded. */

#include <linux/kernel_read_file.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/vmalloc.h>

static char *path;
module_param(path, charp, 0);
MODULE_PARM_DESC(path, "The compiled overlay");

static int overlay_id;

static int __init overlay_loader_init(void)
{
	void *blob = NULL;
	ssize_t size;
	int err;

	size = kernel_read_file_from_path(path, 0, &blob, INT_MAX, NULL, READING_UNKNOWN);
	if (size < 0)
		return size;

	err = of_overlay_fdt_apply(blob, size, &overlay_id, NULL);
	vfree(blob);

	return err;
}
module_init(overlay_loader_init);

static void __exit overlay_loader_exit(void)
{
	WARN_ON(of_overlay_remove(&overlay_id));
}
module_exit(overlay_loader_exit);

MODULE_DESCRIPTION("Device-tree overlay loader for tests");
MODULE_LICENSE("GPL");
