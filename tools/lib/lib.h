/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_LIB_H
#define LCD_LIB_H

/*
 * What lcdctl and the driver for LCDd share. The library has no globals, prints nothing of its
 * own, and never exits. A function that can fail returns a negative errno.
 */

#include <errno.h>
#include <glob.h>
#include <linux/input.h>
#include <stdio.h>
#include <unistd.h>

#include "picture.h"

#define PATH_BYTES		256
/* The clock of now_ms(), which is not moved when the date is set, and runs on in a suspend. */
#define STEADY_CLOCK		CLOCK_BOOTTIME

/* files.c */

long long now_ms(void);
ssize_t read_bytes(const char *folder, const char *name, void *bytes, size_t size);
int read_first_line(const char *folder, const char *name, char *line, size_t size);
long read_number(const char *folder, const char *name);
int write_line(const char *folder, const char *name, const char *line);
int write_number(const char *folder, const char *name, long number);
int make_folders(const char *folder, mode_t mode);
int replace_file(const char *path, const char *text, mode_t mode, bool durable);
void remove_stale_drafts(const char *folder);
__printf(2, 3) size_t find_paths(glob_t *found, const char *template, ...);
const char *name_of(const char *path);

/* text.c; a cell is what one place on the glass shows: a character, perhaps with a mark. */

size_t text_dash_length(const char *text);
size_t text_mark_length(const char *text);
bool text_is_blank(const char *text);
bool text_is_utf8(const char *text);
const char *text_skip_escape(const char *text);
void text_clean(char *text);
size_t text_to_cells(const char *text, const struct wh_rom *rom, u32 *cells, size_t room);
size_t text_cut(char *text, size_t cells);

/* frame.c */

/* A cell that shows one of frame.glyphs, whose index is in the low bits. */
#define CELL_GLYPH		BIT(31)
/* The driver takes a write of up to this many bytes as a whole. */
#define FRAME_BYTES		4096

/**
 * struct frame - a picture for a display
 * @columns: its width
 * @rows: its height
 * @kept_rows: a mask of the rows that are left as they are on the screen
 * @cells: the picture
 * @glyphs: the dots of the cells that are no character
 * @glyph_count: how many of @glyphs are in use
 * @cursor: 'C' for an underline, 'B' for a blinking block, or 0 for none
 * @cursor_column: where the cursor is, counted from 0
 * @cursor_row: likewise
 */
struct frame {
	unsigned int columns;
	unsigned int rows;
	unsigned int kept_rows;
	u32 cells[WH_MAX_ROWS][WH_MAX_COLUMNS];
	u8 glyphs[WH_SLOTS][WH_GLYPH_ROWS];
	unsigned int glyph_count;
	int cursor;
	unsigned int cursor_column;
	unsigned int cursor_row;
};

void frame_init(struct frame *frame, unsigned int columns, unsigned int rows);
void frame_put(struct frame *frame, unsigned int column, unsigned int row, const u32 *cells,
	       size_t count);
void frame_put_text(struct frame *frame, unsigned int column, unsigned int row, const char *text,
		    const struct wh_rom *rom);
u32 frame_add_glyph(struct frame *frame, const u8 dots[WH_GLYPH_ROWS]);
int frame_count_glyphs(const struct frame *frame, const struct wh_rom *rom);
size_t frame_encode(const struct frame *frame, const struct wh_rom *rom, u32 slots[WH_SLOTS],
		    char *bytes, size_t size);

/* widgets.c */

#define BIG_COLUMNS		3

enum bar_direction { BAR_RIGHT, BAR_UP };

int bar_dots(double level, int length, enum bar_direction direction);
u32 bar_cell(int dots, int index, enum bar_direction direction);
size_t big_cells(u32 character, unsigned int row, unsigned int height, u32 cells[BIG_COLUMNS]);

/* display.c, node.c and protocol.c */

struct display;

/**
 * struct display_ops - how a display is reached; protocol.c describes each call
 * @open: returns the open file
 * @write: write bytes of the driver's language
 * @state: see display_state()
 * @read: fill in up to WH_TEXT_MAX bytes
 * @sync: see display_sync()
 * @shown_event: poll() gives this event when the file's screen may have come to the top
 * @covered_event: poll() gives this event when the file's screen may have been covered
 */
struct display_ops {
	int (*open)(const struct display *display, int flags);
	int (*write)(const struct display *display, const char *bytes, size_t count);
	int (*state)(const struct display *display);
	int (*read)(const struct display *display, char *text);
	int (*sync)(const struct display *display);
	short shown_event;
	short covered_event;
};

extern const struct display_ops node_ops;

