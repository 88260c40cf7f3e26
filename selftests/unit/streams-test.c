// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulated chips against the bytes that public drivers send to real ones. Each
 * stream must show "Hi", and break just the rules that it is known to break.
 *
 * XX is an instruction or an SPI word, dXX data, nX one nibble, [XX ...] an I2C
 * message, and (N) a pause of N us. Words are otherwise 150 us apart. For an expander,
 * a bare XX is a message too: the stream's prefix, and that byte.
 */

#include <kunit/test.h>

#include "../support/sim/panel.h"

#define PLATE	{ 16, 16, 16, 16, 16, 16, 13, 14, 15, 7, 6, 5, 4, 10, 9, 8 }

static const struct stream {
	const char *driver, *kind, *lines[12];
	struct sim_serial backpack;
	unsigned int broken, row, spi_mode, spi_hz;
	/* The lights that it leaves on, and a message after which the chip sends the keys. */
	const char *prefix, *read_keys;
	u8 light, colour[3];
} streams[] = {
	{
		/* This driver polls the busy flag after each byte; pauses replace that here. */
		"blob111/lcd-ws0010", "ws0010",
		{ "n0 n0 n0 n0 n0 n2 2A 01 (6200) 02 (1600) 0C d48 d69" },
	}, {
		"LCDproc", "ws0010",
		{ "n3 (15000) n3 (5000) n3 n3 n2 28 08 01 (6200) 17 (500) 06 02 (1600) 0C",
		  "80 d48 d69" },
		.broken = BIT(SIM_SETTLING),
	}, {
		"crystalfontz/WS0010_demo_code", "ws0010",
		{ "03B 017 00E 001 (6000) 002 006 001 (6000) 080 248 269" },
		.broken = BIT(SIM_SETTLING) | BIT(SIM_BUSY) | BIT(SIM_ADDRESS),
		.spi_mode = 3, .spi_hz = 1000000,
	}, {
		"crystalfontz/cfah2004ap", "rw1063",
		{ "38 (2000) 0C (2000) 01 (11000) 06 (2000) 80 (1000) d48 (1000) d69" },
		.broken = BIT(SIM_SPI_CLOCK), .spi_mode = 0, .spi_hz = 8000000,
	}, {
		/*
		 * The port is all high at power-on, so the first byte lowers RS and the data
		 * together with both E lines, which breaks the hold times.
		 */
		"tehniq3/LCD4004_i2c", "hd44780",
		{ "[08] (1000000)",
		  "[38] [3C] [38] (4500) [38] [3C] [38] (4500) [38] [3C] [38] [28] [2C] [28]",
		  "[28] [2C] [28] [88] [8C] [88] [08] [0C] [08] [C8] [CC] [C8]",
		  "[08] [0C] [08] [18] [1C] [18] (2000) [08] [0C] [08] [68] [6C] [68]",
		  "[08] [0C] [08] [28] [2C] [28] (2000)",
		  "[38] [3A] [38] (4500) [38] [3A] [38] (4500) [38] [3A] [38] [28] [2A] [28]",
		  "[28] [2A] [28] [88] [8A] [88] [08] [0A] [08] [C8] [CA] [C8]",
		  "[08] [0A] [08] [18] [1A] [18] (2000) [08] [0A] [08] [68] [6A] [68]",
		  "[08] [0A] [08] [28] [2A] [28] (2000) [88] [8A] [88] [08] [0A] [08]",
		  "[49] [4B] [49] [89] [8B] [89] [69] [6B] [69] [99] [9B] [99]" },
		{ SIM_PCF8574, { 8, 12, 10, 11, 4, 5, 6, 7 } },
		.broken = BIT(SIM_SELECT_HOLD) | BIT(SIM_DATA_HOLD), .row = 2, .light = 1,
	}, {
		"tomozh/arduino_ST7032", "st7032",
		{ "[00 38] [00 39] [00 14] [00 6C] (200000) [00 38] [00 0C] [00 01] (2000) [00 06]",
		  "[00 39] [00 7E] [00 5D] [00 38] [40 48] [40 69]" },
		.broken = BIT(SIM_SETTLING),
	}, {
		"DFRobot/DFRobot_RGBLCD1602", "aip31068",
		{ "[80 28] (5000) [80 28] (5000) [80 28] [80 0C] [80 01] (2000) [80 06]",
		  "[40 48] [40 69]" },
	}, {
		/* This driver times each instruction; the pause after Clear replaces that here. */
		"duinoWitchery/hd44780", "hd44780",
		{ "[] [05 20] [00 00] [09 00] [09 9C 98] (5000) [09 9C 98] (1000) [09 9C 98]",
		  "(1000) [09 94 90] [09 94 90 C4 C0] [09 84 80 E4 E0] [09 84 80 8C 88] (2000)",
		  "[09 84 80 B4 B0] [09 80] [09 A6 A2 C6 C2] [09 B6 B2 CE CA]" },
		{ SIM_MCP23008, { 16, 8, 10, 4, 5, 6, 7, 11 } },
		.broken = BIT(SIM_SELECT_SETUP), .light = 1,
	}, {
		/* It reads a register before it changes it. Only the last of each run is here. */
		"adafruit/Adafruit-RGB-LCD-Shield-Library, with setBacklight(RED)", "hd44780",
		{ "[00 FF] [01 FF] [01 FE] [00 3F] [13 00] [12 00] [01 00] [0C 1F] (50000)",
		  "18 38 18 (4500) 18 38 18 (4500) 18 38 18 08 28 08 08 28 08 02 22 02",
		  "00 20 00 06 26 06 00 20 00 10 30 10 (2000) 00 20 00 0C 2C 0C",
		  "8C 84 A4 84 82 A2 82 8C AC 8C 92 B2 92 [13 93] [12 9F] [12 9F]" },
		{ SIM_MCP23017, PLATE, SIM_LIGHTS },
		.prefix = "[12 1F", .read_keys = "[12]", .colour = { 255, 0, 0 },
	}, {
		"LCDproc on the plate", "hd44780",
		{ "[00 1F] [01 00] [0C 1F] [0D 00] 38 18 (4500) 38 18 38 18 28 08 28 08 22 02",
		  "20 00 22 02 20 00 30 10 (2000) 20 00 2C 0C 20 00 28 08 (2000) 20 00 26 06",
		  "A4 84 A2 82 AC 8C B2 92" },
		{ SIM_MCP23017, PLATE, SIM_LIGHTS },
		.broken = BIT(SIM_SELECT_SETUP),
		.prefix = "[13", .read_keys = "[12]", .colour = { 255, 255, 255 },
	}, {
		"piface/libpifacecad", "hd44780",
		{ "[40 0A 08] [40 00 FF] [40 0C FF] [40 01 00] [40 04 FF] (15000)",
		  "03 13 03 (5000) 03 13 03 (1000) 03 13 03 02 12 02 02 12 02 08 18 08",
		  "00 10 00 08 18 08 00 10 00 01 11 01 (2600) 00 10 00 06 16 06 00 10 00 0F 1F 0F",
		  "8F CF C4 D4 C4 C8 D8 C8 C6 D6 C6 C9 D9 C9" },
		{ SIM_MCP23S17, { 16, 16, 16, 16, 16, 16, 16, 16, 4, 5, 6, 7, 10, 9, 8, 11 } },
		.spi_hz = 10000000, .prefix = "[40 13", .read_keys = "[41 12]", .light = 1,
	},
};

