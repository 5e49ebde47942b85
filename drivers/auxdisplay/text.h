/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text on a panel, kept as it was written. parser/ changes it, and render/
 * decides how the panel can show it.
 */
#ifndef PMOLED_TEXT_H
#define PMOLED_TEXT_H

#include "core/frame.h"

/* A cell is a Unicode character, or this bit and a controller's code. */
#define PMOLED_CODE		0x80000000U

/* As in an HD44780: lines start 64 cells apart, and shift in a ring of 40. */
#define PMOLED_LINE_STRIDE	64
#define PMOLED_LINE_CELLS	40
#define PMOLED_MAX_LINES	(PMOLED_MAX_SIDE / PMOLED_GLYPH_ROWS)

/* Some cells, up to but not including column @right and row @bottom. */
struct pmoled_area {
	unsigned int left, top;
	unsigned int right, bottom;
};

/* What all writers of a panel share. */
struct pmoled_text {
	unsigned int width;		/* in cells */
	unsigned int height;		/* in rows */
	bool folded;			/* a character module: rows 2, 3 continue lines 0, 1 */
	bool console;			/* wrap and scroll */
	unsigned int next_row;		/* where the latest newline led */
	unsigned int shift;		/* cells by which the display has moved left */
	u8 defined;			/* a bit for each glyph that the user has defined */
	bool light;			/* the backlight is on */
	bool flash;			/* a flash of it was asked for; the device clears this */
	bool reinit;			/* initialisation was asked for; likewise */
	struct pmoled_text_state state;	/* the modes, the user's glyphs and the cursor that shows */
	u32 cells[PMOLED_MAX_LINES * PMOLED_LINE_STRIDE];
};

static inline struct pmoled_area pmoled_text_area(const struct pmoled_text *t)
{
	return (struct pmoled_area){ 0, 0, t->width, t->height };
}

/* A one-row module has a second line too, and a shift can bring it into view. */
static inline bool pmoled_text_has_row(const struct pmoled_text *t, unsigned int y)
{
	return y < t->height || (y == 1 && t->folded && !t->console);
}

/* The index in @t->cells at which row @y starts. */
static inline unsigned int pmoled_text_row(const struct pmoled_text *t, unsigned int y)
{
	return t->folded ? y % 2 * PMOLED_LINE_STRIDE + y / 2 * t->width : y * PMOLED_LINE_STRIDE;
}

void pmoled_text_init(struct pmoled_text *t, unsigned int width, unsigned int height, bool folded);
void pmoled_text_reset(struct pmoled_text *t);
unsigned int pmoled_text_resize(struct pmoled_text *t, unsigned int width, unsigned int height);

void pmoled_text_clear(struct pmoled_text *t);
void pmoled_text_erase(struct pmoled_text *t, unsigned int y, unsigned int from, unsigned int to);
void pmoled_text_scroll(struct pmoled_text *t, struct pmoled_area area, int up);
void pmoled_text_slide(struct pmoled_text *t, unsigned int y, unsigned int from, unsigned int to,
		       int left);
void pmoled_text_shift(struct pmoled_text *t, int left);

void pmoled_text_read(const struct pmoled_text *t, unsigned int y, u32 *cells);
void pmoled_text_place_cursor(struct pmoled_text *t, unsigned int x, unsigned int y);

#endif /* PMOLED_TEXT_H */
