/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The frame buffer of a pixel panel, as probe and the text front end see it.
 * All is for process context.
 */
#ifndef PMOLED_FB_H
#define PMOLED_FB_H

#include "core/panel.h"
#include "core/property.h"

/* Sets panel->fb, which lasts until the panel's device has gone. Users see nothing yet. */
int devm_pmoled_fb_create(struct pmoled_panel *panel, struct pmoled_props *props);
/* Once the panel runs. This is undone while the bus still works. */
int devm_pmoled_fb_publish(struct pmoled_fb *fb);

/* For the panel's device; empty without panel->fb. */
extern const struct attribute_group pmoled_fb_group;

/* The size of the screen in pixels, after rotation. */
void pmoled_fb_size(struct pmoled_fb *fb, unsigned int *w, unsigned int *h);

/*
 * Draw the whole screen, white on black, into the visible page and present it
 * without waiting for the bus. @bits has one bit a pixel, the most significant
 * on the left, and @pitch bytes a row. @activity is as for pmoled_frame_changed().
 */
void pmoled_fb_draw_mono(struct pmoled_fb *fb, const u8 *bits, unsigned int pitch, bool activity);

#endif /* PMOLED_FB_H */
