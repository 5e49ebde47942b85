// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pixel conversion, in two steps for each band of eight rows of the glass.
 * Gathering undoes the image's depth and geometry, and gives XRGB8888. Packing
 * turns that into the controller's format. Neither knows about the other.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "convert.h"

#define DITHER_SIDE	8
#define WHITE		0xffffff

/* A machine word holds one or two pixels. */
#define LANES		(sizeof(long) / sizeof(u32))
#define IN_EACH_LANE(v)	((v) * (~0UL / 0xffffffff))

union lanes {
	unsigned long word;
	u32 lane[LANES];
};

/* Bayer's matrix: the order in which the pixels of a tile light up. */
static const u8 bayer[DITHER_SIDE][DITHER_SIDE] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

static u32 threshold_at(const struct pmoled_view *view, unsigned int x, unsigned int y)
{
	return view->dither ? bayer[y % DITHER_SIDE][x % DITHER_SIDE] * 4 + 2 : view->threshold;
}

/*
 * BT.601 luminance, (77 R + 150 G + 29 B) / 256, of each pixel in a word. Red
 * and blue share a multiplication, whose other two products fall in the low
 * halves of the lanes and are too small to carry out of them.
 */
static unsigned long luma_lanes(unsigned long xrgb)
{
	unsigned long sum = (xrgb & IN_EACH_LANE(0xff00ff)) * (29 << 16 | 77) +
			    (xrgb & IN_EACH_LANE(0x00ff00)) * (150 << 8);

	return sum >> 24 & IN_EACH_LANE(0xff);
}

static u32 luma(u32 xrgb)
{
	return luma_lanes(xrgb) & 0xff;
}

static u16 to_rgb565(u32 xrgb)
{
	return (xrgb >> 8 & 0xf800) | (xrgb >> 5 & 0x07e0) | (xrgb >> 3 & 0x001f);
}

/* The top bits of each field repeat below it, so that white stays white. */
static u32 from_rgb565(u32 rgb)
{
	u32 rb = (rgb & 0xf800) << 8 | (rgb & 0x001f) << 3;
	u32 g = (rgb & 0x07e0) << 5;

	return rb | (rb >> 5 & 0x070007) | g | (g >> 6 & 0x000300);
}

u32 pmoled_pixel_value(unsigned int depth, u32 xrgb)
{
	switch (depth) {
	case 32:
		return xrgb;
	case 16:
		return to_rgb565(xrgb);
	default:
		return luma(xrgb) >> (8 - depth);
	}
}

/* Pixels are numbered along the rows, padding included. */
static int row_step(const struct pmoled_image *image)
{
	return pmoled_image_pitch(image) * 8 / image->depth;
}

static void load_pixels(u32 *out, const struct pmoled_image *image, int at, int step, int count)
{
	const u32 *p32 = image->pixels;
	const u16 *p16 = image->pixels;
	const u8 *p8 = image->pixels;
	const u32 *end = out + count;

	switch (image->depth) {
	case 32:
		if (step == 1)
			memcpy(out, p32 + at, count * sizeof(*out));
		else
			for (; out < end; at += step)
				*out++ = p32[at];
		break;
	case 16:
		for (; out < end; at += step)
			*out++ = from_rgb565(p16[at]);
		break;
	case 8:
		for (; out < end; at += step)
			*out++ = p8[at] * 0x010101;
		break;
	default:
		for (; out < end; at += step)
			*out++ = (p8[at >> 3] >> (at & 7) & 1) * WHITE;
	}
}

static void store_pixel(struct pmoled_image *image, unsigned int at, u32 xrgb)
{
	u32 value = pmoled_pixel_value(image->depth, xrgb);
	u32 *p32 = image->pixels;
	u16 *p16 = image->pixels;
	u8 *p8 = image->pixels;

	switch (image->depth) {
	case 32:
		p32[at] = value;
		break;
	case 16:
		p16[at] = value;
		break;
	case 8:
		p8[at] = value;
		break;
	default:
		/* Callers go from left to right, so this clears the padding too. */
		p8[at / 8] = (p8[at / 8] & ((1 << at % 8) - 1)) | value << at % 8;
	}
}

