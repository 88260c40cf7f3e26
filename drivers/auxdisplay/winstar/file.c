// SPDX-License-Identifier: GPL-2.0-only
/* The file operations of /dev/lcd. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "display.h"

/* This much of a write reaches the screen with no other writer in between. */
#define WH_ATOMIC_WRITE		4096

/**
 * struct wh_file - an open file; guarded by the lock of its display
 * @display: a reference
 * @unwaited: a write has returned before the glass showed it
 * @parser: what has been written of a sequence or a character
 * @snapshot_length: 0 until the first read
 * @snapshot: the screen at that time
 */
struct wh_file {
	struct wh_display *display;
	bool unwaited;
	struct wh_parser parser;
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
		wh_screen_clear(&display->screen);
		wh_display_commit(display, WH_COMMIT_NO_WAIT);
	}

	wh_display_get(display);
	state->display = display;
	file->private_data = state;

	return nonseekable_open(inode, file);
}

static int wh_release(struct inode *inode, struct file *file)
{
	struct wh_file *state = file->private_data;
	struct wh_display *display = state->display;

	if (file->f_mode & FMODE_WRITE && !wh_display_lock(display)) {
		bool changed = wh_parse_end(&state->parser, &display->screen);

		changed |= wh_screen_flush_blanks(&display->screen);
		if (changed || state->unwaited)
			wh_display_commit(display, WH_COMMIT_IF_ANSWERING);
		else
			wh_display_unlock(display);
	}

	wh_display_put(display);
	kfree(state);

	return 0;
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

		wh_parse(&state->parser, &display->screen, chunk, count);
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

	state->unwaited = !blocking;
	err = wh_display_commit(state->display, blocking ? WH_COMMIT_WAIT : WH_COMMIT_NO_WAIT);

	return err ? err : done;
}

static ssize_t wh_read(struct file *file, char __user *buffer, size_t count, loff_t *position)
{
	struct wh_file *state = file->private_data;
	int err;

	err = wh_display_lock(state->display);
	if (err)
		return err;

	if (!state->snapshot_length)
		state->snapshot_length = wh_utf8_from_screen(&state->display->screen,
							     state->snapshot);
	wh_display_unlock(state->display);

	return simple_read_from_buffer(buffer, count, position, state->snapshot,
				       state->snapshot_length);
}

static int wh_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct wh_file *state = file->private_data;
	int err;

	err = wh_display_lock(state->display);
	if (err)
		return err;

	wh_screen_flush_blanks(&state->display->screen);

	return wh_display_commit(state->display, WH_COMMIT_WAIT);
}

static __poll_t wh_poll(struct file *file, poll_table *table)
{
	struct wh_file *state = file->private_data;

	return wh_display_poll(state->display, file, table);
}

const struct file_operations wh_file_operations = {
	.owner = THIS_MODULE,
	.open = wh_open,
	.release = wh_release,
	.read = wh_read,
	.write_iter = wh_write_iter,
	.splice_write = iter_file_splice_write,
	.fsync = wh_fsync,
	.poll = wh_poll,
};
