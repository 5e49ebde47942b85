/* SPDX-License-Identifier: GPL-2.0-only */
/* From a program's pixels to a controller's frame. Pure: no device, no lock. */
#ifndef PMOLED_CONVERT_H
#define PMOLED_CONVERT_H

#include <linux/types.h>

#include "core/frame.h"

/**
 * struct pmoled_image - a picture as programs draw it
 * @pixels:	rows from the top, each padded to a whole byte
 * @width:	in pixels
 * @height:	likewise
 * @depth:	32 for XRGB8888, 16 for RGB565, 8 for an index into @map, or 1
 *		with the leftmost pixel in bit 0 and 1 white
 * @map:	256 colours in XRGB8888
 */
struct pmoled_image {
	void *pixels;
	unsigned int width;
	unsigned int height;
	unsigned int depth;
	const u32 *map;
};

/**
 * struct pmoled_view - how an image is put on the glass
 * @format:	of the frame
 * @rotation:	degrees by which the image is turned clockwise; the glass is as
 *		large as the turned image, and a multiple of eight pixels high
 * @mirror_x:	exchange the image's left and right, before turning it
 * @mirror_y:	likewise its top and bottom
 * @shift_x:	pixels, from -7 to 7, by which it then moves right on the glass;
 *		black comes in
 * @shift_y:	likewise down
 * @dither:	use an ordered dither, fixed to the glass, instead of @threshold
 * @threshold:	how far, in 255ths, a luminance must be on the way from one level
 *		of the glass to the next to be rounded up; 1-255
 */
struct pmoled_view {
	enum pmoled_format format;
	unsigned int rotation;
	bool mirror_x;
	bool mirror_y;
	int shift_x;
	int shift_y;
	bool dither;
	u8 threshold;
};

#define PMOLED_BAND_ROWS	8

/* Working space, too large for the stack: some rows of the glass in XRGB8888. */
struct pmoled_band {
	u32 rows[PMOLED_BAND_ROWS][PMOLED_MAX_SIDE] __aligned(sizeof(long));
};

static inline unsigned int pmoled_image_pitch(const struct pmoled_image *image)
{
	return (image->width * image->depth + 7) / 8;
}

static inline size_t pmoled_image_size(const struct pmoled_image *image)
{
	return pmoled_image_pitch(image) * image->height;
}

/* Update at least that part of @frame which shows @area of the image. */
void pmoled_convert(u8 *frame, const struct pmoled_image *image, const struct pmoled_view *view,
		    const struct pmoled_rect *area, struct pmoled_band *scratch);

/* Recode @image in place, to grey if @depth is 8. Its buffer must hold it at either depth. */
void pmoled_image_set_depth(struct pmoled_image *image, unsigned int depth,
			    const struct pmoled_view *view, struct pmoled_band *scratch);

/* Fill @image from @bits: 1 white, the leftmost pixel in bit 7. Returns the rows that changed. */
struct pmoled_rect pmoled_image_draw_mono(struct pmoled_image *image, const u8 *bits,
					  unsigned int pitch, struct pmoled_band *scratch);

void pmoled_image_put(const struct pmoled_image *image, unsigned int x, unsigned int y, u32 value);

/* The value of a pixel of @depth that comes nearest to @xrgb. At 8 bits, its luminance. */
u32 pmoled_pixel_value(unsigned int depth, u32 xrgb);

#endif /* PMOLED_CONVERT_H */
