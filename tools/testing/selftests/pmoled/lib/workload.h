/* SPDX-License-Identifier: GPL-2.0-only */
/* The workloads that the benchmark measures and the speed tests guard. */
#ifndef PMOLED_TEST_WORKLOAD_H
#define PMOLED_TEST_WORKLOAD_H

#include "sim.h"

/* An open frame buffer in XRGB8888. */
struct canvas {
	struct sim *sim;
	int fd;
	uint32_t *map;
	size_t size;
};

enum draw_by { BY_MMAP, BY_WRITE, BY_MMAP_FSYNC, BY_MMAP_PAN, METHODS };

/* What happens to a 128x64 picture of noise. */
enum pixel_change { EVERY_PIXEL, ONE_PIXEL, CORNERS, ONE_BLOCK, NO_PIXEL, SCROLL, PIXEL_CHANGES };

/* What happens to a 20x4 screen, which is written whole. */
enum text_change { EVERY_CELL, ONE_CELL, NO_CELL, TEXT_CHANGES };

extern const char *const method_names[METHODS];
extern const char *const pixel_change_names[PIXEL_CHANGES];
extern const char *const text_change_names[TEXT_CHANGES];

struct outcome {
	struct sim_counters wire;
	uint64_t start_ns;	/* from the first store or call to the first transfer */
	uint64_t glass_ns;	/* and to the last visible change */
	uint64_t blocked_ns;	/* and to the last call's return */
	bool right;		/* the glass ended as it should */
};

struct canvas canvas_open(struct sim *s);
void canvas_close(struct canvas *c);
/* Through mmap, stores only the pixels that differ unless @whole. */
void canvas_draw(struct canvas *c, const struct sim_image *im, enum draw_by method, bool whole);

/* Black and white pixels at random. */
void noise(struct sim_image *im, int width, int height, uint32_t seed);

/* @phase_ms delays the start against the kernel's tick. */
struct outcome change_pixels(struct canvas *c, enum pixel_change change, enum draw_by method,
			     unsigned int phase_ms);
/* @fd is the open text node. */
struct outcome change_text(struct sim *s, int fd, enum text_change change);
/* Draws a new frame, in which every pixel differs, each @period_ms. */
struct outcome play_video(struct canvas *c, enum draw_by method, int frames, int period_ms);

/* The share of the time from first to last transfer that went to pixel data. */
static inline double occupancy(const struct outcome *o)
{
	return (double)o->wire.pixel_ns / (o->wire.last_ns - o->wire.first_ns);
}

/* The number after @name in a file such as /proc/meminfo. */
long long proc_number(const char *path, const char *name);

#endif
