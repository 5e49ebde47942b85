// SPDX-License-Identifier: GPL-2.0-only
/* Bytes, transfers and virtual time to the glass, for our drivers and mainline's. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "workload.h"

#define HD44780		"/sys/bus/platform/drivers/hd44780/"
#define PHASES		10
#define PANELS		10

static double ms(uint64_t ns)
{
	return ns / 1e6;
}

static struct outcome checked(struct outcome o)
{
	if (!o.right)
		sim_die("the glass is wrong, so the figures mean nothing");
	return o;
}

static void stop(struct sim *s)
{
	if (!sim_stop(s))
		sim_die("a rule was broken, so the figures mean nothing");
}

static struct sim *start_peer(const char *name, const char *driver)
{
	struct sim *s = sim_open(name);

	if (driver && sim_bind_driver(s, driver))
		sim_die("%s: cannot bind %s", name, driver);
	return s;
}

static void heading(const char *title)
{
	printf("\n%-30s%26s%28s%18s\n", title, "mainline", "pmoled", "mainline/pmoled");
	printf("%28s", "");
	for (int i = 0; i < 2; i++)
		printf("%9s%10s%9s", "bytes", "transfers", "ms");
	printf("%10s%8s\n", "bytes", "time");
}

static void print_ratio(int width, double peer, double ours)
{
	if (ours)
		printf("%*.1f", width, peer / ours);
	else
		printf("%*s", width, "-");
}

static void print_row(const char *name, struct outcome peer, struct outcome ours)
{
	const struct outcome *both[] = { &peer, &ours };

	printf("%-28s", name);
	for (int i = 0; i < 2; i++)
		printf("%9llu%10llu%9.2f", both[i]->wire.bytes, both[i]->wire.transfers,
		       ms(both[i]->glass_ns));
	print_ratio(10, peer.wire.bytes, ours.wire.bytes);
	print_ratio(8, peer.glass_ns, ours.glass_ns);
	putchar('\n');
}

/* Deferred I/O waits for a tick, so try each millisecond between two. */
static struct outcome slowest(struct canvas *c, enum pixel_change change, enum draw_by method)
{
	struct outcome worst = {};

	for (int phase = 0; phase < (method == BY_MMAP ? PHASES : 1); phase++) {
		struct outcome o = checked(change_pixels(c, change, method, phase));

		if (o.glass_ns >= worst.glass_ns)
			worst = o;
	}
	return worst;
}

static void compare_pixels(const char *bus, const char *name, struct sim *peer)
{
	struct sim *s = sim_start(name);
	struct canvas ours = canvas_open(s), theirs = canvas_open(peer);
	char title[64];

	for (int method = BY_MMAP; method <= BY_WRITE; method++) {
		snprintf(title, sizeof(title), "SSD1309 on %s, %s", bus, method_names[method]);
		heading(title);
		for (int i = 0; i < PIXEL_CHANGES; i++)
			print_row(pixel_change_names[i], slowest(&theirs, i, method),
				  slowest(&ours, i, method));
	}
	canvas_close(&ours);
	canvas_close(&theirs);
	stop(s);
}

static void measure_text(struct sim *s, struct outcome *outcomes)
{
	int fd = open(s->lcd, O_WRONLY);

	for (int i = 0; i < TEXT_CHANGES; i++)
		outcomes[i] = checked(change_text(s, fd, i));
	close(fd);
}

/* @fast is the same panel with a command delay of 0, if there is one. */
static void compare_text(const char *title, const char *name, const char *fast, struct sim *peer,
			 const char *node)
{
	struct outcome ours[TEXT_CHANGES], theirs[TEXT_CHANGES];
	struct sim *s;

	snprintf(peer->lcd, sizeof(peer->lcd), "/dev/lcd");
	if (sim_attr_set(peer, HD44780 "bind", "%s", node))
		sim_die("%s: cannot bind hd44780", node);
	measure_text(peer, theirs);
	if (sim_attr_set(peer, HD44780 "unbind", "%s", node))
		sim_die("%s: cannot unbind hd44780", node);

	s = sim_start(name);
	measure_text(s, ours);
	stop(s);
	heading(title);
	for (int i = 0; i < TEXT_CHANGES; i++)
		print_row(text_change_names[i], theirs[i], ours[i]);

	if (fast) {
		s = sim_start(fast);
		measure_text(s, ours);
		stop(s);
		print_row("all cells, command delay 0", theirs[EVERY_CELL], ours[EVERY_CELL]);
	}
}

static void video(const char *title, const char *name)
{
	struct sim *s = sim_start(name);
	struct canvas c = canvas_open(s);

	for (int method = BY_MMAP; method <= BY_WRITE; method++) {
		long long frames = -sim_attr_int(s, "stats/frames");
		struct outcome o = checked(play_video(&c, method, 400, 5));

		frames += sim_attr_int(s, "stats/frames");
		printf("%-28s%9s%10.1f%11.1f%%\n", title, method_names[method],
		       frames * 1000 / ms(o.wire.last_ns - o.wire.first_ns), 100 * occupancy(&o));
	}
	canvas_close(&c);
	stop(s);
}

/* One new frame for each of @count panels, all at once. */
static void print_panels(struct canvas *c, int count)
{
	uint64_t start, last = 0, bytes = 0;
	static struct sim_image im;
	long long switches;

	noise(&im, 128, 64, count);
	for (int i = 0; i < count; i++)
		sim_zero(c[i].sim);

	switches = -proc_number("/proc/stat", "ctxt");
	start = sim_now_ns();
	for (int i = 0; i < count; i++)
		canvas_draw(&c[i], &im, BY_WRITE, true);
	sim_sleep_ms(100);
	switches += proc_number("/proc/stat", "ctxt");

	for (int i = 0; i < count; i++) {
		struct sim_counters wire = sim_counters(c[i].sim);

		checked((struct outcome){ .right = sim_shows(c[i].sim, &im, 0) });
		bytes += wire.bytes;
		if (wire.changed_ns > last)
			last = wire.changed_ns;
	}
	printf("%-28d%9llu%10lld%12.2f\n", count, (unsigned long long)bytes, switches,
	       ms(last - start));
}

static void panels(void)
{
	char **names = sim_list("footprint_mono*");
	struct canvas c[PANELS];

	printf("\n%-28s%9s%10s%12s\n", "SSD1309s, a frame each", "bytes", "switches", "ms");
	for (int i = 0; i < PANELS; i++) {
		c[i] = canvas_open(sim_start(names[i]));
		sim_sleep_ms(100);
		print_panels(c, i + 1);
	}
}

int main(void)
{
	compare_pixels("I2C", "speed_i2c", start_peer("mainline_i2c", "ssd130x-i2c"));
	compare_pixels("SPI", "speed_spi", start_peer("mainline_spi", "ssd130x-spi"));

	compare_text("20x4 text, 8 bit", "speed_8bit", "speed_8bit_fast",
		     start_peer("mainline_8bit", NULL), "mainline_8bit");
	compare_text("20x4 text, 4 bit", "speed_4bit", "speed_4bit_fast",
		     start_peer("mainline_4bit", NULL), "mainline_4bit");
	compare_text("20x4 text, PCF8574", "speed_backpack", NULL,
		     start_peer("mainline_backpack", "pcf857x"), "mainline_behind");

	printf("\n%-28s%9s%10s%12s\n", "Video on SPI", "", "frames/s", "pixel data");
	video("SSD1357, 128x64 grey", "speed_gray");
	video("SSD1357, 128x128 colour", "speed_color");

	panels();
	return 0;
}
