/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_BUS_H
#define WINSTAR_BUS_H

/* The bus layer: it sends bytes to a controller with the right timing, and knows no text. */

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct gpio_desc;
struct spi_device;
struct wh_bus;

/* The interface of the controller that carries the bytes. */
enum wh_link {
	WH_LINK_4BIT,
	WH_LINK_8BIT,
	WH_LINK_I2C,
	WH_LINK_SPI,
	WH_LINKS
};

/* The kind of delay that the controller needs after an op. */
enum wh_wait {
	WH_WAIT_COMMAND,
	WH_WAIT_DATA,
	WH_WAIT_SETUP,		/* a short step of the initialisation */
	WH_WAIT_HOME,
	WH_WAIT_CLEAR,
	WH_WAIT_RESET,		/* the long step of the initialisation */
	WH_WAIT_POWER,		/* for its voltage converter to start */
	WH_WAITS
};

#define WH_OP_DATA		BIT(0)	/* RS is high: the byte is for RAM */
#define WH_OP_READ		BIT(1)	/* the bus fills in the byte */
#define WH_OP_ONE_PULSE		BIT(2)	/* on four lines, send only the high nibble */
#define WH_OP_NO_SLEEP		BIT(3)	/* spin through the wait, so the next op is on time */

/**
 * struct wh_op - one byte for the controller
 * @byte: the byte
 * @wait: the enum wh_wait that must pass before the next op
 * @flags: WH_OP_*
 */
struct wh_op {
	u8 byte;
	u8 wait;
	u8 flags;
};

/*
 * Worst case: 64 CGRAM bytes and twice 80 cells, of which at most every second needs a Set
 * Address; 40 steps of a shift; and other ops, for which 80 is ample.
 */
#define WH_BATCH_MAX		(3 * (64 + 2 * 80) / 2 + 40 + 80)

#define WH_MAX_CHIPS		2

/**
 * struct wh_batch - ops for one controller
 * @other: NULL, or the batch of the other controller, which the bus may send at the same time
 * @chip: which of the panel's controllers
 * @count: how many ops there are
 * @ops: the ops
 */
struct wh_batch {
	struct wh_batch *other;
	unsigned int chip;
	unsigned int count;
	struct wh_op ops[WH_BATCH_MAX];
};

/**
 * struct wh_waits - how long a controller needs, at its lowest frequency
 * @ns: for each enum wh_wait
 * @address_lag_ns: how long the address counter lags behind the busy flag
 */
struct wh_waits {
	u32 ns[WH_WAITS];
	u32 address_lag_ns;
};

/**
 * struct wh_costs - what ops cost on a bus, including their waits
 * @data_ns: one more byte in a run of data
 * @command_ns: an instruction between two runs of data
 * @clear_ns: Clear Display
 */
struct wh_costs {
	u32 data_ns;
	u32 command_ns;
	u32 clear_ns;
};

/**
 * struct wh_bus_ops - what a bus can do. The calls may sleep, and never overlap.
 * @idle: Put the lines at their idle levels. Fail if nothing answers.
 *	If @lost, assume nothing about the lines: a transfer has failed, or the power
 *	may have been off.
 * @send: Send a batch. The bus keeps all delays, so the next batch may follow at once.
 * @costs: Estimate the bus time of each kind of op, given these waits.
 * @lower: Optional, for a bus with a line that is high when idle. Put every line low.
 * @release: Optional. Leave the bus to other software, until an @idle with @lost.
 */
struct wh_bus_ops {
	int (*idle)(struct wh_bus *bus, bool lost);
	int (*send)(struct wh_bus *bus, struct wh_batch *batch, const struct wh_waits *waits);
	void (*costs)(struct wh_bus *bus, const struct wh_waits *waits, struct wh_costs *costs);
	void (*lower)(struct wh_bus *bus);
	void (*release)(struct wh_bus *bus);
};

/**
 * struct wh_bus - what every bus embeds; constant once the display is registered
 * @dev: the device that describes the display
 * @ops: the functions of the bus
 * @link: the interface of the controller that it ends at
 * @two_chips: it reaches two controllers
 * @readable: batches may hold WH_OP_READ
 * @error_hint: log text on what to check if the panel does not answer, or NULL for the default
 * @op_gap_ns: the gap that the bus leaves between ops anyway; a wait up to this adds no time
 */
