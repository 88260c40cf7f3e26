// SPDX-License-Identifier: GPL-2.0-only
/* The file operations of /dev/lcd. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "display.h"

/* This much of a write reaches the screen with no other writer in between. */
#define WH_ATOMIC_WRITE		4096

/**
 * struct wh_file - an open file; guarded by the lock of its display
 * @display: a reference
 * @written: it has been written to
 * @generation: that of the screen after its last write
 * @parser: what has been written of a sequence or a character
 * @own: room for a screen of its own
 * @snapshot_length: 0 until the first read
 * @snapshot: the text of the glass at the last read from the start
 */
struct wh_file {
	struct wh_display *display;
	bool written;
	unsigned long generation;
	struct wh_parser parser;
	struct wh_screen own;
	size_t snapshot_length;
	u8 snapshot[WH_TEXT_MAX];
};

static int wh_open(struct inode *inode, struct file *file)
{
	struct wh_chardev *chardev = to_wh_chardev(file->private_data);
	struct wh_display *display = chardev->display;
	struct wh_file *state;

	state = kzalloc(sizeof(*state), GFP_KERNEL);
	if (!state)
		return -ENOMEM;

	/* The misc core holds its lock here, which every misc device needs, so do not wait. */
	if (file->f_mode & FMODE_WRITE && chardev->greeting && !wh_display_lock(display)) {
		chardev->greeting = false;
		wh_screen_clear(&display->terminal.shared);
		wh_display_commit(display, WH_COMMIT_NO_WAIT);
	}

	wh_display_get(display);
	state->display = display;
	state->parser.own = &state->own;
	file->private_data = state;

	return 0;
}

static int wh_release(struct inode *inode, struct file *file)
{
	struct wh_file *state = file->private_data;
	struct wh_display *display = state->display;

	if (file->f_mode & FMODE_WRITE && !wh_display_lock(display)) {
		/* Any update that is under way may carry blanks that this file has left. */
		if (wh_parse_end(&state->parser, &display->terminal) ||
		    (state->written && wh_display_is_behind(display, display->requested)))
			wh_display_commit(display, WH_COMMIT_IF_ANSWERING);
		else
			wh_display_unlock(display);
	}

	wh_display_put(display);
	kfree(state);

	return 0;
}

static void wh_parse_chunk(struct wh_file *state, const u8 *chunk, size_t count)
{
	struct wh_display *display = state->display;
	enum wh_writes_to before = state->parser.writes_to;

	if (!state->written && wh_looks_like_utf16(chunk, count))
		dev_warn_ratelimited(display->dev,
				     "%s wrote UTF-16: convert it to UTF-8, as with iconv -f UTF-16\n",
				     current->comm);
	state->written |= count > 0;

	wh_parse(&state->parser, &display->terminal, chunk, count);

	if (state->parser.writes_to == WH_WRITES_TO_NOTHING && before != WH_WRITES_TO_NOTHING)
		dev_warn_ratelimited(display->dev,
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
		int err;

		if (size && !count && !done)
			return -EFAULT;

		err = wh_display_lock(display);
		if (err)
			return err;

		wh_parse_chunk(state, chunk, count);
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
	ssize_t done;
	u8 *chunk;
	int err;

	chunk = kmalloc(size, GFP_KERNEL);
	if (!chunk)
		return -ENOMEM;

	done = wh_parse_write(state, from, chunk, size);
	kfree(chunk);
	if (done < 0)
		return done;

	if (state->parser.writes_to == WH_WRITES_TO_NOTHING)
		done = -EBUSY;

	/* The commit makes the next generation, and gives up the lock. */
	state->generation = state->display->requested + 1;
	err = wh_display_commit(state->display, blocking ? WH_COMMIT_WAIT : WH_COMMIT_NO_WAIT);

	return err ? err : done;
}

/* Returns the length of the snapshot, or an error. */
static ssize_t wh_take_snapshot(struct wh_file *state, bool anew)
{
	struct wh_display *display = state->display;
	struct wh_screen *screen;
	ssize_t length;

	screen = kmalloc(sizeof(*screen), GFP_KERNEL);
	if (!screen)
		return -ENOMEM;

	length = wh_display_lock(display);
	if (!length) {
		if (anew || !state->snapshot_length) {
			wh_terminal_snapshot(&display->terminal, screen);
			state->snapshot_length = wh_utf8_from_screen(screen, state->snapshot);
		}
		length = state->snapshot_length;
		wh_display_unlock(display);
	}
	kfree(screen);

	return length;
}

static ssize_t wh_read(struct file *file, char __user *buffer, size_t count, loff_t *position)
{
	struct wh_file *state = file->private_data;
	ssize_t length = wh_take_snapshot(state, !*position);

	if (length < 0)
		return length;

	return simple_read_from_buffer(buffer, count, position, state->snapshot, length);
}

/* Only reading has a position. Writes go to the cursor. */
static loff_t wh_llseek(struct file *file, loff_t offset, int whence)
{
	ssize_t length = wh_take_snapshot(file->private_data, false);

	if (length < 0)
		return length;

	return generic_file_llseek_size(file, offset, whence, MAX_LFS_FILESIZE, length);
}

/*
 * stty wants the attributes of a terminal before it asks for the size. Only readers
 * get them: a writer that took this for a terminal would buffer and format otherwise.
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
	void __user *to = (void __user *)argument;
	struct winsize size = { };
	int err;

	err = wh_display_lock(state->display);
	if (err)
		return err;

	size.ws_row = state->display->terminal.shared.geometry.rows;
	size.ws_col = state->display->terminal.shared.geometry.columns;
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
	struct wh_screen *screen;
	int err;

	err = wh_display_lock(state->display);
	if (err)
		return err;

	screen = wh_parser_screen(&state->parser, &state->display->terminal);
	wh_screen_flush_blanks(screen);
	wh_screen_show_unfinished(screen);

	return wh_display_commit(state->display, WH_COMMIT_WAIT);
}

/* Reading never blocks, so it is always possible. */
static __poll_t wh_poll(struct file *file, poll_table *table)
{
	struct wh_file *state = file->private_data;
	struct wh_display *display = state->display;
	__poll_t events = EPOLLIN | EPOLLRDNORM;

	poll_wait(file, &display->drawn_wait, table);

	if (wh_display_lock(display))
		return EPOLLHUP | EPOLLERR;

	if (display->error)
		events |= EPOLLERR;
	else if (!state->written || !wh_display_is_behind(display, state->generation))
		events |= EPOLLOUT | EPOLLWRNORM;
	wh_display_unlock(display);

	return events;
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
