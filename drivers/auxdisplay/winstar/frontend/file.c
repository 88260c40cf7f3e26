// SPDX-License-Identifier: GPL-2.0-only
/* The file operations of /dev/lcd. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "private.h"

/* A write is parsed in chunks of this size, and no other writer can get inside a chunk. */
#define WH_ATOMIC_WRITE		4096
/* A write of up to a screenful of ASCII needs no allocation. */
#define WH_SMALL_WRITE		128

struct wh_text {
	size_t length;
	u8 bytes[WH_TEXT_MAX];
};

/**
 * struct wh_file - an open file; guarded by the lock of its display
 * @display: a reference
 * @dev: the device to log for; valid while the display can be locked
 * @written: it has been written to
 * @generation: that of the screen after its last write
 * @parser: what has been written of a sequence or a character
 * @own: room for a screen of its own
 * @snapshot: the text of the glass at the last read from offset 0; empty before the first
 */
struct wh_file {
	struct wh_display *display;
	struct device *dev;
	bool written;
	unsigned long generation;
	struct wh_parser parser;
	struct wh_screen own;
	struct wh_text snapshot;
};

static int wh_open(struct inode *inode, struct file *file)
{
	struct wh_chardev *chardev = to_wh_chardev(file->private_data);
	struct wh_file *state = kzalloc(sizeof(*state), GFP_KERNEL_ACCOUNT);
	struct wh_display *display = chardev->display;

	if (!state)
		return -ENOMEM;

	wh_display_get(display);
	state->display = display;
	state->dev = chardev->misc.parent;
	state->parser.own = &state->own;
	file->private_data = state;

	return 0;
}

static int wh_release(struct inode *inode, struct file *file)
{
	struct wh_file *state = file->private_data;
	struct wh_display *display = state->display;
	struct wh_terminal *terminal = file->f_mode & FMODE_WRITE ? wh_display_lock(display) : NULL;

	if (terminal) {
		/* With the kernel's charlcd, ": >/dev/lcd" clears the boot message. */
		if (!state->written)
			wh_terminal_end_greeting(terminal);

		/*
		 * An update that is under way may be drawing this file's deferred blanks, so wait
		 * for that update too.
		 */
		if (wh_parse_end(&state->parser, terminal) ||
		    (state->written && wh_display_is_drawing(display)))
			wh_display_commit(display, WH_COMMIT_IF_ANSWERING, NULL);
		else
			wh_display_unlock(display);
	}

	wh_display_put(display);
	kfree(state);

	return 0;
}

static void wh_parse_chunk(struct wh_file *state, struct wh_terminal *terminal, const u8 *chunk,
			   size_t count)
{
	enum wh_writes_to before = state->parser.writes_to;

	state->written |= count > 0;
	wh_parse(&state->parser, terminal, chunk, count);

	if (state->parser.writes_to == WH_WRITES_TO_NOTHING && before != WH_WRITES_TO_NOTHING)
		dev_warn_ratelimited(state->dev,
				     "%s cannot have a screen of its own: %d files have one already\n",
				     current->comm, WH_MAX_OWN_SCREENS);
}

/*
 * Parse a write, a chunk at a time, up to its end, a bad page or a signal. Returns
 * the bytes taken, with the display locked; or an error, with the display unlocked.
 */
static ssize_t wh_parse_write(struct wh_file *state, struct iov_iter *from, u8 *chunk, size_t size)
{
	struct wh_display *display = state->display;
	size_t done = 0;

	for (;;) {
		/* A page fault can take any time, so copy without the lock. */
		size_t count = copy_from_iter(chunk, size, from);
		struct wh_terminal *terminal;

		if (size && !count && !done)
			return -EFAULT;

		terminal = wh_display_lock(display);
		if (!terminal)
			return -ENODEV;

		wh_parse_chunk(state, terminal, chunk, count);
		done += count;
		if (count < size || !iov_iter_count(from) || signal_pending(current))
			return done;

		wh_display_unlock(display);
		cond_resched();
	}
}

static ssize_t wh_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	size_t size = min_t(size_t, iov_iter_count(from), WH_ATOMIC_WRITE);
	bool blocking = !(iocb->ki_filp->f_flags & O_NONBLOCK);
	struct wh_file *state = iocb->ki_filp->private_data;
	u8 small[WH_SMALL_WRITE], *chunk = small;
	ssize_t done;
	int err;

	if (size > sizeof(small))
		chunk = kmalloc(size, GFP_KERNEL_ACCOUNT);
	if (!chunk)
		return -ENOMEM;

	done = wh_parse_write(state, from, chunk, size);
	if (chunk != small)
		kfree(chunk);
	if (done < 0)
		return done;

	if (state->parser.writes_to == WH_WRITES_TO_NOTHING)
		done = -EBUSY;

	err = wh_display_commit(state->display, blocking ? WH_COMMIT_WAIT : WH_COMMIT_NO_WAIT,
				&state->generation);

	/* The text is taken, so a write that gives way to the freezer must not be repeated. */
	return err && err != -EAGAIN ? err : done;
}

