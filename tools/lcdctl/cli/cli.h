/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands of lcdctl share. A function that cannot go on prints why, and exits. */

#ifndef LCDCTL_CLI_H
#define LCDCTL_CLI_H

#include <err.h>
#include <getopt.h>
#include <iconv.h>
#include <poll.h>
#include <stdatomic.h>
#include <sys/inotify.h>
#include <termios.h>

#include "../../lib/lib.h"
#include "chips/chips.h"

#define EXIT_USAGE		2
#define MAX_SECONDS		(366 * 24 * 60 * 60)
/* This names the display if -d does not. The commands of a page find their display in it. */
#define DEVICE_VARIABLE		"LCDCTL_DEVICE"

/* options.c */

struct call;

struct command {
	const char *name;
	const char *summary;
	const char *usage;
	/* Its own long options, or NULL. */
	const struct option *options;
	/* Prints the end of its help, or is NULL. */
	void (*print_more_help)(void);
	int (*run)(struct call *call);
	/* Options may follow text, but those after a command belong to that command. */
	enum { TAKES_NOTHING, TAKES_TEXT, TAKES_COMMAND } takes;
	/* For a command that takes nothing: the option for which an argument was probably meant. */
	const char *argument_option;
};

/* A command as the user has called it. */
struct call {
	const struct command *command;
	/* Its words. Once next_option() has returned -1, only those that are no options. */
	int argc;
	char **argv;
	/* The argument of -d, or NULL. */
	const char *device;
	/* The command runs under --preview. */
	bool is_previewed;
	/* A word that starts with a minus may have been meant as text. */
	bool dash_may_be_text;
	int gathered;
};

void __noreturn print_help(const struct command *command);
int next_option(struct call *call);
const char *dash_advice(const struct call *call);
long parse_number(const char *what, const char *text, int base, long least, long most);
bool scan_size(const char *text, unsigned int *columns, unsigned int *rows);

/* util.c. The caller frees each returned string, except the result of trim(). */

#define HASH_START		0xcbf29ce484222325

extern atomic_int interrupted;

/* For a string that is declared with __free(string), and so is freed as it goes out of scope. */
static inline void free_string(char **string)
{
	free(*string);
}

void catch_signals(void);
void release_signals(void);
void sleep_ms(long ms);
char *xstrdup(const char *text);
__printf(1, 2) char *format(const char *template, ...);
void *xcalloc(size_t count, size_t size);
void *xrealloc(void *memory, size_t count, size_t size);
void *xshare(size_t size);
__printf(2, 3) void append(char **text, const char *template, ...);
char *trim(char *text);
unsigned long long hash_text(unsigned long long hash, const char *text);
char *split_range(char *text);
long parse_percent(const char *text);
char *read_line(const char *folder, const char *name);
__printf(1, 2) char *find_path(const char *template, ...);
bool exists(const char *path);
char *folder_of(const char *path);

/* cells.c */

/* A row of any length; all zero if it is empty. */
struct cells {
	u32 *at;
	size_t count, room;
};

/* The usual time from one step of a scrolling row to the next. */
#define STEP_MS			333

void cells_add(struct cells *cells, const u32 *more, size_t count);
void cells_add_text(struct cells *cells, const char *text, const struct wh_rom *rom);
void cells_add_blanks(struct cells *cells, int count);
void cells_add_big(struct cells *cells, const struct cells *text, int row, int height);
void cells_add_marquee(struct cells *cells, const struct cells *text, int columns, int step_ms,
		       long long elapsed_ms);
bool cells_differ_in_words(const struct cells *one, const struct cells *other);
void cells_free(struct cells *cells);
long long marquee_ms(const struct cells *text, int columns, int step_ms);
long long marquee_next_step(int step_ms, long long since, long long now);
long long marquee_next_move(long long round_ms, int step_ms, long long since, long long now);

/* loop.c */

/* All zero at first. */
struct loop {
	struct pollfd *files;
	size_t file_count, file_room;
	long long wake_ms;
	/* Each of these is 0 until it is needed. */
	int inotify, mounts, clock;
	/* What inotify has reported in the last wait. */
	char events[4096] __attribute((__aligned__(sizeof(int))));
	size_t event_bytes;
	/* A file system was mounted or unmounted in the last wait. */
	bool mounts_changed;
};

bool is_readable(int fd);
void loop_watch(struct loop *loop, int fd, short events);
void loop_wake_at(struct loop *loop, long long ms);
int loop_inotify(struct loop *loop);
void loop_watch_machine(struct loop *loop);
void loop_wait(struct loop *loop);

/* watch.c */

/* The events that say that a file has been written, replaced or removed. */
#define WATCH_CONTENT		(IN_CLOSE_WRITE | IN_ATTRIB | IN_MOVE_SELF | IN_DELETE_SELF)

