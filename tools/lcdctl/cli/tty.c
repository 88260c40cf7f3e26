// SPDX-License-Identifier: GPL-2.0-only
/* Read a terminal's keys as they are typed. */

#include "cli.h"

/*
 * Switch off the echo and the line editing of the terminal @fd, and unless @keeps_signals also
 * Ctrl-C and Ctrl-Z. Returns false for a job in the background, which may not change a terminal.
 */
bool tty_take(struct tty *tty, int fd, bool keeps_signals)
{
	struct termios raw;

	tty->fd = fd;
	tty->is_taken = tcgetpgrp(fd) == getpgrp() && !tcgetattr(fd, &tty->usual);
	if (!tty->is_taken)
		return false;

	raw = tty->usual;
	cfmakeraw(&raw);
	raw.c_oflag = tty->usual.c_oflag;
	raw.c_lflag |= keeps_signals ? ISIG : 0;
	tcsetattr(fd, TCSADRAIN, &raw);

	return true;
}

void tty_give_back(struct tty *tty)
{
	if (tty->is_taken && tcgetpgrp(tty->fd) == getpgrp())
		tcsetattr(tty->fd, TCSADRAIN, &tty->usual);
	tty->is_taken = false;
}
