// SPDX-License-Identifier: GPL-2.0-only
/*
 * The past values of a field, in a fixed amount of memory. The time is cut into buckets, each of
 * which has a mean and two extremes. A value holds until the next one comes, and only then goes
 * into the buckets, so a field that does not change costs nothing.
 */

#include "private.h"

/* The buckets in the time of a history. Most widths of a graph divide this number. */
#define BUCKETS		240

/* An extreme keeps its text, so that it is shown with the unit and the decimals of its field. */
struct sample {
	/* NAN for no value. */
	double number;
	float level;
	char text[20];
};

/* A mean, and the time over which it was taken. */
struct mean {
	double number;
	long long ms;
};

struct bucket {
	/* Counted from the start of the history, or -1 while the bucket is unused. */
	long long index;
	struct mean mean;
	struct sample lowest, highest;
};

struct history {
	long long start_ms, span_ms;
	/* The present value, and when it came. */
	struct sample held;
	long long held_ms;
	/* A ring. The newest bucket is only partly over, so there is one more. */
	struct bucket buckets[BUCKETS + 1];
};

/* The caller frees the result. */
struct history *history_new(long seconds, long long start_ms)
{
	struct history *history = xcalloc(1, sizeof(*history));

	history->start_ms = start_ms;
	history->span_ms = seconds * 1000LL;
	history->held.number = NAN;
	history->held_ms = start_ms;
	for (size_t i = 0; i < ARRAY_SIZE(history->buckets); i++)
		history->buckets[i].index = -1;

	return history;
}

static long long index_at(const struct history *history, long long ms)
{
	return (ms - history->start_ms) * BUCKETS / history->span_ms;
}

static long long start_of(const struct history *history, long long index)
{
	return history->start_ms + DIV_ROUND_UP(index * history->span_ms, BUCKETS);
}

/* Returns NULL if no value has gone into that bucket. */
static const struct bucket *find_bucket(const struct history *history, long long index)
{
	const struct bucket *bucket = &history->buckets[max(index, 0) % (BUCKETS + 1)];

	return index >= 0 && bucket->index == index ? bucket : NULL;
}

static void add_to_mean(struct mean *mean, struct mean part)
{
	if (part.ms <= 0 || isnan(part.number))
		return;

	mean->ms += part.ms;
	mean->number += (part.number - mean->number) * ((double)part.ms / mean->ms);
}

/* What the present value adds to the buckets from @first up to @end, if it holds until @now. */
static struct mean held_part(const struct history *history, long long first, long long end,
			     long long now)
{
	long long from_ms = max(history->held_ms, start_of(history, first));
	long long to_ms = min(now, start_of(history, end));

	return (struct mean) { .number = history->held.number, .ms = to_ms - from_ms };
}

static void put_in_buckets(struct history *history, long long now)
{
	const struct sample *held = &history->held;
	long long last = index_at(history, now);
	long long first = max(index_at(history, history->held_ms), last - BUCKETS);

	for (long long i = first; i <= last; i++) {
		struct bucket *bucket = &history->buckets[i % (BUCKETS + 1)];

		if (bucket->index != i)
			*bucket = (struct bucket) { .index = i, .lowest = *held, .highest = *held };
		if (held->number < bucket->lowest.number)
			bucket->lowest = *held;
		if (held->number > bucket->highest.number)
			bucket->highest = *held;
		add_to_mean(&bucket->mean, held_part(history, i, i + 1, now));
	}
}

/* Note the @value that the field has now. */
void history_note(struct history *history, const struct value *value, long long now)
{
	double number = value->presence == PRESENT ? value->number : NAN;
	struct sample *held = &history->held;

	if (number == held->number || (isnan(number) && isnan(held->number)))
		return;
	if (!isnan(held->number))
		put_in_buckets(history, now);

	*held = (struct sample) { .number = number, .level = value->level };
	if (strlen(value->text) < sizeof(held->text))
		memcpy(held->text, value->text, strlen(value->text));
	else
		snprintf(held->text, sizeof(held->text), "%.12g", number);
	history->held_ms = now;
}

/*
 * Turn the present @value of the field into the lowest or the highest of the history. Returns when
 * that extreme will be too old, or 0 if it is the present value.
 */
long long history_recall(const struct history *history, enum recall recall, long long now,
			 struct value *value)
{
	const struct sample *extreme = &history->held;
	long long last = index_at(history, now), end_ms = 0;
	int sign = recall == RECALLS_HIGHEST ? 1 : -1;

	for (long long i = last; i >= last - BUCKETS; i--) {
		const struct bucket *bucket = find_bucket(history, i);
		const struct sample *sample;

		if (!bucket)
			continue;

		sample = sign > 0 ? &bucket->highest : &bucket->lowest;
		if (isnan(extreme->number) || sign * sample->number > sign * extreme->number) {
			extreme = sample;
			end_ms = start_of(history, i + BUCKETS + 1);
		}
	}

	if (!isnan(extreme->number))
		value_set(value, extreme->number, extreme->level, "%s", extreme->text);
	else if (value->presence == PRESENT)
		value_clear(value, FAILED);

	return end_ms;
}

/* The mean over the buckets from @first up to @end, or NAN if the field had no value then. */
static double mean_of(const struct history *history, long long first, long long end, long long now)
{
	struct mean mean = { };

	for (long long i = first; i < end; i++)
		if (find_bucket(history, i))
			add_to_mean(&mean, find_bucket(history, i)->mean);
	add_to_mean(&mean, held_part(history, first, end, now));

	return mean.ms ? mean.number : NAN;
}

/*
 * Cut the time of the history into @count parts, and give the mean of each, the oldest first. A
 * part keeps its buckets as time goes on, so a graph moves by whole cells. Unless the value
 * changes, the means stay the same for a bucket or a second. Returns when that time is over.
 */
long long history_means(const struct history *history, long long now, double *means, int count)
{
	long long tick_ms = DIV_ROUND_UP(history->span_ms, BUCKETS * 1000) * 1000;
	long long ticked_ms = now - (now - history->start_ms) % tick_ms;
	long long until_ms = max(ticked_ms, history->held_ms);
	long long newest = ((index_at(history, until_ms) + 1) * count - 1) / BUCKETS;

	for (int i = 0; i < count; i++) {
		long long part = newest - (count - 1 - i);

		means[i] = part < 0 ? NAN : mean_of(history, part * BUCKETS / count,
						    (part + 1) * BUCKETS / count, until_ms);
	}

	/* The present value may have come, or the newest part have begun, at this very moment. */
	if (isnan(means[count - 1]))
		means[count - 1] = history->held.number;

	return ticked_ms + tick_ms;
}