/**
 * struct display - a display of the driver, or a preview of one
 * @name: that of its node, such as "lcd1"
 * @node: the path that names it; for a preview, the same as @sysfs
 * @file: what is opened: the node, or a preview's socket
 * @sysfs: the folder of its attributes
 * @columns: its width
 * @rows: its height
 * @rom: its character ROM
 * @ops: those of a node, or of a preview
 * @is_snapshot: it is a preview that prints pictures, so a command is to end once it has drawn
 * @fd: its open node, or -1
 * @slots: the cell for which each user glyph was last defined, or 0
 */
struct display {
	char name[16];
	char node[PATH_BYTES];
	char file[PATH_BYTES];
	char sysfs[PATH_BYTES];
	int columns;
	int rows;
	const struct wh_rom *rom;
	const struct display_ops *ops;
	bool is_snapshot;
	int fd;
	u32 slots[WH_SLOTS];
};

/* Flags for the state of an open display. */
#define DISPLAY_SEEN		BIT(0)	/* the screen to which it writes is the one shown */
#define DISPLAY_FAILING		BIT(1)	/* the panel does not answer */
#define DISPLAY_READS_KEYBOARD	BIT(2)	/* a preview takes the terminal's keys as its own */

/* What a write does before its frame, in this order. A new screen is blank. */
#define SEND_TO_SHARED		BIT(0)	/* give up the file's own screen */
#define SEND_RESET		BIT(1)	/* clear, and undo all modes but the light */
#define SEND_CLEAR		BIT(2)
#define SEND_SHARED_LIGHT_ON	BIT(3)	/* switch the light on before a new screen is taken */
#define SEND_TO_BACKGROUND	BIT(4)	/* take a new screen in that layer */
#define SEND_TO_OWN		BIT(5)
#define SEND_TO_URGENT		BIT(6)
#define SEND_DISPLAY_OFF	BIT(7)
#define SEND_LIGHT_ON		BIT(8)
#define SEND_LIGHT_OFF		BIT(9)
#define SEND_ROM_CODES		BIT(10)	/* later bytes are codes of the ROM */
#define SEND_UTF8		BIT(11)

size_t display_list(glob_t *folders);
int display_at(struct display *display, const char *sysfs);
int display_find(struct display *display, const char *name);
void display_read_rom(struct display *display);
enum wh_layer display_top(const struct display *display);
int display_open(struct display *display, int flags);
int display_draw(struct display *display, unsigned int flags, const struct frame *frame);
int display_send(struct display *display, unsigned int flags);
int display_write(struct display *display, const char *bytes);
int display_state(const struct display *display);
short display_events(const struct display *display, int state);
bool display_is_locked(const struct display *display);
int display_read(const struct display *display, char text[WH_TEXT_MAX + 1]);
int display_sync(const struct display *display);
void display_close(struct display *display);

/* presses.c and keys.c */

/* A key that is down for this long counts as held. */
#define HOLD_MS			600

enum key {
	PRESS_NONE,
	PRESS_UP, PRESS_DOWN, PRESS_LEFT, PRESS_RIGHT, PRESS_SELECT, PRESS_BACK,
	PRESS_1, PRESS_2, PRESS_3, PRESS_4, PRESS_5,
	/* Only a page binds these. The steps of a knob are reported as Down and Up. */
	PRESS_CLOCKWISE, PRESS_ANTICLOCKWISE,
	PRESS_OTHER,
};

/**
 * struct press - what a key has done
 * @key: which one, or PRESS_NONE
 * @held: it is one of key_timer.holds, and was held down
 * @repeated: the key has been reported before, and is still down
 * @turned: it is a step of a knob, for which clockwise is PRESS_DOWN
 */
struct press {
	enum key key;
	bool held;
	bool repeated;
	bool turned;
};

/**
 * struct key_event - what a device of keys reports
 * @action: KEY_WAS_LOST says that the key is up, and that another program has got its release
 * @key: which one. A knob's clockwise step is PRESS_DOWN.
 * @ms: when that happened, on the clock of now_ms()
 */
struct key_event {
	enum { NO_KEY_EVENT, KEY_WENT_DOWN, KEY_WENT_UP, KEY_WAS_LOST, KNOB_TURNED } action;
	enum key key;
	long long ms;
};

/**
 * struct key_timer - turns events into presses, long presses and repeats; all zero at first
 * @holds: the caller's mask of the keys for which holding means something. A short press of one of
 *	those is reported at its release.
 * @is_lone: there is only one button, whose press is Down and whose long press is Select
 * @down: the key that is down, or PRESS_NONE
 * @waits: that key has not been reported yet, since it may become a long press
 * @due_ms: when that key repeats or counts as held, or 0 for never
 */
struct key_timer {
	unsigned int holds;
	bool is_lone;
	enum key down;
	bool waits;
	long long due_ms;
};

extern const char *const key_names[PRESS_OTHER];

enum key key_stands_for(enum key key);
enum key key_direction(enum key key);
struct press key_timer_take(struct key_timer *timer, const struct key_event *event);
struct press key_timer_expire(struct key_timer *timer, long long now);
void key_timer_cancel(struct key_timer *timer);

