// SPDX-License-Identifier: GPL-2.0-only
/* Read and write /etc/lcdctl/NODE.conf, which has a line KEY = VALUE for each attribute. */

#include "private.h"

#include <fcntl.h>
#include <sys/stat.h>

#define MAX_FILE_BYTES	16384

/* A line that has been taken apart. A blank line or a comment has an empty key. */
struct setting {
	char *key, *value;
	/* Where the line's comment starts, or its end. */
	size_t comment;
};

char *file_path(const char *node)
{
	return format(SAVED "/%s.conf", node);
}

/* The files whose names are those of nodes, and not such as lcd.old.conf; see find_paths(). */
size_t list_files(glob_t *paths)
{
	size_t count = 0;

	find_paths(paths, SAVED "/lcd*.conf");
	for (size_t i = 0; i < paths->gl_pathc; i++) {
		char *path = paths->gl_pathv[i];
		const char *number = name_of(path) + strlen("lcd");

		paths->gl_pathv[i] = NULL;
		if (strcmp(number + strspn(number, "0123456789"), ".conf"))
			free(path);
		else
			paths->gl_pathv[count++] = path;
	}
	paths->gl_pathc = count;

	return count;
}

/* A # starts a comment, unless it is in double quotes or in the middle of a word. */
static struct setting split(char *line)
{
	struct setting setting = { };
	bool quoted = false;
	size_t length;
	char *next;

	for (next = line; *next; next++) {
		quoted ^= *next == '"';
		if (*next == '#' && !quoted && (next == line || isblank(next[-1])))
			break;
	}
	setting.comment = next - line;
	*next = '\0';

	setting.key = trim(strsep(&line, "="));
	setting.value = line ? trim(line) : NULL;
	length = line ? strlen(setting.value) : 0;
	if (length > 1 && *setting.value == '"' && setting.value[length - 1] == '"') {
		setting.value[length - 1] = '\0';
		setting.value++;
	}

	return setting;
}

/* Returns WH_ATTRIBUTES for a key that is no attribute. */
static enum wh_attribute_id find_key(const char *key)
{
	enum wh_attribute_id id = 0;

	while (id < WH_ATTRIBUTES && strcasecmp(wh_attributes[id].name, key))
		id++;

	return id;
}

/* Returns what is wrong with the line, or NULL. */
static char *take_setting(struct panel *panel, const char *node, struct setting setting)
{
	enum wh_attribute_id id = find_key(setting.key);
	char *fault, *advice;

	if (!setting.value)
		return *setting.key ? format("'%.64s' is not KEY = VALUE", setting.key) : NULL;

	if (id == WH_ATTRIBUTES) {
		fault = format("there is no key '%.64s': give one of", setting.key);
		for (id = 0; id < WH_ATTRIBUTES; id++)
			append(&fault, " %s", wh_attributes[id].name);
		return fault;
	}
	if (*panel->values[id])
		return format("%s has a value already: delete one of its lines", setting.key);
	if (!*setting.value)
		return NULL;

	if (id == WH_ATTR_NODE && strcasecmp(setting.value, node))
		advice = xstrdup("the file's name gives the node, so rename the file");
	else
		advice = check_value(id, setting.value);
	fault = advice ? format("%s is '%.64s': %s", setting.key, setting.value, advice) : NULL;
	panel_set(panel, id, "%s", setting.value);
	free(advice);

	return fault;
}

/* Read a whole file into @input. Returns why that cannot be done, or NULL. */
static const char *load(const char *path, struct input *input)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	const char *fault = NULL;
	struct stat status;

	input_open(input, fd, NULL);
	if (fd < 0 || fstat(fd, &status))
		fault = strerror(errno);
	else if (!S_ISREG(status.st_mode))
		fault = "it is no plain file";
	else if (status.st_size > MAX_FILE_BYTES)
		fault = "it is longer than 16 KiB";
	while (!fault && !input->ended)
		input_read(input);
	close(fd);

	return fault ?: input->is_foreign ? "it is not in UTF-8: save it as that" : NULL;
}

static const char *find_omission(const struct panel *panel)
{
	const struct wh_board *board = board_of(panel);

	if (!model_of(panel) && !(board && board->model))
		return "it names no model";
	if (*panel->values[WH_ATTR_BUS])
		return *panel->values[WH_ATTR_ADDRESS] ? NULL : "it has a bus, but no address";

	return *panel->values[WH_ATTR_CHIP] ? NULL : "it names neither a bus nor a GPIO chip";
}

