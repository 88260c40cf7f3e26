// SPDX-License-Identifier: GPL-2.0-only
/* The memory of parsed pages, which is all freed together. */

#include "private.h"

#include <search.h>
#include <stddef.h>

struct block {
	struct block *next;
	max_align_t contents[];
};

/* Returns zeroed memory that lasts as long as @pages. */
void *pages_allocate(struct pages *pages, size_t size)
{
	struct block *block = xcalloc(1, sizeof(*block) + size);

	block->next = pages->blocks;
	pages->blocks = block;

	return block->contents;
}

/* Returns a string with the first @length bytes of @text. */
char *pages_copy(struct pages *pages, const char *text, size_t length)
{
	return memcpy(pages_allocate(pages, length + 1), text, length);
}

static void keep_node(void *source)
{
}

void pages_free(struct pages *pages)
{
	if (!pages)
		return;

	tdestroy(pages->sources_by_name, keep_node);
	for (struct block *next; pages->blocks; pages->blocks = next) {
		next = pages->blocks->next;
		free(pages->blocks);
	}
	free(pages->sections);
	free(pages->sources);
	free(pages->conditions);
	free(pages->histories);
	free(pages);
}