/* A path whose changes wake the loop; all zero at first. */
struct watch {
	/* inotify's number for the watch; 0 for no watch, and -1 if the path cannot be watched. */
	int id;
};

void watch_replace(struct watch *watch, struct loop *loop, int id);
void watch_path(struct watch *watch, struct loop *loop, const char *path, unsigned int events);
void watch_stored_value(struct watch *watch, struct loop *loop, enum store store, const char *name);
bool watch_has_fired(const struct watch *watch, const struct loop *loop);

/* child.c */

/* A child process; all zero while there is none. */
struct child {
	pid_t pid;
	int pidfd;
	/* Once it has been reaped: its exit status, or 128 plus the number of a signal. */
	int status;
};

pid_t child_fork(struct child *child);
void child_let_go(void);
bool child_reap(struct child *child);
bool child_wait(struct child *child, int ms);
void child_watch(const struct child *child, struct loop *loop);
void child_signal(const struct child *child, int number);
bool run_program(char *const argv[]);

/* tty.c */

/* A terminal whose keys are read one by one; all zero at first. */
struct tty {
	int fd;
	bool is_taken;
	struct termios usual;
};

bool tty_take(struct tty *tty, int fd, bool keeps_signals);
void tty_give_back(struct tty *tty);

/* input.c */

#define LINE_BYTES		65536

struct input {
	/* Set these after input_open(). Without @zero_ends_line, a zero byte is bad input. */
	bool keeps_cr, zero_ends_line;
	/* A line that was cut at LINE_BYTES ends there, and its rest is not a further line. */
	bool drops_rest;

	/* The text that input_line() has not returned yet. A caller may skip some of it. */
	char *rest;
	/* Some of the input was not in its encoding. */
	bool is_foreign;
	bool ended;
	/* Why it ended, or 0 at the end of the file. */
	int error;

	/* Private */
	int fd;
	char *text;
	char raw[4096];
	size_t raw_count, unit;
	iconv_t converter;
	bool after_cr, has_begun, in_line, was_cut;
};

void input_open(struct input *input, int fd, const char *encoding);
void input_from_text(struct input *input, const char *text);
size_t input_read(struct input *input);
void input_read_stream(struct input *input);
char *input_line(struct input *input);
void input_close(struct input *input);

/* session.c */

/* A command's display, keys and loop. */
struct session {
	struct display display;
	struct keys keys;
	struct loop loop;
	/* The last result of display_state(). */
	int state;
	bool has_drawn;
	/* A layer that has no room is no fatal error: session_draw() returns -EBUSY. */
	bool waits_for_room;
};

struct display choose_display(const struct call *call);
void open_display(struct display *display, int flags);
void check_display(const struct display *display, int err);
void session_open(struct session *session);
void session_send(struct session *session, unsigned int flags);
void session_write(struct session *session, const char *bytes);
int session_draw(struct session *session, unsigned int flags, const struct frame *frame);
bool session_look(struct session *session);
void session_wait(struct session *session);
void session_close(struct session *session);

/* dialog.c */

/* A session that asks the person at the keys, as a menu does. */
struct dialog {
	struct session session;
	/* The seconds with no key after which it ends, or 0. */
	long timeout;
	long long last_press_ms;
	long long refused_ms;
	bool has_grab;
};

void add_keys(struct keys *keys, const char *path);
const char *keys_fault(int err);
void open_keys(struct session *session);
struct press wait_for_key(struct session *session);
void dialog_open(struct dialog *dialog, const struct call *call);
struct press dialog_step(struct dialog *dialog, const struct frame *frame);
int dialog_close(struct dialog *dialog, bool answered);

/* variables.c */

char *store_fault(enum store store, int err);
void warn_not_kept(const char *what, int err);
bool keep_variable(const char *name, const char *value);
void tidy_store(enum store store);

/* claim.c */

/* A command's hold on a row, or on a notice's --id. A later claim to the same thing ends it. */
struct claim {
	char name[48];
	char token[48];
	struct watch watch;
};

void claim_take(struct claim *claim, const struct display *display, const char *kind,
		const char *name);
bool claim_is_lost(const struct claim *claim);
void claim_watch(struct claim *claim, struct loop *loop);
void claim_end(struct claim *claim);
void claim_end_any(const struct display *display, const char *kind, const char *name);

/* console.c */

/* The state of a translation; all zero at first. */
struct console {
	char sequence[64];
	size_t length;
	bool in_string, inserting;
	/* The last sequence erased the whole screen. */
	bool has_erased;
};

extern const char *const console_modes, *const console_end;

char *console_translate(struct console *console, const char *bytes, size_t count);

/* ask.c */

enum answer { UNANSWERED, YES, NO };

char *ask(const char *question, const char *usual);
bool confirm(enum answer given, const char *question);
bool ask_about_rows(struct display *display);
bool can_ask_about_rom(const char *name);
void show_rom_codes(struct display *display, FILE *out);
const char *ask_about_rom(struct display *display);

#endif