/**
 * struct walk - where the pixels of the glass are in the image
 * @width:	of the glass
 * @height:	likewise
 * @origin:	the number of the pixel at the top left, before the shift
 * @right:	what a step to the right adds to that
 * @down:	likewise a step down
 */
struct walk {
	int width, height;
	int origin, right, down;
};

static struct walk plan_walk(const struct pmoled_image *image, const struct pmoled_view *view)
{
	int width = image->width, height = image->height;
	int origin = 0, right = 1, down = row_step(image);

	if ((view->rotation == 180 || view->rotation == 270) != view->mirror_x) {
		origin += width - 1;
		right = -right;
	}
	if ((view->rotation == 90 || view->rotation == 180) != view->mirror_y) {
		origin += (height - 1) * down;
		down = -down;
	}
	if (pmoled_view_is_sideways(view))
		return (struct walk){ height, width, origin, down, right };
	return (struct walk){ width, height, origin, right, down };
}

/* @top is the band's first row, before the shift. */
static const struct pmoled_band *gather(const struct pmoled_image *image, const struct walk *walk,
					int shift_x, int top, struct pmoled_band *scratch)
{
	bool whole = !shift_x && top >= 0 && top + PMOLED_BAND_ROWS <= walk->height;
	int at = walk->origin + max(-shift_x, 0) * walk->right + top * walk->down;
	int y;

	/* The usual image already is a series of bands. */
	if (whole && image->depth == 32 && walk->right == 1 && walk->down == PMOLED_MAX_SIDE)
		return image->pixels + at * sizeof(u32);

	if (!whole)
		memset(scratch, 0, sizeof(*scratch));
	for (y = 0; y < PMOLED_BAND_ROWS; y++, at += walk->down)
		if (top + y >= 0 && top + y < walk->height)
			load_pixels(&scratch->rows[y][max(shift_x, 0)], image, at, walk->right,
				    max(walk->width - abs(shift_x), 0));
	return scratch;
}

/*
 * The hot path. A luminance plus 256 less its threshold carries into bit 8 if
 * the pixel is lit. Columns that share their thresholds are done together.
 */
static void pack_page(u8 *out, const struct pmoled_band *band, unsigned int width,
		      const struct pmoled_view *view)
{
	size_t period = view->dither ? DITHER_SIDE : LANES;
	union lanes bias[PMOLED_BAND_ROWS], bytes;
	unsigned long sum;
	size_t phase, x, i;
	int y;

	for (phase = 0; phase < period; phase += LANES) {
		for (y = 0; y < PMOLED_BAND_ROWS; y++)
			for (i = 0; i < LANES; i++)
				bias[y].lane[i] = 256 - threshold_at(view, phase + i, y);

		for (x = phase; x < width; x += period) {
			bytes.word = 0;
#pragma GCC unroll 8
			for (y = PMOLED_BAND_ROWS - 1; y >= 0; y--) {
				sum = luma_lanes(band->words[y][x / LANES]) + bias[y].word;
				bytes.word = 2 * bytes.word + (sum & IN_EACH_LANE(256));
			}
			for (i = 0; i < LANES && x + i < width; i++)
				out[x + i] = bytes.lane[i] >> 8;
		}
	}
}

/* The level, from 0 to @top, that shows @xrgb. Black and white are always exact. */
static u32 level(u32 xrgb, u32 top, u32 threshold)
{
	return (luma(xrgb) * top + 255 - threshold) / 255;
}

static u8 *put_two(u8 *out, u16 word)
{
	*out++ = word >> 8;
	*out++ = word;
	return out;
}

static u8 *put_three(u8 *out, u8 first, u8 second, u8 third)
{
	*out++ = first;
	*out++ = second;
	*out++ = third;
	return out;
}

