/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_WIRE_H
#define WINSTAR_WIRE_H

#include "bus.h"

/**
 * struct wh_wire - gathers bytes into messages, so that an encoder checks for errors only once
 * @channel: where the messages go
 * @length: the bytes in @message
 * @error: the first error since the last flush; bytes after it are dropped
 * @message: what has not been sent yet
 */
struct wh_wire {
	struct wh_channel *channel;
	unsigned int length;
	int error;
	u8 message[WH_MESSAGE_BYTES];
};

static inline void wh_wire_send(struct wh_wire *wire)
{
	if (wire->length && !wire->error)
		wire->error = wire->channel->write(wire->channel, wire->message, wire->length);
	wire->length = 0;
}

/* Add a byte to the message, and send that if it is now full. */
static inline void wh_wire_put(struct wh_wire *wire, u8 byte)
{
	wire->message[wire->length++] = byte;
	if (wire->length >= wire->channel->max_length || wire->length == sizeof(wire->message))
		wh_wire_send(wire);
}

/* End the message and send it. Returns 0, or the first error since the last flush. */
static inline int wh_wire_flush(struct wh_wire *wire)
{
	int err;

	wh_wire_send(wire);
	err = wire->error;
	wire->error = 0;

	return err;
}

#endif