#define MAX_KEY_DEVICES		4

/**
 * struct key_device - an input event device
 * @path: its node
 * @is_open: @fd is valid
 * @fd: the open node
 * @axes: for an encoder that reports where it is, and not how far it has turned
 */
struct key_device {
	char path[PATH_BYTES];
	bool is_open;
	int fd;
	struct input_absinfo axes[ABS_RZ + 1];
};

/**
 * struct keys - the keys of a display; all zero at first
 * @timer: for keys_next()
 * @devices: where the keys come from
 * @count: how many of @devices there are
 * @are_named: @devices were named by keys_add(), and are not the display's own
 * @are_sockets: @devices are those of a preview
 * @failed: the path for which keys_open() last failed
 * @down_device: the device of the key that went down last, or NULL once that key is up
 * @down_code: the event code of that key
 * @down_ms: when that key went down
 * @steps: the steps of a knob that are yet to be reported; negative is anticlockwise
 * @steps_ms: when the knob made those steps
 */
struct keys {
	struct key_timer timer;
	struct key_device devices[MAX_KEY_DEVICES];
	size_t count;
	bool are_named;
	bool are_sockets;
	const char *failed;
	const struct key_device *down_device;
	u16 down_code;
	long long down_ms;
	int steps;
	long long steps_ms;
};

int keys_add(struct keys *keys, const char *path);
void keys_find(struct keys *keys, const struct display *display);
int keys_open(struct keys *keys, const struct display *display);
bool keys_are_open(const struct keys *keys);
int keys_grab(struct keys *keys, bool grab);
struct key_event keys_next_event(struct keys *keys, long long now);
struct press keys_next(struct keys *keys, long long now);
void keys_discard(struct keys *keys);
void keys_close(struct keys *keys);

/* leds.c and lights.c */

enum { LIGHT_RED, LIGHT_GREEN, LIGHT_BLUE, LIGHT_WHITE, LIGHTS };

#define COLOUR_NAMES \
	"red, green, blue, white, yellow, cyan, magenta, orange, purple, pink or black"

/**
 * struct lights - the LEDs and the dimmer of a display; all zero at first
 * @name: that of the display
 * @folders: the folder of each in sysfs, or an empty string
 * @max: the highest level of each
 * @is_backlight: whether each lights the glass, and is no mere indicator
 * @levels: the level that the user has given each
 * @shown: the level that each has, which differs under a tint; see leds.c
 * @tint: the levels of that tint
 * @lowered_percent: if that tint has no colour of its own, what it lowers the light to; or else 0
 * @has_record: the store tells of a tint, whose owner may be gone
 * @is_tinted: a tint is on, and has an owner
 * @owns_tint: this process is that owner
 * @lock: the file by which this process says so, or -1
 * @colour: the levels from before the last dimming, which are finer than dim ones
 * @dimmed: what @levels were after that dimming
 */
struct lights {
	char name[16];
	char folders[LIGHTS][PATH_BYTES];
	long max[LIGHTS];
	bool is_backlight[LIGHTS];
	long levels[LIGHTS];
	long shown[LIGHTS];
	long tint[LIGHTS];
	int lowered_percent;
	bool has_record;
	bool is_tinted;
	bool owns_tint;
	int lock;
	long colour[LIGHTS];
	long dimmed[LIGHTS];
};

int store_write_levels(const char *name, const long one[LIGHTS], const long other[LIGHTS],
		       int percent);
int store_read_levels(const char *name, long one[LIGHTS], long other[LIGHTS]);
void lights_find(struct lights *lights, const struct display *display);
int lights_set_levels(struct lights *lights, const long levels[LIGHTS]);
void lights_own_tint(struct lights *lights);
int lights_show_tint(struct lights *lights, const long tint[LIGHTS]);
void lights_untint(struct lights *lights);

long colour_parse(const char *text);
double lights_share(const struct lights *lights);
int lights_set_colour(struct lights *lights, long rgb);
int lights_tint(struct lights *lights, long rgb, int percent);
int lights_set_share(struct lights *lights, double share);

/* store.c */

#define VALUE_BYTES		1023
#define MAX_VALUES		200
#define STORE_PATH_BYTES	(2 * PATH_BYTES)

enum store { STORE_RUNNING, STORE_KEPT };

const char *store_check_name(const char *name);
void store_folder(enum store store, char folder[PATH_BYTES]);
void store_path(enum store store, const char *name, char path[STORE_PATH_BYTES]);
bool store_has_room(enum store store, const char *const *names, size_t count);
int store_write(enum store store, const char *name, const char *value);
int store_open(const char *name);
int store_read(const char *name, char value[VALUE_BYTES + 1]);
int store_remove(const char *name);

#endif
