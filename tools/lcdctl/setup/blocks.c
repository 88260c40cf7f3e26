// SPDX-License-Identifier: GPL-2.0-only
/* Edit the marked blocks that setup keeps in other programs' files, and touch nothing else. */

#include "private.h"

#include <fcntl.h>
#include <fnmatch.h>
#include <sys/stat.h>

#define START_MARK	"# lcdctl setup: "
#define END_MARK	"# end of lcdctl setup"

/* Return the whole file, or an empty string if it does not exist. */
char *read_file(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = NULL;
	ssize_t length = file ? getdelim(&text, &(size_t) { 0 }, '\0', file) : 0;

	if (file ? ferror(file) : errno != ENOENT)
		err(EXIT_FAILURE, "%s", path);
	if (length > 0 && !text[length - 1])
		errx(EXIT_FAILURE, "%s is not plain text, and is left alone", path);
	if (file)
		fclose(file);

	return length > 0 ? text : xstrdup("");
}

static const char *next_line(const char *line)
{
	const char *end = strchr(line, '\n');

	return end ? end + 1 : line + strlen(line);
}

/* If the line starts with @text, after any blanks, return what follows that. */
static const char *after(const char *line, const char *text)
{
	line += strspn(line, " \t");

	return strncmp(line, text, strlen(text)) ? NULL : line + strlen(text);
}

/* Whether the line has only @text, apart from blanks and its line end. */
static bool line_is(const char *line, const char *text)
{
	const char *rest = after(line, text);

	return rest && rest + strspn(rest, " \t\r\n") >= next_line(rest);
}

/* If @line starts a block that @key asks for, return the block's lines and set @end past it. */
static char *match_block(const char *path, const char *line, struct block_key key,
			 const char **end)
{
	const char *mark = after(line, START_MARK);
	char *lines;

	if (!mark)
		return NULL;

	lines = xstrdup("");
	for (line = next_line(line); *line && !after(line, START_MARK) && !line_is(line, END_MARK);
	     line = next_line(line))
		append(&lines, "%.*s\n", (int)strcspn(line, "\r\n"), line);

	if (key.mark && !line_is(mark, key.mark) &&
	    (!key.pattern || fnmatch(key.pattern, lines, FNM_NOESCAPE))) {
		free(lines);
		return NULL;
	}

	/* Stop if the end mark is missing: using a later block's would delete the user's lines. */
	if (!line_is(line, END_MARK))
		errx(EXIT_FAILURE, "%s has lost the line \"" END_MARK "\": put it back", path);
	*end = next_line(line);

	return lines;
}

static void add_block(char **text, const char *mark, const char *lines, const char *line_end)
{
	char *block = format(START_MARK "%s\n%s\n" END_MARK, mark, lines), *rest = block, *line;

	while ((line = strsep(&rest, "\n")))
		append(text, "%s%s", line, line_end);
	free(block);
}

/* The file with @lines in place of the blocks for @key, or at its end. NULL only deletes them. */
struct edit edit_blocks(const char *path, struct block_key key, const char *lines)
{
	char *old = read_file(path);
	const char *line = old + bom_length(old), *end;
	const char *line_end = strstr(old, "\r\n") ? "\r\n" : "\n";
	struct edit edit = { path, format("%.*s", (int)(line - old), old) };
	bool in_section = false;

	/* Such a file would be read as one line, and its blocks would be missed. */
	if (strchr(old, '\r') && !strchr(old, '\n'))
		errx(EXIT_FAILURE, "%s has lines that end in CR alone: convert it to LF", path);

	for (; *line; line = end) {
		char *block = match_block(path, line, key, &end);

		if (!block) {
			end = next_line(line);
			append(&edit.text, "%.*s", (int)(end - line), line);
			if (after(line, "["))
				in_section = !after(line, "[all]");
			continue;
		}

		/* The lines below a block of config.txt count on its [all]. */
		if (lines && !edit.removed)
			add_block(&edit.text, key.mark, lines, line_end);
		else if (in_section && *end)
			append(&edit.text, "[all]%s", line_end);
		in_section = false;
		append(&edit.removed, "%s", block);
		free(block);
	}

	if (lines && !edit.removed) {
		if (line > old + bom_length(old) && line[-1] != '\n')
			append(&edit.text, "%s", line_end);
		add_block(&edit.text, key.mark, lines, line_end);
	}
	edit.changed = strcmp(edit.text, old);
	free(old);

	return edit;
}

/* On FAT the owner and the mode cannot be changed, but are the same for all files. */
static bool copy_owner_and_mode(const char *path, int fd)
{
	struct stat old, new;

	if (fstat(fd, &new))
		return false;
	if (stat(path, &old))
		return !fchmod(fd, 0644);
	if ((old.st_uid != new.st_uid || old.st_gid != new.st_gid) &&
	    fchown(fd, old.st_uid, old.st_gid))
		return false;

	return old.st_mode == new.st_mode || !fchmod(fd, old.st_mode & 07777);
}

static bool write_draft(const char *draft, const char *path, const char *text)
{
	bool written;
	int fd;

	unlink(draft);
	fd = open(draft, O_WRONLY | O_CREAT | O_EXCL, 0600);
	written = fd >= 0 && copy_owner_and_mode(path, fd) && dprintf(fd, "%s", text) >= 0 &&
		  !fsync(fd);

	return (fd < 0 || !close(fd)) && written;
}

/*
 * Write a draft of every file, and only then rename each over its file: a half-written config.txt
 * can stop the boot, and a full disk must not leave two files that disagree.
 */
void commit_edits(const struct edit *edits, size_t count)
{
	char *paths[MAX_EDITS], *drafts[MAX_EDITS];
	const char *failed = NULL;

	for (size_t i = 0; i < count; i++) {
		paths[i] = realpath(edits[i].path, NULL) ?: xstrdup(edits[i].path);
		drafts[i] = format("%s.lcdctl", paths[i]);
	}

	for (size_t i = 0; i < count && !failed; i++)
		if (edits[i].changed && !write_draft(drafts[i], paths[i], edits[i].text))
			failed = edits[i].path;
	for (size_t i = 0; i < count && !failed; i++)
		if (edits[i].changed && rename(drafts[i], paths[i]))
			failed = edits[i].path;
	if (failed)
		warn("cannot save %s, which is as it was", failed);

	for (size_t i = 0; i < count; i++) {
		unlink(drafts[i]);
		free(drafts[i]);
		free(paths[i]);
	}
	sync();
	if (failed)
		exit(EXIT_FAILURE);
}
