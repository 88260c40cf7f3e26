/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_BUS_H
#define WINSTAR_BUS_H

/* The bus layer: it sends bytes to a controller with the right timing, and knows no text. */

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct gpio_desc;
struct i2c_client;
struct wh_bus;
struct wh_port;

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

/* Worst case: 64 CGRAM bytes and twice 80 cells, each with a Set Address, plus 8 other ops. */
#define WH_BATCH_MAX		(2 * (64 + 2 * 80) + 8)

#define WH_MAX_CHIPS		2

/**
 * struct wh_batch - ops for one controller
 * @chip: which of the panel's controllers
 * @count: how many ops there are
 * @ops: the ops
 */
struct wh_batch {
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
 * @idle: Put the lines low, and the backlight as @lit says if the bus has one.
 *	Fail if nothing answers. If @lost, assume nothing about the lines: a
 *	transfer has failed, or the power may have been off.
 * @send: Send a batch. The bus keeps all delays, so the next batch may follow at once.
 * @price: Estimate the bus time of each kind of op, given these waits.
 */
struct wh_bus_ops {
	int (*idle)(struct wh_bus *bus, bool lost, bool lit);
	int (*send)(struct wh_bus *bus, struct wh_batch *batch, const struct wh_waits *waits);
	void (*price)(struct wh_bus *bus, const struct wh_waits *waits, struct wh_costs *costs);
};

/**
 * struct wh_bus - what every bus embeds; constant once the display is registered
 * @dev: the device that describes the display
 * @ops: the functions of the bus
 * @link: the interface of the controller that it ends at
 * @readable: batches may hold WH_OP_READ
 * @has_backlight: the backlight is a pin of the bus, and ops->idle() switches it
 * @suspects: log text on what to check if the panel does not answer, or NULL for the default
 * @free_wait_ns: the gap that the bus leaves between ops anyway; a wait up to this adds no time
 */
struct wh_bus {
	struct device *dev;
	const struct wh_bus_ops *ops;
	enum wh_link link;
	bool readable;
	bool has_backlight;
	const char *suspects;
	u32 free_wait_ns;
};

void wh_spin(u32 ns);
void wh_wait_since(ktime_t start, u32 ns, bool may_sleep);
void wh_wait(u32 ns);

/**
 * struct wh_parallel - a controller on GPIO lines
 * @bus: the common part
 * @lines: the data lines, and then E of the controller that was last sent to
 * @enables: E of each controller, or NULL
 * @width: the number of data lines
 * @rs: RS
 * @rw: R/W, or NULL
 * @rs_high: the level of RS
 * @reading: R/W is high, and the data lines are inputs
 * @busy_since: when the controller took the last op
 * @busy_ns: how long it needs for that
 * @may_sleep: the driver may sleep during @busy_ns, instead of spinning
 * @must_poll: the busy flag must be polled before the next op
 */
struct wh_parallel {
	struct wh_bus bus;
	struct gpio_desc *lines[8 + 1];
	struct gpio_desc *enables[WH_MAX_CHIPS];
	unsigned int width;
	struct gpio_desc *rs;
	struct gpio_desc *rw;
	bool rs_high;
	bool reading;
	ktime_t busy_since;
	u32 busy_ns;
	bool may_sleep;
	bool must_poll;
};

extern const struct wh_bus_ops wh_parallel_ops;

int devm_wh_gpio_claim(struct device *dev, const char *name, unsigned int index,
		       struct gpio_desc **line);

/* With its address, a message of this length takes 10 ms at 100 kHz. */
#define WH_MESSAGE_BYTES	110

/**
 * struct wh_wire - a serial connection that gathers bytes into messages
 * @write: sends one message
 * @byte_ns: the least time that a byte takes
 * @max_length: the longest message
 * @prefix_length: the bytes at the start of @message that every message begins with
 * @length: the bytes in @message
 * @error: the first error since the last flush; bytes after it are dropped
 * @message: what has not been sent yet
 */
struct wh_wire {
	int (*write)(struct wh_wire *wire);
	u32 byte_ns;
	unsigned int max_length;
	unsigned int prefix_length;
	unsigned int length;
	int error;
	u8 message[WH_MESSAGE_BYTES];
};

void wh_wire_set_prefix(struct wh_wire *wire, u8 prefix, unsigned int length);
void wh_wire_put(struct wh_wire *wire, u8 byte);
int wh_wire_flush(struct wh_wire *wire);

/* In the order of winstar,backpack-pins. */
enum wh_pin {
	WH_PIN_RS,
	WH_PIN_RW,
	WH_PIN_ENABLE,
	WH_PIN_BACKLIGHT,
	WH_PIN_DB4,
	WH_PINS = WH_PIN_DB4 + 4
};

/**
 * struct wh_port - a controller on four data lines behind an 8-bit expander
 * @bus: the common part
 * @wire: each byte put on it becomes the state of the port
 * @reset: set the expander up. Returns a negative error; else the state of the port if
 *	@lost (see wh_bus_ops.idle) and the state is available; else 0.
 * @pins: the port bit of each pin, as a mask
 * @two_chips: the bit for R/W is E of a second controller
 * @backlight_active_low: the backlight is on while its pin is low
 * @idle: the state with all lines low, and the backlight as it should be
 * @state: the state that was put last
 */
struct wh_port {
	struct wh_bus bus;
	struct wh_wire *wire;
	int (*reset)(struct wh_port *port, bool lost);
	u8 pins[WH_PINS];
	bool two_chips;
	bool backlight_active_low;
	u8 idle;
	u8 state;
};

void wh_port_init(struct wh_port *port, struct device *dev, struct wh_wire *wire);

/**
 * struct wh_native - a controller that speaks I2C itself
 * @bus: the common part
 * @wire: the connection
 */
struct wh_native {
	struct wh_bus bus;
	struct wh_wire *wire;
};

void wh_native_init(struct wh_native *native, struct device *dev, struct wh_wire *wire);

/**
 * struct wh_backpack - an I2C expander board (a "backpack") that drives a parallel module
 * @port: the common part
 * @client: the expander
 * @contacted: the driver has tried to write to it
 */
struct wh_backpack {
	struct wh_port port;
	struct i2c_client *client;
	bool contacted;
};

/**
 * struct wh_expander - a kind of chip on a backpack
 * @name: as in winstar,backpack-chip
 * @usual_pins: winstar,backpack-pins of the commonest backpack with this chip
 * @prefix: the byte that must come before the states of the port in each message
 * @prefix_length: 1 if there is such a byte
 * @reset: as in struct wh_port
 */
struct wh_expander {
	const char *name;
	u32 usual_pins[WH_PINS];
	u8 prefix;
	u8 prefix_length;
	int (*reset)(struct wh_port *port, bool lost);
};

extern const struct wh_expander wh_pcf8574, wh_mcp23008;

struct wh_bus *devm_wh_backpack_create(struct i2c_client *client, struct wh_wire *wire,
				       bool two_chips);

int wh_gpio_register(void);
void wh_gpio_unregister(void);

#if IS_ENABLED(CONFIG_I2C)
int wh_i2c_register(void);
void wh_i2c_unregister(void);
#else
static inline int wh_i2c_register(void) { return 0; }
static inline void wh_i2c_unregister(void) { }
#endif

#if IS_ENABLED(CONFIG_SPI_MASTER)
int wh_spi_register(void);
void wh_spi_unregister(void);
#else
static inline int wh_spi_register(void) { return 0; }
static inline void wh_spi_unregister(void) { }
#endif

#endif
