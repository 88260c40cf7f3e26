// SPDX-License-Identifier: GPL-2.0-only
/* Gather bytes into messages, so that encoders need not check each one for an error. */

#include "bus.h"

static void wh_wire_send(struct wh_wire *wire)
{
	if (wire->length > wire->prefix_length && !wire->error)
		wire->error = wire->write(wire);

	wire->length = wire->prefix_length;
}

/**
 * wh_wire_set_prefix() - begin every message with a byte, such as a register's number
 * @wire: the connection, not yet used
 * @prefix: the byte
 * @length: 1, or 0 for no such byte
 */
void wh_wire_set_prefix(struct wh_wire *wire, u8 prefix, unsigned int length)
{
	wire->message[0] = prefix;
	wire->prefix_length = length;
	wire->length = length;
}

/**
 * wh_wire_put() - add a byte to the message, and send that if it is now full
 * @wire: the connection
 * @byte: the byte
 *
 * After an error, bytes are dropped until wh_wire_flush() has reported it.
 */
void wh_wire_put(struct wh_wire *wire, u8 byte)
{
	wire->message[wire->length++] = byte;
	if (wire->length == wire->max_length)
		wh_wire_send(wire);
}

/**
 * wh_wire_flush() - end the message and send it
 * @wire: the connection
 *
 * Return: 0, or the first error since the last flush.
 */
int wh_wire_flush(struct wh_wire *wire)
{
	int err;

	wh_wire_send(wire);
	err = wire->error;
	wire->error = 0;

	return err;
}
