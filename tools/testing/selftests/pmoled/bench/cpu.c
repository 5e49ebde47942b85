// SPDX-License-Identifier: GPL-2.0-only
/* Has callgrind count the instructions that one frame takes, in three dumps for each case. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <valgrind/callgrind.h>

/* A word at a time, as in the kernel. The C library's would use vector registers. */
static int compare_words(const void *a, const void *b, size_t size)
{
	const unsigned long *x = a, *y = b;

	for (size_t i = 0; i < size / sizeof(*x); i++)
		if (x[i] != y[i])
			return 1;
	return 0;
}

#define memcmp compare_words
#include "core/plan.c"
#include "fbdev/convert.h"

#define MAX_PIXELS	(PMOLED_MAX_SIDE * PMOLED_MAX_SIDE)

enum change { ALL, NEW_NOISE, NONE, BLOCK, DOTS, TENTH };

static const char *const change_names[] = {
	"every pixel changes", "new noise", "nothing differs", "16x16 differs", "20 dots differ",
	"a tenth of the pixels",
};

struct panel {
	const char *name;
	enum pmoled_format format;
	unsigned int pixels_per_unit, unit;
	struct pmoled_cost cost;
};

static const struct panel mono = { "SSD1309 on I2C", PMOLED_MONO_PAGES, 8, 1, { 225000, 22500 } };
static const struct panel color = { "SSD1357 on SPI", PMOLED_RGB565, 1, 2, { 65600, 800 } };

static u32 pixels[MAX_PIXELS];
static u8 shown[MAX_PIXELS * 2] __aligned(8), wanted[MAX_PIXELS * 2] __aligned(8);
static struct pmoled_band band;
static struct pmoled_plan plan;

static bool changes(enum change change, int x, int y, int count)
{
	switch (change) {
	case ALL:
		return true;
	case NEW_NOISE:
		return random() % 2;
	case BLOCK:
		return x >= 96 && x < 112 && y >= 24 && y < 40;
	case DOTS:
		return random() % count < 20;
	case TENTH:
		return random() % 10 == 0;
	default:
		return false;
	}
}

static void compare_only(const struct pmoled_grid *grid)
{
	for (int y = 0; y < grid->rows; y++) {
		struct row row = get_row(grid, shown, wanted, y);

		while (next_run(&row, 0))
			barrier();
	}
}

static void measure(const struct panel *p, int width, int height, enum change change)
{
	struct pmoled_grid grid = { width, height / p->pixels_per_unit, p->unit };
	struct pmoled_view view = { .format = p->format, .threshold = 128 };
	struct pmoled_image image = { pixels, width, height, 32 };
	int count = width * height;

	srandom(1);
	for (int i = 0; i < count; i++)
		pixels[i] = random() % 2 * 0xffffff;
	pmoled_convert(shown, &image, &view, 0, height - 1, &band);
	for (int i = 0; i < count; i++)
		pixels[i] ^= changes(change, i % width, i / width, count) * 0xffffff;

	CALLGRIND_ZERO_STATS;
	pmoled_convert(wanted, &image, &view, 0, height - 1, &band);
	CALLGRIND_DUMP_STATS;
	compare_only(&grid);
	CALLGRIND_DUMP_STATS;
	pmoled_plan(&plan, &grid, &p->cost, shown, wanted);
	CALLGRIND_DUMP_STATS;

	printf("%s, %dx%d\t%s\t%d\n", p->name, width, height, change_names[change], count);
}

int main(void)
{
	for (int change = ALL; change <= TENTH; change++)
		measure(&mono, 128, 64, change);
	measure(&mono, 128, 32, ALL);
	measure(&mono, 128, 16, ALL);
	for (int change = ALL; change <= TENTH; change++)
		measure(&color, 128, 128, change);
	measure(&color, 64, 128, ALL);
	measure(&color, 64, 64, ALL);
	return 0;
}