/* Fill in the values of @panel. Returns false after reporting each fault. */
bool file_read(const char *path, struct panel *panel)
{
	char *node = format("%.*s", (int)strcspn(name_of(path), "."), name_of(path)), *line;
	struct input input;
	const char *fault = load(path, &input);
	bool good = !fault;

	*panel = (struct panel) { };
	for (int number = 1; !fault && (line = input_line(&input)); number++) {
		char *mistake = take_setting(panel, node, split(line));

		if (mistake)
			warnx("%s:%d: %s", path, number, mistake);
		good &= !mistake;
		free(mistake);
	}
	if (good)
		fault = find_omission(panel);
	if (fault)
		warnx("%s: %s", path, fault);

	panel_set(panel, WH_ATTR_NODE, "%s", node);
	input_close(&input);
	free(node);

	return good && !fault;
}

/* Set the place of a panel that was read. Returns how many buses have the name that it gives. */
int file_locate(struct panel *panel)
{
	bool on_lines = !*panel->values[WH_ATTR_BUS];

	panel->at.address = strtol(panel->values[WH_ATTR_ADDRESS], NULL, 0);

	return find_bus(panel->values[on_lines ? WH_ATTR_CHIP : WH_ATTR_BUS], on_lines, &panel->at);
}

/* Returns whether a panel is saved for that place, and if so fills in @panel. */
bool file_find(struct place at, struct panel *panel)
{
	bool found = false;
	struct panel saved;
	glob_t paths;

	list_files(&paths);
	for (size_t i = 0; i < paths.gl_pathc && !found; i++)
		found = file_read(paths.gl_pathv[i], &saved) && file_locate(&saved) == 1 &&
			!memcmp(&saved.at, &at, sizeof(at));
	globfree(&paths);
	if (found)
		*panel = saved;

	return found;
}

static void add_line(char **text, enum wh_attribute_id id, const char *value, const char *comment)
{
	const char *quote = strchr(value, '#') ? "\"" : "";

	append(text, "%s = %s%s%s%s%s\n", wh_attributes[id].name, quote, value, quote,
	       *comment ? " " : "", comment);
}

/*
 * Return the file's text with the values of @panel put in. Each value whose key has a line is
 * cleared in @panel, so that the caller appends only the others.
 */
static char *update_lines(const char *path, struct panel *panel)
{
	struct input input;
	const char *fault = load(path, &input);
	char *text = xstrdup(fault ? "# After an edit, run: sudo lcdctl start\n" : "");

	if (fault && exists(path))
		errx(EXIT_FAILURE, "%s is left alone: %s", path, fault);

	for (char *line; (line = input_line(&input));) {
		char *copy = xstrdup(line);
		struct setting setting = split(copy);
		enum wh_attribute_id id = setting.value ? find_key(setting.key) : WH_ATTRIBUTES;
		char *value = id < WH_ATTRIBUTES ? panel->values[id] : NULL;

		/* A line that is wrong, or no longer applies, becomes a comment. */
		if (value ? !strcmp(setting.value, value) : !*setting.key && !setting.value)
			append(&text, "%s\n", line);
		else if (value && *value)
			add_line(&text, id, value, line + setting.comment);
		else
			append(&text, "# %s\n", line);
		if (value)
			*value = '\0';
		free(copy);
	}
	input_close(&input);

	return text;
}

/* Save a panel, and keep the comments and the order of a file that is there. Exits if it cannot. */
void file_write(const struct panel *panel)
{
	char *path = file_path(panel->values[WH_ATTR_NODE]), *name = bus_name(panel->at), *text;
	struct panel saved = *panel;
	int failure;

	if (find_bus(name, panel->at.link == WH_LINK_4BIT, &(struct place) { }) > 1)
		errx(EXIT_FAILURE, "cannot save: several buses are %s, so unplug the others", name);

	*saved.values[WH_ATTR_NODE] = '\0';
	panel_set(&saved, panel->at.link == WH_LINK_4BIT ? WH_ATTR_CHIP : WH_ATTR_BUS, "%s", name);
	if (panel->at.link != WH_LINK_4BIT)
		panel_set(&saved, WH_ATTR_ADDRESS, "%#x", panel->at.address);

	text = update_lines(path, &saved);
	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++)
		if (*saved.values[id])
			add_line(&text, id, saved.values[id], "");

	mkdir(SAVED, 0755);
	failure = replace_file(path, text, 0644, true);
	if (failure)
		errx(EXIT_FAILURE, "cannot save %s, which is as it was: %s", path,
		     strerror(-failure));
	printf("Saved in %s.\n", path);
	free(text);
	free(name);
	free(path);
}
