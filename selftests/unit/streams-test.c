// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulated chips against the bytes that public drivers send to real ones. Each
 * stream must show "Hi", and break just the rules that it is known to break.
 *
 * XX is an instruction or an SPI word, dXX data, nX one nibble, [XX ...] an I2C
 * message, and (N) a pause of N us. Words are otherwise 150 us apart.
 */

#include <kunit/test.h>

#include "../support/sim/panel.h"

static const struct stream {
	const char *driver, *kind, *lines[12];
	struct sim_serial backpack;
	unsigned int broken, row, spi_mode, spi_hz;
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
		.broken = BIT(SIM_SELECT_HOLD) | BIT(SIM_DATA_HOLD), .row = 2,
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
		{ SIM_MCP23008, { 15, 8, 10, 4, 5, 6, 7, 11 } },
		.broken = BIT(SIM_SELECT_SETUP),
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
			sim_i2c_start(panel);
			now += 45000;
		} else if (in_message && kind == 'c') {
			now += 90000;
			sim_i2c_take(panel, now, strtoul(next, &next, 16));
		} else if (strchr("cdn", kind)) {
			now += 150000;
			play_word(panel, stream, now, kind, strtoul(next, &next, 16));
		}
	}

	return now;
}

static void check_stream(struct kunit *test, const struct stream *stream)
{
	bool serial = stream->spi_hz || (*stream->lines[0] == '[' && !stream->backpack.expander);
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
}

static void public_drivers_show_hi(struct kunit *test)
{
	for (size_t i = 0; i < ARRAY_SIZE(streams); i++)
		check_stream(test, &streams[i]);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(public_drivers_show_hi),
	{ }
};

static struct kunit_suite suite = { .name = "lcd-sim-streams", .test_cases = cases };
kunit_test_suite(suite);
