// SPDX-License-Identifier: GPL-2.0-only
/* The workloads that the benchmark measures and the speed tests guard. */
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "workload.h"

#define WHITE		0xffffff
#define TICK_NS		10000000
/* Longer than any driver here takes to send a frame. */
#define REST_MS		300
#define COLUMNS		20
#define ROWS		4

const char *const method_names[METHODS] = { "mmap", "write()", "mmap, fsync()", "mmap, pan" };

const char *const pixel_change_names[PIXEL_CHANGES] = {
	"every pixel changes", "one pixel", "8x8 in two opposite corners",
	"redrawn, 16x16 differs", "redrawn, nothing differs", "scrolled up by 8 pixels",
};

const char *const text_change_names[TEXT_CHANGES] = {
	"all cells change", "one cell differs", "nothing differs",
};

static void must(bool ok, const char *what)
{
	if (!ok)
		sim_die("%s: %s", what, strerror(errno));
}

struct canvas canvas_open(struct sim *s)
{
	struct canvas c = { s, open(s->fb, O_RDWR) };
	struct fb_var_screeninfo var;

	must(c.fd >= 0 && !ioctl(c.fd, FBIOGET_VSCREENINFO, &var), s->fb);
	/* With no console on it, a DRM frame buffer stays off until its mode is set. */
	var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	must(!ioctl(c.fd, FBIOPUT_VSCREENINFO, &var), "setting the mode");

	c.size = s->width * s->height * sizeof(*c.map);
	c.map = mmap(NULL, c.size, PROT_READ | PROT_WRITE, MAP_SHARED, c.fd, 0);
	must(c.map != MAP_FAILED, "mmap");
	return c;
}

void canvas_close(struct canvas *c)
{
	munmap(c->map, c->size);
	close(c->fd);
}

void canvas_draw(struct canvas *c, const struct sim_image *im, enum draw_by method, bool whole)
{
	struct fb_var_screeninfo var;

	if (method == BY_WRITE) {
		must(pwrite(c->fd, im->pixels, c->size, 0) == c->size, "write");
		return;
	}
	for (int i = 0; i < im->width * im->height; i++)
		if (whole || c->map[i] != im->pixels[i])
			c->map[i] = im->pixels[i];

	if (method == BY_MMAP_FSYNC)
		must(!fsync(c->fd), "fsync");
	if (method == BY_MMAP_PAN)
		must(!ioctl(c->fd, FBIOGET_VSCREENINFO, &var) &&
		     !ioctl(c->fd, FBIOPAN_DISPLAY, &var), "pan");
}

void noise(struct sim_image *im, int width, int height, uint32_t seed)
{
	sim_fill(im, width, height, 0);
	for (int i = 0; i < width * height; i++)
		im->pixels[i] = sim_below(&seed, 2) * WHITE;
}

static void invert(struct sim_image *im, int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			im->pixels[y * im->width + x] ^= WHITE;
}

static void apply(struct sim_image *im, enum pixel_change change)
{
	int w = im->width, h = im->height;

	switch (change) {
	case EVERY_PIXEL:
		invert(im, 0, 0, w, h);
		break;
	case ONE_PIXEL:
		invert(im, 70, 30, 1, 1);
		break;
	case CORNERS:
		invert(im, 0, 0, 8, 8);
		invert(im, w - 8, h - 8, 8, 8);
		break;
	case ONE_BLOCK:
		invert(im, 96, 24, 16, 16);
		break;
	case SCROLL:
		memmove(im->pixels, im->pixels + 8 * w, (h - 8) * w * sizeof(*im->pixels));
		invert(im, 0, h - 8, w, 8);
		break;
	default:
		break;
	}
}

static uint64_t begin(struct sim *s, unsigned int phase_ms)
{
	sim_sleep_ms(REST_MS);
	usleep((TICK_NS - sim_now_ns() % TICK_NS) / 1000 + phase_ms * 1000);
	sim_zero(s);
	return sim_now_ns();
}

static struct outcome end(struct sim *s, uint64_t start)
{
	struct outcome o = { .blocked_ns = sim_now_ns() - start };

	sim_sleep_ms(REST_MS);
	o.wire = sim_counters(s);
	o.start_ns = o.wire.first_ns ? o.wire.first_ns - start : 0;
	o.glass_ns = o.wire.changed_ns ? o.wire.changed_ns - start : 0;
	return o;
}

struct outcome change_pixels(struct canvas *c, enum pixel_change change, enum draw_by method,
			     unsigned int phase_ms)
{
	static struct sim_image im;
	struct outcome o;
	uint64_t start;

	noise(&im, c->sim->width, c->sim->height, 1 + change);
	canvas_draw(c, &im, BY_WRITE, true);
	apply(&im, change);

	start = begin(c->sim, phase_ms);
	canvas_draw(c, &im, method, change != ONE_PIXEL && change != CORNERS);
	o = end(c->sim, start);
	o.right = sim_shows(c->sim, &im, 0);
	return o;
}

static void write_screen(int fd, char rows[ROWS][COLUMNS + 1])
{
	char text[ROWS * (COLUMNS + 16)];
	int length = 0;

	for (int y = 0; y < ROWS; y++)
		length += sprintf(text + length, "\033[Lx0y%d;%s", y, rows[y]);
	must(write(fd, text, length) == length, "write");
}

struct outcome change_text(struct sim *s, int fd, enum text_change change)
{
	char rows[ROWS][COLUMNS + 1] = {}, want[sizeof(rows)];
	struct outcome o;
	uint64_t start;

	for (int i = 0; i < ROWS * COLUMNS; i++)
		rows[i / COLUMNS][i % COLUMNS] = 'A' + i % 26;
	write_screen(fd, rows);

	for (int i = 0; i < ROWS * COLUMNS; i++)
		if (change == EVERY_CELL || (change == ONE_CELL && i == 2 * COLUMNS + 7))
			rows[i / COLUMNS][i % COLUMNS] = 'a' + i % 26;
	snprintf(want, sizeof(want), "%.20s\n%.20s\n%.20s\n%.20s", rows[0], rows[1], rows[2],
		 rows[3]);

	start = begin(s, 0);
	write_screen(fd, rows);
	o = end(s, start);
	o.right = sim_shows_text(s, want, 0);
	return o;
}

struct outcome play_video(struct canvas *c, enum draw_by method, int frames, int period_ms)
{
	uint64_t start = begin(c->sim, 0);
	static struct sim_image im;
	struct outcome o;

	for (int i = 0; i < frames; i++) {
		/* Fifteen greys, so that only a frame a long time ago was the same. */
		sim_fill(&im, c->sim->width, c->sim->height, 0x111111 * (1 + i % 15));
		canvas_draw(c, &im, method, true);
		sim_sleep_ms(period_ms);
	}
	o = end(c->sim, start);
	o.right = sim_shows(c->sim, &im, 0);
	return o;
}

long long proc_number(const char *path, const char *name)
{
	FILE *file = fopen(path, "r");
	char word[64];

	must(file, path);
	while (fscanf(file, "%63s", word) == 1) {
		if (!strcmp(word, name) && fscanf(file, "%63s", word) == 1) {
			fclose(file);
			return strtoll(word, NULL, 10);
		}
	}
	sim_die("%s has no %s", path, name);
}
