// SPDX-License-Identifier: GPL-2.0-only
/* The file operations of /dev/lcd. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "chardev.h"
#include "parser.h"

/* This much of a write reaches the screen with no other writer in between. */
#define WH_ATOMIC_WRITE		4096

/**
 * struct wh_file - an open file; guarded by the lock of its display
 * @display: a reference
 * @parser: what has been written of a sequence or a character
 * @snapshot_length: 0 until the first read
 * @snapshot: the screen at that time
 */
struct wh_file {
	struct wh_display *display;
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

	/* The misc core holds its lock here, so leave the bus to a timer. */
	if (file->f_mode & FMODE_WRITE && chardev->greeting && !wh_display_lock(display)) {
		chardev->greeting = false;
		wh_screen_clear(&display->screen);
		wh_display_settle_soon(display);
		wh_display_unlock(display);
	}

	kref_get(&display->kref);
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

		changed |= wh_screen_settle(&display->screen);
		if (changed && !display->failing)
			wh_display_update(display);
		wh_display_unlock(display);
	}

	wh_display_put(display);
	kfree(state);

	return 0;
}

static ssize_t wh_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	size_t size = min_t(size_t, iov_iter_count(from), WH_ATOMIC_WRITE), done = 0;
	struct wh_file *state = iocb->ki_filp->private_data;
	struct wh_display *display = state->display;
	bool last;
	u8 *chunk;
	int err;

	chunk = kmalloc(size, GFP_KERNEL);
	if (!chunk)
		return -ENOMEM;

	do {
		/* A page fault can take any time, so copy without the lock. */
		size_t count = copy_from_iter(chunk, size, from);
		bool faulted = count < size && iov_iter_count(from);

		last = faulted || !iov_iter_count(from) || signal_pending(current);
		err = wh_display_lock(display);
		if (err)
			break;

		wh_parse(&state->parser, &display->screen, chunk, count);
		done += count;
		if (last)
			err = wh_display_update(display) ?: faulted ? -EFAULT : 0;
		wh_display_unlock(display);
		cond_resched();
	} while (!last);

	kfree(chunk);

	return err ?: (ssize_t)done;
}

static ssize_t wh_read(struct file *file, char __user *buffer, size_t count, loff_t *position)
{
	struct wh_file *state = file->private_data;
	int err;

	err = wh_display_lock(state->display);
	if (err)
		return err;

	if (!state->snapshot_length)
		state->snapshot_length = wh_text_from_screen(&state->display->screen,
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

	wh_screen_settle(&state->display->screen);
	err = wh_display_update(state->display);
	wh_display_unlock(state->display);

	return err;
}

const struct file_operations wh_file_operations = {
	.owner = THIS_MODULE,
	.open = wh_open,
	.release = wh_release,
	.read = wh_read,
	.write_iter = wh_write_iter,
	.splice_write = iter_file_splice_write,
	.fsync = wh_fsync,
};