static void play_word(struct sim_panel *panel, const struct stream *stream, u64 now, char kind,
		      u16 value)
{
	if (stream->spi_hz) {
		panel->pins.levels = kind == 'd' ? SIM_RS : 0;
		sim_spi_take(panel, now, value, panel->chip.kind->spi_bits, stream->spi_mode,
			     stream->spi_hz);
		return;
	}

	if (kind != 'n')
		sim_write(&panel->chip, now, kind == 'd', value & 0xf0);
	sim_write(&panel->chip, now, kind == 'd', value << 4);
}

/* Send a byte of a message, or with -1 read one. */
static u8 exchange(struct sim_panel *panel, const struct stream *stream, u64 now, int byte)
{
	if (stream->spi_hz)
		return sim_spi_take(panel, now, (u8)byte, 8, stream->spi_mode, stream->spi_hz);
	if (byte < 0)
		return sim_i2c_give(panel);

	sim_i2c_take(panel, now, byte);

	return 0;
}

/* Returns the time at which the line ends. */
static u64 play_line(struct sim_panel *panel, const struct stream *stream, const char *line,
		     u64 now)
{
	bool in_message = false;

	for (char *next = (char *)line; *next;) {
		char kind = strchr("()[] dn", *next) ? *next++ : 'c';

		if (kind == '(') {
			now += strtoul(next, &next, 10) * 1000;
		} else if (kind == '[' || kind == ']') {
			in_message = kind == '[';
			if (in_message)
				sim_message_start(panel);
			now += 45000;
		} else if (in_message && kind == 'c') {
			now += 90000;
			exchange(panel, stream, now, strtoul(next, &next, 16));
		} else if (stream->prefix && kind == 'c') {
			now = play_line(panel, stream, stream->prefix, now) + 90000;
			exchange(panel, stream, now, strtoul(next, &next, 16));
		} else if (strchr("cdn", kind)) {
			now += 150000;
			play_word(panel, stream, now, kind, strtoul(next, &next, 16));
		}
	}

	return now;
}

