// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parse any bytes as a pages file, and draw each page with those bytes as every field's value. No
 * field is read, so no command runs.
 */

#include "../../tools/lcdctl/pages/engine/engine.h"

#include <assert.h>

static void draw_all(const struct pages *pages, const char *text)
{
	struct engine *engine = engine_new(&(struct engine_options) { .play = PLAY_EACH_PAGE });
	struct reading *readings = xcalloc(pages->source_count, sizeof(*readings));
	struct inputs inputs = {
		.now = { .ms = 1000, .utc_ms = 1000, .local_ms = 1000 },
		.readings = readings,
		.reading_count = pages->source_count,
	};

	for (int i = 0; i < pages->source_count; i++) {
		readings[i].source = i;
		readings[i].kind = READING_WHOLE;
		value_set_line(&readings[i].value, text);
	}

	engine_load(engine, pages, &inputs.now);
	engine_step(engine, &inputs);
	inputs.skips_page = true;
	while (!engine_outputs(engine)->is_past_the_end) {
		assert(engine_outputs(engine)->is_complete);
		engine_step(engine, &inputs);
	}
	engine_free(engine);
	free(readings);
}

int fuzz(const u8 *bytes, size_t size) asm("LLVMFuzzerTestOneInput");

int fuzz(const u8 *bytes, size_t size)
{
	char *text __free(string) = strndup((char *)bytes, size);
	const struct script script = {
		.size.columns = 8 + size % 33,
		.size.rows = 1 << size % 3,
		.size.rom = wh_rom_find(size % 2 ? "a00" : "ascii"),
		.size.glyph_count = size % (WH_SLOTS + 1),
		.text = text,
	};
	struct fault fault;
	struct pages *pages = pages_parse(&script, &fault);

	assert(!fault.cause != !pages);
	if (pages)
		draw_all(pages, text);

	pages_free(pages);
	free(fault.cause);

	return 0;
}
