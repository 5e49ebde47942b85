// SPDX-License-Identifier: GPL-2.0-only
/* Pictures and test cards. */
#include "private.h"

void sim_rect(struct sim_image *im, int x, int y, int width, int height, uint32_t rgb)
{
	int i, j;

	for (j = y < 0 ? 0 : y; j < y + height && j < im->height; j++)
		for (i = x < 0 ? 0 : x; i < x + width && i < im->width; i++)
			im->pixels[j * im->width + i] = rgb;
}

void sim_fill(struct sim_image *im, int width, int height, uint32_t rgb)
{
	if (width * height > SIM_MAX_PIXELS)
		sim_die("a picture of %dx%d is too large", width, height);
	im->width = width;
	im->height = height;
	sim_rect(im, 0, 0, width, height, rgb);
}

/* The top @bits bits of a byte, repeated downwards. */
static uint32_t channel(uint32_t byte, int bits)
{
	byte &= 0xff00 >> bits & 0xff;
	return byte | byte >> bits;
}

static uint32_t random_color(enum sim_depth depth, uint32_t *seed)
{
	uint32_t r = sim_random(seed);
	int outer = depth == SIM_RGB565 ? 5 : 6;

	if (depth == SIM_MONO)
		return r & 1 ? 0xffffff : 0;
	if (depth == SIM_GRAY16)
		return (r & 15) * 0x111111;
	return channel(r >> 16, outer) << 16 | channel(r >> 8, 6) << 8 | channel(r, outer);
}

/* Noise, so that every pixel counts; an F, so that a person can see which way is up. */
void sim_card(struct sim_image *im, int width, int height, enum sim_depth depth, uint32_t seed)
{
	int i, unit = (width < height ? width : height) / 16 ?: 1;

	sim_fill(im, width, height, 0);
	for (i = 0; i < width * height; i++)
		im->pixels[i] = random_color(depth, &seed);
	if (width < 8)
		return;
	sim_rect(im, 0, 0, 5 * unit, 7 * unit, 0);
	sim_rect(im, unit, unit, unit, 5 * unit, 0xffffff);
	sim_rect(im, unit, unit, 3 * unit, unit, 0xffffff);
	sim_rect(im, unit, 3 * unit, 2 * unit, unit, 0xffffff);
}

void sim_rotate(struct sim_image *im, int degrees)
{
	struct sim_image from;
	int x, y;

	for (; degrees > 0; degrees -= 90) {
		from = *im;
		im->width = from.height;
		im->height = from.width;
		for (y = 0; y < im->height; y++)
			for (x = 0; x < im->width; x++)
				im->pixels[y * im->width + x] =
					from.pixels[(from.height - 1 - x) * from.width + y];
	}
}

void sim_mirror(struct sim_image *im, bool x, bool y)
{
	struct sim_image from = *im;
	int i, j, w = im->width, h = im->height;

	for (j = 0; j < h; j++)
		for (i = 0; i < w; i++)
			im->pixels[j * w + i] =
				from.pixels[(y ? h - 1 - j : j) * w + (x ? w - 1 - i : i)];
}

void sim_text_card(char *row, int width, int y, uint32_t seed)
{
	static const char shared[] =
		"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
	int x;

	seed = sim_random(&seed) + y * 0x10001;
	for (x = 0; x < width; x++)
		row[x] = shared[sim_below(&seed, sizeof(shared) - 1)];
	row[width] = '\0';
}
