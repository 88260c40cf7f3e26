// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a board, through its event device: keys CASE RIG NODE. /dev/lcd is its display. */

#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

#include "cases.h"

#define PRESSES			60
#define PRESS_MS		40
#define BOUNCE_MS		5
#define LATENCY_MS		50
#define SET_UP_MESSAGES		30	/* more than a refresh takes to set the expander up */
#define MCP23017_GPIOA		0x09	/* while IOCON.BANK is set */

static int events, contacts;

/* Open the files, and take real-time priority so that load cannot delay a simulated press. */
static void start(void)
{
	events = open_node(node, O_RDONLY | O_NONBLOCK);
	contacts = rig_open(rig, "keys", O_WRONLY);
	check(!ioctl(events, EVIOCSCLOCKID, &(int) { CLOCK_MONOTONIC }));
	check(!sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { 90 }));
}

static bool next_event(struct input_event *event)
{
	while (read(events, event, sizeof(*event)) == sizeof(*event))
		if (event->type == EV_KEY)
			return true;

	return false;
}

/*
 * From the time @ns on, the contacts open and close every millisecond before they settle. The
 * times are absolute, so that a slow kernel does not make the bounce longer.
 */
static void bounce(u64 ns, int from, int to)
{
	for (int i = 0; i < BOUNCE_MS; i++, ns += MS) {
		struct timespec due = { ns / (1000 * MS), ns % (1000 * MS) };

		check(!clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL));
		check(dprintf(contacts, "%d", i % 2 ? from : to) > 0);
	}
}

/* Press a key, and expect just one press and one release. Returns the first. */
static struct input_event press(int key, u64 *latency)
{
	struct input_event down, up;
	u64 begun = now_ns();

	bounce(begun, 0, 1 << key);
	bounce(begun + PRESS_MS * MS, 1 << key, 0);
	sleep_ms(LATENCY_MS);

	check(next_event(&down) && down.value == 1);
	check(next_event(&up) && up.value == 0 && up.code == down.code);
	check(!next_event(&up));
	*latency = down.input_event_sec * 1000 * MS + down.input_event_usec * 1000 - begun;

	return down;
}

/* Print the code of each key. */
static void codes(void)
{
	unsigned long bits[KEY_CNT / 8 / sizeof(long)] = { };
	int count = 0;
	u64 latency;

	start();
	check(ioctl(events, EVIOCGBIT(EV_KEY, sizeof(bits)), bits) > 0);
	for (size_t i = 0; i < ARRAY_SIZE(bits); i++)
		count += __builtin_popcountl(bits[i]);
	for (int key = 0; key < count; key++)
		printf("%s%d", key ? " " : "", press(key, &latency).code);
}

/* Change every cell without a pause, and have the panel refreshed now and then. */
static void start_flood(int flags)
{
	int fd = open_node("/dev/lcd", O_WRONLY | flags);

	if (fork())
		return;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (unsigned int frame = 0;; frame++)
		dprintf(fd, "%1$s\e[H%2$016llu\n%2$016llu", frame % 50 ? "" : "\e[LI",
			frame % 10 * 1111111111111111ULL);
}

static u64 idle_ns(void)
{
	FILE *file = fopen("/proc/uptime", "r");
	double seconds;

	check(file && fscanf(file, "%*f %lf", &seconds) == 1);
	fclose(file);

	return seconds * 1e9;
}

static void under_flood(int flags)
{
	u64 latency, worst = 0, begun = now_ns(), idle = idle_ns(), half;

	start_flood(flags);
	start();
	for (int i = 0; i < PRESSES; i++) {
		usleep(pick(20000));
		press(i % 5, &latency);
		worst = max(worst, latency);
	}

	printf("the latest event came after %.1f ms\n", worst / 1e6);
	check(worst < LATENCY_MS * MS);
	/* The flood was a real one: it kept the bus busy or, where that is faster, the CPU. */
	half = (now_ns() - begun) / 2;
	check(rig_get(rig, "wire_ns") > half || idle_ns() - idle < half);
}

