// SPDX-License-Identifier: GPL-2.0-only
/* Turns a journal into a value change dump, spelling SPI words and I2C bytes out as edges. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "private.h"

struct edge {
	uint64_t ns;
	size_t order;
	char pin, level;
};

struct trace {
	struct edge *edges;
	size_t count, room;
};

static void add(struct trace *trace, uint64_t ns, int pin, char level)
{
	if (trace->count == trace->room) {
		trace->room = 2 * trace->room + 4096;
		trace->edges = realloc(trace->edges, trace->room * sizeof(*trace->edges));
		if (!trace->edges)
			sim_die("out of memory");
	}
	trace->edges[trace->count] = (struct edge){ ns, trace->count, pin, level };
	trace->count++;
}

static void add_bit(struct trace *trace, uint64_t ns, int pin, bool level)
{
	add(trace, ns, pin, '0' + level);
}

static void add_spi(struct trace *trace, const struct sim_event *event)
{
	bool phase = event->c & 0x100, idle = event->c & 0x200;
	uint64_t ns = event->ns;
	int bit;

	for (bit = (event->c & 0xff) - 1; bit >= 0; bit--, ns += event->b) {
		add_bit(trace, ns, SIM_SDA, event->a >> bit & 1);
		add_bit(trace, ns, SIM_SCK, idle != phase);
		add_bit(trace, ns + event->b / 2, SIM_SCK, idle == phase);
	}
	add_bit(trace, ns, SIM_SCK, idle);
}

/* One clock: low, data, high. */
static void add_i2c_bit(struct trace *trace, uint64_t ns, uint32_t period, bool level)
{
	add_bit(trace, ns, SIM_SCK, 0);
	add_bit(trace, ns + period / 4, SIM_SDA, level);
	add_bit(trace, ns + period / 2, SIM_SCK, 1);
}

static void add_i2c(struct trace *trace, const struct sim_event *event, bool *open)
{
	uint32_t period = event->b, bits = event->a << 1 | !!(event->c & SIM_I2C_NAK);
	uint64_t ns = event->ns;
	int bit;

	if (event->c & SIM_I2C_START) {
		if (*open)
			add_i2c_bit(trace, ns - period, period, 1);
		add_bit(trace, ns - period / 4, SIM_SDA, 0);
	}
	for (bit = 8; bit >= 0; bit--, ns += period)
		add_i2c_bit(trace, ns, period, bits >> bit & 1);
	*open = !(event->c & SIM_I2C_STOP);
	if (!*open) {
		add_i2c_bit(trace, ns, period, 0);
		add_bit(trace, ns + 3 * period / 4, SIM_SDA, 1);
	}
}

static void add_pins(struct trace *trace, const struct sim_event *event, uint32_t pins, char *last)
{
	int pin;

	for (pin = 0; pin < SIM_PINS; pin++) {
		char level = event->b >> pin & 1 ? '0' + (event->a >> pin & 1) : 'z';

		if (pins >> pin & 1 && level != last[pin])
			add(trace, event->ns, pin, level);
		last[pin] = level;
	}
}

static int by_time(const void *left, const void *right)
{
	const struct edge *a = left, *b = right;

	if (a->ns != b->ns)
		return a->ns < b->ns ? -1 : 1;
	return a->order < b->order ? -1 : 1;
}

static void write_trace(FILE *file, const char *name, const struct trace *trace, uint32_t pins)
{
	static const char *const names[] = SIM_PIN_NAMES;
	const struct edge *edge, *first = trace->edges;
	uint64_t written = -1;
	char last[SIM_PINS] = { };
	int pin;

	fprintf(file, "$timescale 1 ns $end\n$scope module %s $end\n", name);
	for (pin = 0; pin < SIM_PINS; pin++)
		if (pins >> pin & 1)
			fprintf(file, "$var wire 1 %c %s $end\n", 'A' + pin, names[pin]);
	fputs("$upscope $end\n$enddefinitions $end\n", file);

	for (edge = first; edge < first + trace->count; edge++) {
		if (edge->level == last[(int)edge->pin])
			continue;
		if (edge->ns != written)
			fprintf(file, "#%llu\n", (unsigned long long)(edge->ns - first->ns));
		fprintf(file, "%c%c\n", edge->level, 'A' + edge->pin);
		last[(int)edge->pin] = edge->level;
		written = edge->ns;
	}
	/* Viewers drop a change that has no time after it. */
	if (trace->count)
		fprintf(file, "#%llu\n", (unsigned long long)(written - first->ns + 1000));
}

void sim_save_vcd(struct sim *s, const char *path)
{
	bool spi = !strcmp(s->bus, "spi"), open = false;
	bool i2c = !strcmp(s->bus, "i2c") || !strcmp(s->bus, "pcf8574");
	char *info = sim_model_file(s, "info", NULL), last[SIM_PINS] = { };
	uint32_t pins = strtoul(sim_value(info, "wired"), NULL, 0);
	struct trace trace = { };
	struct sim_event *events;
	size_t count, i;
	FILE *file;

	events = sim_journal(s, &count);
	if (count && (spi || i2c)) {
		add_bit(&trace, events->ns, SIM_SCK, 1);
		add_bit(&trace, events->ns, SIM_SDA, 1);
	}
	for (i = 0; i < count; i++) {
		if (events[i].kind == SIM_EV_PINS)
			add_pins(&trace, &events[i], pins, last);
		else if (events[i].kind == SIM_EV_SPI)
			add_spi(&trace, &events[i]);
		else if (events[i].kind == SIM_EV_I2C)
			add_i2c(&trace, &events[i], &open);
		else if (events[i].kind == SIM_EV_LOST)
			sim_note("%s: the journal filled up, so the dump ends early", s->name);
	}
	if (trace.count)
		qsort(trace.edges, trace.count, sizeof(*trace.edges), by_time);

	file = fopen(path, "w");
	if (file)
		write_trace(file, s->name, &trace,
			    pins | (spi || i2c ? 1 << SIM_SCK | 1 << SIM_SDA : 0));
	if (!file || fclose(file))
		sim_die("%s: %s", path, strerror(errno));
	free(trace.edges);
	free(events);
	free(info);
}
