// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parse any bytes as a pages file, and draw each page with those bytes as every field's value. No
 * field is read, so no command runs.
 */

#include "../../tools/lcdctl/pages/private.h"

#include <assert.h>
#include <sys/mman.h>

static void draw_all(struct pages *pages, const char *value)
{
	struct rotation rotation = { .pages = pages, .page = NO_PAGE };

	for (int i = 0; i < pages->sources.count; i++) {
		pages->sources.all[i]->ready = true;
		value_set_line(&pages->sources.all[i]->value, value);
	}
	rotation_check(&rotation);

	for (rotation.page = 0; rotation.page < pages->count; rotation.page++) {
		struct motion motion;
		struct frame frame;

		rotation_render(&rotation, &frame, &motion);
	}
}

int fuzz(const u8 *bytes, size_t size) asm("LLVMFuzzerTestOneInput");

int fuzz(const u8 *bytes, size_t size)
{
	struct display display = {
		.columns = 8 + size % 33,
		.rows = 1 << size % 3,
		.rom = wh_rom_find(size % 2 ? "a00" : "ascii"),
	};
	int file = memfd_create("pages", 0);
	char *path = format("/proc/self/fd/%d", file);
	char *value = strndup((char *)bytes, size), *fault;
	struct pages *pages = NULL;

	assert(write(file, bytes, size) == size && !fchmod(file, 0600));
	fault = pages_from_file(&display, path, false, &pages);
	assert(!fault != !pages);
	if (pages)
		draw_all(pages, value);

	pages_free(pages);
	free(fault);
	free(value);
	free(path);
	close(file);

	return 0;
}
