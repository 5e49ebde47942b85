/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The frame buffer of a pixel panel, as the text front end sees it. Both calls
 * are for process context, and stay safe after unbind for as long as a
 * reference to the panel is held.
 */
#ifndef PMOLED_FB_H
#define PMOLED_FB_H

#include <linux/types.h>

struct pmoled_panel;

/* The size of the screen in pixels, after rotation. It is 0 by 0 after unbind. */
void pmoled_fb_size(struct pmoled_panel *panel, unsigned int *w, unsigned int *h);

/*
 * Draw the whole screen, white on black, into the visible page and present it
 * without waiting for the bus. @bits has one bit a pixel, the most significant
 * on the left, and @pitch bytes a row. @activity is as for pmoled_frame_end().
 */
void pmoled_fb_draw_mono(struct pmoled_panel *panel, const u8 *bits,
			 unsigned int pitch, bool activity);

#endif /* PMOLED_FB_H */