static void check_stream(struct kunit *test, const struct stream *stream)
{
	bool serial = (stream->spi_hz || *stream->lines[0] == '[') && !stream->backpack.expander;
	struct sim_panel lower = { }, panel = { .glass = { 2, 16 }, .serial = stream->backpack };
	const struct sim_kind *kind = sim_find_kind(stream->kind);
	unsigned int broken = 0;
	u64 now = kind->power_on;
	struct sim_view view;

	sim_init(&panel.chip, kind, serial);
	sim_init(&lower.chip, kind, serial);
	/*
	 * Use the typical clock: most of these drivers wait 2 ms for Clear, too short at the
	 * slowest.
	 */
	panel.chip.clock_hz = kind->rated_hz;
	lower.chip.clock_hz = kind->rated_hz;
	panel.lower = stream->row ? &lower : NULL;
	sim_set_supply(&panel, 0, true);

	for (const char *const *line = stream->lines; *line; line++)
		now = play_line(&panel, stream, *line, now);
	sim_view(&panel, &view);
	for (enum sim_rule rule = 0; rule < SIM_RULES; rule++)
		broken |= panel.chip.breaches[rule] ? BIT(rule) : 0;

	printf("# %s\n", stream->driver);
	fflush(stdout);
	KUNIT_ASSERT_TRUE(test, view.display);
	KUNIT_EXPECT_EQ(test, view.codes[stream->row][0], 'H');
	KUNIT_EXPECT_EQ(test, view.codes[stream->row][1], 'i');
	KUNIT_EXPECT_EQ(test, broken, stream->broken);
	KUNIT_EXPECT_EQ(test, view.light, stream->light);
	KUNIT_EXPECT_MEMEQ(test, view.colour, stream->colour, 3);

	if (stream->read_keys) {
		sim_set_keys(&panel, BIT(3));
		now = play_line(&panel, stream, stream->read_keys, now);
		KUNIT_EXPECT_EQ(test, ~exchange(&panel, stream, now, -1) & 0x1f, BIT(3));
	}
}

static void public_drivers_show_hi(struct kunit *test)
{
	for (size_t i = 0; i < ARRAY_SIZE(streams); i++)
		check_stream(test, &streams[i]);
}

/* Each is a maker's set-up as "register=value", and then its call for orange or for half light. */
static const struct {
	const char *maker, *kind, *writes;
	u32 pins[3];
	u8 light, colour[3], milliamperes;
} light_streams[] = {
	{ "Seeed, DFRobot and Waveshare", "pca9633", "00=00 08=FF 01=20 04=FF 03=80 02=00",
	  { SIM_BLUE, SIM_GREEN, SIM_RED }, .colour = { 255, 128, 0 } },
	/* A current of 0 is the dimmest, and not off. */
	{ "Seeed", "sgm31323", "00=07 04=15 06=FF 07=5F 08=00",
	  { SIM_RED, SIM_GREEN, SIM_BLUE }, .colour = { 255, 127, 1 } },
	{ "DFRobot", "dfrobot", "01=FF 02=80 03=00",
	  { SIM_RED, SIM_GREEN, SIM_BLUE }, .colour = { 255, 128, 0 } },
	{ "DFRobot", "sn3193", "2F=00 00=20 01=00 02=01 03=04 04=80 07=FF",
	  { SIM_WHITE }, 128, .milliamperes = 10 },
	{ "Waveshare", "sn3193", "00=20 02=00 03=00 04=00 07=00 1D=01 04=80 07=00",
	  { SIM_WHITE }, 128, .milliamperes = 42 },
};

static void the_makers_bytes_light_their_chips(struct kunit *test)
{
	for (size_t i = 0; i < ARRAY_SIZE(light_streams); i++) {
		const typeof(*light_streams) *stream = &light_streams[i];
		struct sim_panel panel = { .light_chip.kind = sim_find_light_kind(stream->kind) };

		memcpy(panel.light_chip.pins, stream->pins, sizeof(stream->pins));
		sim_light_chip_reset(&panel);
		KUNIT_EXPECT_EQ(test, panel.light | panel.colour[0], 0);
		for (char *next = (char *)stream->writes; *next;) {
			u8 reg = strtoul(next, &next, 16), value = strtoul(next + 1, &next, 16);

			KUNIT_ASSERT_TRUE(test, sim_light_chip_write(&panel, reg, value));
		}
		KUNIT_EXPECT_EQ(test, panel.light, stream->light);
		KUNIT_EXPECT_MEMEQ(test, panel.colour, stream->colour, 3);
		KUNIT_EXPECT_EQ(test, panel.light_ma, stream->milliamperes);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(public_drivers_show_hi),
	KUNIT_CASE(the_makers_bytes_light_their_chips),
	{ }
};

static struct kunit_suite suite = { .name = "lcd-sim-streams", .test_cases = cases };
kunit_test_suite(suite);