struct wh_bus {
	struct device *dev;
	const struct wh_bus_ops *ops;
	enum wh_link link;
	bool two_chips;
	bool readable;
	const char *error_hint;
	u32 op_gap_ns;
};

void wh_spin(u32 ns);
void wh_wait_since(ktime_t start, u32 ns, bool may_sleep);
void wh_wait(u32 ns);

int devm_wh_gpio_get(struct device *dev, const char *name, unsigned int index, int flags,
		     struct gpio_desc **line);

/**
 * struct wh_lines - the GPIO lines of a parallel controller
 * @data: DB4-DB7 or DB0-DB7
 * @width: the number of data lines
 * @enables: E of each controller, or NULL
 * @rs: RS
 * @rw: R/W, or NULL
 */
struct wh_lines {
	struct gpio_desc *data[8];
	unsigned int width;
	struct gpio_desc *enables[WH_MAX_CHIPS];
	struct gpio_desc *rs;
	struct gpio_desc *rw;
};

/* In a 10-bit SPI word, RS and R/W come before the byte. */
#define WH_SPI_RS		BIT(9)

/**
 * struct wh_spi_lines - the GPIO lines of a controller's SPI interface
 * @cs: chip select
 * @sck: the clock
 * @mosi: the data
 * @rs: RS, or NULL if that is in the word
 */
struct wh_spi_lines {
	struct gpio_desc *cs;
	struct gpio_desc *sck;
	struct gpio_desc *mosi;
	struct gpio_desc *rs;
};

/* With its address, a message of this length takes 10 ms at 100 kHz. */
#define WH_MESSAGE_BYTES	110

/**
 * struct wh_channel - carries messages
 * @write: send one message
 * @byte_ns: the least time that a byte takes
 * @max_length: the longest message, up to WH_MESSAGE_BYTES. Each @write may change it.
 */
struct wh_channel {
	int (*write)(struct wh_channel *channel, const u8 *bytes, unsigned int length);
	u32 byte_ns;
	unsigned int max_length;
};

/**
 * struct wh_register_channel - a channel to a chip that can be read
 * @channel: for writing
 * @read: read the register *@reg, or with NULL send no register number. Returns the
 *	byte; or an error, -EOPNOTSUPP if the adapter cannot read.
 */
struct wh_register_channel {
	struct wh_channel channel;
	int (*read)(struct wh_register_channel *chip, const u8 *reg);
};

/**
 * struct wh_pin_channel - a channel to the pins of an expander
 * @channel: each byte of a message becomes the state of the pins
 * @reset: set the expander up; @lost is as in wh_bus_ops.idle. Returns an error; else the
 *	state of its pins if @lost; else 0.
 * @release: as wh_bus_ops.release
 */
struct wh_pin_channel {
	struct wh_channel channel;
	int (*reset)(struct wh_pin_channel *pins, bool lost);
	void (*release)(struct wh_pin_channel *pins);
};

/* The pins of a module behind an expander. */
enum wh_pin {
	WH_PIN_RS,
	WH_PIN_RW,
	WH_PIN_ENABLE,
	WH_PIN_DB4,
	WH_PINS = WH_PIN_DB4 + 4
};

/* Each of these makes a bus that lasts until its device is unbound, or returns NULL. */
struct wh_bus *devm_wh_parallel_create(struct device *dev, const struct wh_lines *lines,
				       bool readable);
struct wh_bus *devm_wh_port_create(struct device *dev, struct wh_pin_channel *expander,
				   const u8 bits[WH_PINS], bool two_chips);
struct wh_bus *devm_wh_control_create(struct device *dev, struct wh_channel *channel);
struct wh_bus *devm_wh_spi_create(struct spi_device *device, struct gpio_desc *rs);
struct wh_bus *devm_wh_spi_lines_create(struct device *dev, const struct wh_spi_lines *lines,
					unsigned int bits, u32 hz);

#endif