/*
 * Return a copy of the file's snapshot, for the caller to free. The snapshot itself cannot be
 * used without the lock, since another thread that shares the file may take a new one.
 */
static struct wh_text *wh_copy_snapshot(struct wh_file *state, bool anew)
{
	struct {
		struct wh_text text;
		struct wh_screen screen;
	} *copy = kmalloc(sizeof(*copy), GFP_KERNEL_ACCOUNT);
	struct wh_terminal *terminal;

	if (!copy)
		return ERR_PTR(-ENOMEM);

	terminal = wh_display_lock(state->display);
	if (!terminal) {
		kfree(copy);
		return ERR_PTR(-ENODEV);
	}

	if (anew || !state->snapshot.length) {
		wh_terminal_snapshot(terminal, &copy->screen);
		state->snapshot.length = wh_utf8_from_screen(&copy->screen, state->snapshot.bytes,
							     sizeof(state->snapshot.bytes));
	}
	copy->text = state->snapshot;
	wh_display_unlock(state->display);

	return &copy->text;
}

static ssize_t wh_read(struct file *file, char __user *buffer, size_t count, loff_t *position)
{
	struct wh_text *text = wh_copy_snapshot(file->private_data, !*position);
	ssize_t done;

	if (IS_ERR(text))
		return PTR_ERR(text);

	done = simple_read_from_buffer(buffer, count, position, text->bytes, text->length);
	kfree(text);

	return done;
}

/* Only reading has a position. Writes go to the cursor. */
static loff_t wh_llseek(struct file *file, loff_t offset, int whence)
{
	struct wh_text *text = wh_copy_snapshot(file->private_data, false);

	if (IS_ERR(text))
		return PTR_ERR(text);

	offset = generic_file_llseek_size(file, offset, whence, MAX_LFS_FILESIZE, text->length);
	kfree(text);

	return offset;
}

/*
 * "stty size" needs TCGETS to succeed. Answer it only on read-only files: a program that
 * took its output for a terminal would change its buffering and its format.
 */
static long wh_get_attributes(struct file *file, void __user *to, size_t size)
{
	if (file->f_mode & FMODE_WRITE)
		return -ENOTTY;

	return clear_user(to, size) ? -EFAULT : 0;
}

static long wh_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct wh_file *state = file->private_data;
	struct wh_terminal *terminal = wh_display_lock(state->display);
	void __user *to = (void __user *)argument;
	struct winsize size = { };

	if (!terminal)
		return -ENODEV;

	size.ws_row = terminal->shared.geometry.rows;
	size.ws_col = terminal->shared.geometry.columns;
	wh_display_unlock(state->display);

	switch (command) {
	case TIOCGWINSZ:
		return copy_to_user(to, &size, sizeof(size)) ? -EFAULT : 0;
	case TCGETS:
		return wh_get_attributes(file, to, sizeof(struct termios));
#ifdef TCGETS2
	case TCGETS2:
		return wh_get_attributes(file, to, sizeof(struct termios2));
#endif
	default:
		return -ENOTTY;
	}
}

static int wh_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct wh_file *state = file->private_data;
	struct wh_terminal *terminal = wh_display_lock(state->display);
	int err;

	if (!terminal)
		return -ENODEV;

	wh_screen_flush_blanks(wh_parser_screen(&state->parser, terminal));
	wh_screen_show_unfinished(wh_parser_screen(&state->parser, terminal));

	err = wh_display_commit(state->display, WH_COMMIT_WAIT, NULL);

	return err == -EAGAIN ? restart_syscall() : err;
}

static __poll_t wh_poll(struct file *file, struct poll_table_struct *table)
{
	struct wh_file *state = file->private_data;

	return wh_display_poll(state->display, &state->generation, &state->parser, file, table);
}

const struct file_operations wh_file_operations = {
	.owner = THIS_MODULE,
	.open = wh_open,
	.release = wh_release,
	.llseek = wh_llseek,
	.read = wh_read,
	.write_iter = wh_write_iter,
	.splice_write = iter_file_splice_write,
	.fsync = wh_fsync,
	.poll = wh_poll,
	.unlocked_ioctl = wh_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