/* Returns where the next row goes. */
static u8 *pack_row(u8 *out, const u32 *row, unsigned int width, enum pmoled_format format,
		    const u8 *thresholds)
{
	unsigned int x, g;

	switch (format) {
	case PMOLED_MONO_BYTES:
		for (x = 0; x < width; x++)
			*out++ = luma(row[x]) >= thresholds[x % DITHER_SIDE] ? 0xff : 0;
		break;
	case PMOLED_GRAY16_565:
		for (x = 0; x < width; x++) {
			g = level(row[x], 15, thresholds[x % DITHER_SIDE]);
			out = put_two(out, g * (1 << 12 | 1 << 7 | 1 << 1));
		}
		break;
	case PMOLED_GRAY16_666:
		for (x = 0; x < width; x++) {
			g = level(row[x], 15, thresholds[x % DITHER_SIDE]) << 2;
			out = put_three(out, g, g, g);
		}
		break;
	case PMOLED_RGB565:
		for (x = 0; x < width; x++)
			out = put_two(out, to_rgb565(row[x]));
		break;
	case PMOLED_RGB666:
		for (x = 0; x < width; x++) {
			u32 rgb = row[x] >> 2 & 0x3f3f3f;

			out = put_three(out, rgb >> 16, rgb >> 8, rgb);
		}
		break;
	default:
		break;
	}
	return out;
}

static void pack(u8 *out, const struct pmoled_band *band, unsigned int width,
		 const struct pmoled_view *view)
{
	u8 thresholds[DITHER_SIDE];
	unsigned int x, y;

	if (view->format == PMOLED_MONO_PAGES) {
		pack_page(out, band, width, view);
		return;
	}
	for (y = 0; y < PMOLED_BAND_ROWS; y++) {
		for (x = 0; x < DITHER_SIDE; x++)
			thresholds[x] = threshold_at(view, x, y);
		out = pack_row(out, band->rows[y], width, view->format, thresholds);
	}
}

void pmoled_convert(u8 *frame, const struct pmoled_image *image,
		    const struct pmoled_view *view, int first, int last,
		    struct pmoled_band *scratch)
{
	/* A band is eight rows, so it has as many bytes a column as bits a pixel. */
	static const u8 bits[] = {
		[PMOLED_MONO_PAGES] = 1,
		[PMOLED_MONO_BYTES] = 8,
		[PMOLED_GRAY16_565] = 16,
		[PMOLED_GRAY16_666] = 24,
		[PMOLED_RGB565] = 16,
		[PMOLED_RGB666] = 24,
	};
	struct walk walk = plan_walk(image, view);
	int y;

	for (y = 0; y < walk.height; y += PMOLED_BAND_ROWS) {
		int top = y - view->shift_y;
		int row = walk.down > 0 ? top : walk.height - PMOLED_BAND_ROWS - top;

		/* Sideways, every band shows a part of every row. */
		if (pmoled_view_is_sideways(view) ||
		    (row <= last && row + PMOLED_BAND_ROWS > first))
			pack(frame, gather(image, &walk, view->shift_x, top, scratch),
			     walk.width, view);
		frame += walk.width * bits[view->format];
	}
}

void pmoled_image_set_depth(struct pmoled_image *image, unsigned int depth,
			    const struct pmoled_view *view,
			    struct pmoled_band *scratch)
{
	const struct pmoled_image old = *image;
	u32 *row = scratch->rows[0];
	unsigned int i, x, y;

	image->depth = depth;
	for (i = 0; i < image->height; i++) {
		/* Start at the end that overwrites no row still to be read. */
		y = depth > old.depth ? image->height - 1 - i : i;
		load_pixels(row, &old, y * row_step(&old), 1, old.width);
		for (x = 0; x < image->width; x++) {
			if (depth == 1)
				row[x] = level(row[x], 1, threshold_at(view, x, y)) * WHITE;
			store_pixel(image, y * row_step(image) + x, row[x]);
		}
	}
}

void pmoled_image_draw_mono(struct pmoled_image *image, const u8 *bits, unsigned int pitch)
{
	unsigned int x, y, step = row_step(image);

	for (y = 0; y < image->height; y++, bits += pitch)
		for (x = 0; x < image->width; x++)
			store_pixel(image, y * step + x, bits[x / 8] & 0x80 >> x % 8 ? WHITE : 0);
}
