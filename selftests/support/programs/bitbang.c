// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drive a simulated panel through libgpiod: bitbang CHIP WORD...
 *
 *   4, 8     the width of the bus from now on; at first 8
 *   wN       wait N us after each of the following; at first 5000
 *   cXX      an instruction
 *   nX       one pulse with X on DB7-DB4
 *   tTEXT    data
 *   dXX      one byte of data
 *   r, s     print a byte of RAM, or the status
 *   pXXX     set DB0-DB7, RS, R/W and E outright
 *   oFILE    cycle the power through that control file, just before the next word
 */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "lines.h"

enum { RS = 1, RW = 2, E = 4 };

static const unsigned int offsets[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 };
static struct lines *data, *control;
static unsigned int wait_us = 5000;
static bool four_bits;
static const char *chip;

static void set(struct lines *lines, unsigned int levels)
{
	if (!lines || lines_set(lines, levels))
		err(1, "%s", chip);
}

static void claim_data(bool output)
{
	if (data)
		lines_release(data);
	data = lines_request(chip, offsets, 8, output);
}

static int pulse(unsigned int select, unsigned int byte)
{
	set(control, select);
	if (!(select & RW))
		set(data, byte);
	set(control, select | E);
	if (select & RW)
		byte = lines_get(data);
	set(control, select);

	return byte;
}

static int exchange(unsigned int select, unsigned int byte)
{
	int result = pulse(select, byte);

	if (four_bits)
		result = (result & 0xf0) | pulse(select, byte << 4) >> 4;
	if (wait_us)
		usleep(wait_us);

	return result;
}

static void obey(char verb, const char *rest)
{
	unsigned int hex = strtoul(rest, NULL, 16);

	switch (verb) {
	case '4':
	case '8':
		four_bits = verb == '4';
		break;
	case 'w':
		wait_us = atoi(rest);
		break;
	case 'c':
	case 'd':
		exchange(verb == 'd' ? RS : 0, hex);
		break;
	case 'n':
		pulse(0, hex << 4);
		usleep(wait_us);
		break;
	case 't':
		while (*rest)
			exchange(RS, *rest++);
		break;
	case 'r':
	case 's':
		claim_data(false);
		printf("%02x", exchange(verb == 'r' ? RW | RS : RW, 0));
		set(control, 0);
		claim_data(true);
		break;
	case 'p':
		set(data, hex & 0xff);
		set(control, hex >> 8);
		break;
	case 'o':
		if (dprintf(open(rest, O_WRONLY), "power 1") < 0)
			err(1, "%s", rest);
		break;
	default:
		errx(2, "no word '%c'", verb);
	}
}

int main(int argc, char **argv)
{
	chip = argv[1];
	control = lines_request(chip, offsets + 8, 3, true);
	claim_data(true);

	for (int i = 2; i < argc; i++)
		obey(argv[i][0], argv[i] + 1);

	/* Make the data lines inputs again, so that they are pulled up like unwired ones. */
	claim_data(false);

	return 0;
}
