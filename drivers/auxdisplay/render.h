/* SPDX-License-Identifier: GPL-2.0-only */
/* A screen as character codes, as pixels, and as UTF-8. */
#ifndef PMOLED_RENDER_H
#define PMOLED_RENDER_H

#include "screen.h"

#define PMOLED_CELL_WIDTH	6
#define PMOLED_CELL_HEIGHT	PMOLED_GLYPH_ROWS
#define PMOLED_BITMAP_PITCH	(PMOLED_MAX_SIDE / 8)
#define PMOLED_BITMAP_SIZE	(PMOLED_BITMAP_PITCH * PMOLED_MAX_SIDE)

/* Four bytes a cell and a newline a row, on the largest screen. */
#define PMOLED_UTF8_SIZE	((PMOLED_MAX_SIDE / PMOLED_CELL_WIDTH * 4 + 1) * PMOLED_MAX_LINES)

/**
 * struct pmoled_slots - the user-glyph slots that our font has borrowed
 * @holds:	the character in each slot, or 0
 * @shown:	a bit for each slot that the last screen used
 */
struct pmoled_slots {
	u32 holds[PMOLED_GLYPHS];
	u8 shown;
};

void pmoled_render_cells(const struct pmoled_screen *s, enum pmoled_rom rom,
			 struct pmoled_slots *slots, u8 *codes, struct pmoled_text_state *state);
void pmoled_render_pixels(const struct pmoled_screen *s, bool blink_on, u8 *bitmap);
size_t pmoled_render_utf8(const struct pmoled_screen *s, enum pmoled_rom rom, char *text);

#endif /* PMOLED_RENDER_H */