static void blocking_flood(void)
{
	under_flood(0);
}

static void nonblocking_flood(void)
{
	under_flood(O_NONBLOCK);
}

/* No fault may look like a press, and the keys must work again afterwards. */
static void faults(void)
{
	static const char *const lasting[][2] = {
		{ "silent", "1" }, { "refuse_one_in", "20" }, { "lose_one_in", "20" },
	};
	struct input_event event;
	u64 latency;

	start_flood(0);
	start();
	for (int round = 0; round < 12; round++) {
		const char *const *fault = lasting[round % ARRAY_SIZE(lasting)];

		rig_set(rig, fault[0], "%s", fault[1]);
		sleep_ms(200 + pick(50));
		rig_set(rig, fault[0], "0");
		rig_set(rig, "control", "power 0");
		sleep_ms(pick(round % 2 ? 3 : 100));
		rig_set(rig, "control", "power 1");
		sleep_ms(1500);
		check(!next_event(&event));
	}
	press(0, &latency);
}

/* The supply dips before each message of a refresh in turn, so the chip gets half a set-up. */
static void dips(void)
{
	int fd = open_node("/dev/lcd", O_WRONLY);
	struct input_event event;
	u64 latency;

	start();
	for (int message = 1; message <= SET_UP_MESSAGES; message++) {
		rig_set(rig, "dip", "%d", message);
		for (int refresh = 0; refresh < 2; refresh++) {
			dprintf(fd, "\e[LI");
			sleep_ms(1500);
			check(!rig_get(rig, "dip"));
		}
		if (next_event(&event))
			errx(1, "a dip before message %d pressed key %d", message, event.code);
	}
	press(0, &latency);
}

/* If the number of the register is lost before a read, the chip answers from the last one used. */
static void lost_register(void)
{
	struct input_event event;

	start_flood(0);
	start();
	rig_set(rig, "lose_value", "%d", MCP23017_GPIOA);
	sleep_ms(500);
	check(!next_event(&event));
}

/* A key that is down when the board fails must not stay down. */
static void held(void)
{
	struct input_event event;

	start();
	rig_set(rig, "keys", "1");
	sleep_ms(LATENCY_MS);
	check(next_event(&event) && event.value == 1);
	rig_set(rig, "silent", "1");
	sleep_ms(LATENCY_MS);
	check(next_event(&event) && event.value == 0 && !next_event(&event));
}

/* Print each event of the buttons and the knob until three seconds pass with none. */
static void all_events(void)
{
	struct input_event event;

	events = open_node(node, O_RDONLY);
	while (poll(&(struct pollfd) { .fd = events, .events = POLLIN }, 1, 3000) > 0) {
		check(read(events, &event, sizeof(event)) == sizeof(event));
		if (event.type != EV_SYN)
			printf("%d=%d\n", event.code, event.value);
	}
}

/* For the demo. */
static void print(void)
{
	static const char *const pad[] = { "UP", "DOWN", "LEFT", "RIGHT" };
	struct input_event event;

	events = open_node(node, O_RDONLY);
	setlinebuf(stdout);
	while (next_event(&event)) {
		if (event.code == BTN_SELECT)
			printf("BTN_SELECT");
		else if (event.code >= BTN_DPAD_UP)
			printf("BTN_DPAD_%s", pad[(event.code - BTN_DPAD_UP) % 4]);
		else
			printf("BTN_%d", event.code - BTN_0);
		puts(event.value ? " pressed" : " released");
	}
}

const struct test_case cases[] = {
	TEST_CASE(print),
	TEST_CASE(codes),
	TEST_CASE(all_events),
	TEST_CASE(blocking_flood),
	TEST_CASE(nonblocking_flood),
	TEST_CASE(faults),
	TEST_CASE(dips),
	TEST_CASE(lost_register),
	TEST_CASE(held),
	{ }
};
