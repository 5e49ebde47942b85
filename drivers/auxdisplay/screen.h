/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text on a panel, kept as it was written. Nothing here knows which
 * characters the panel can show: cells.c and pixels.c decide that.
 */
#ifndef PMOLED_TEXT_SCREEN_H
#define PMOLED_TEXT_SCREEN_H

#include "core/frame.h"

/* A cell is a Unicode character, or this bit and a controller's code. */
#define PMOLED_CODE		0x80000000U

/* As in an HD44780: lines start 64 cells apart, and shift in a ring of 40. */
#define PMOLED_LINE_STRIDE	64
#define PMOLED_LINE_CELLS	40
#define PMOLED_MAX_LINES	(PMOLED_MAX_SIDE / PMOLED_GLYPH_ROWS)

/**
 * struct pmoled_screen - what has been written to a panel
 * @width:	in cells
 * @height:	in rows
 * @folded:	a character module: rows 2 and 3 continue lines 0 and 1
 * @console:	wrap and scroll
 * @x:		where the next character goes; may be off the screen
 * @y:		likewise. In a console, @height means that a scroll is due.
 * @parked:	the row has just filled, so the cursor stays on its last cell
 * @x_before_cr: where a newline starts erasing, if only CRs came in between
 * @last:	the cell that an accent would join, or -1
 * @shift:	cells by which the display has moved left
 * @defined:	a bit for each glyph that the user has defined
 * @light:	the backlight is on
 * @state:	the modes and the user's glyphs; the cursor's place is not used
 * @cells:	the lines
 */
struct pmoled_screen {
	unsigned int width;
	unsigned int height;
	bool folded;
	bool console;
	unsigned int x;
	unsigned int y;
	bool parked;
	unsigned int x_before_cr;
	int last;
	unsigned int shift;
	u8 defined;
	bool light;
	struct pmoled_text_state state;
	u32 cells[PMOLED_MAX_LINES * PMOLED_LINE_STRIDE];
};

void pmoled_screen_init(struct pmoled_screen *s, unsigned int width, unsigned int height,
			bool folded);
void pmoled_screen_reset(struct pmoled_screen *s);
void pmoled_screen_set_console(struct pmoled_screen *s, bool console);

void pmoled_screen_clear(struct pmoled_screen *s);
void pmoled_screen_erase(struct pmoled_screen *s, unsigned int y, unsigned int from,
			 unsigned int to);
void pmoled_screen_move(struct pmoled_screen *s, unsigned int x, unsigned int y);
void pmoled_screen_shift(struct pmoled_screen *s, int left);
void pmoled_screen_scroll_if_due(struct pmoled_screen *s);
void pmoled_screen_print(struct pmoled_screen *s, u32 cell);
void pmoled_screen_backspace(struct pmoled_screen *s);
void pmoled_screen_return(struct pmoled_screen *s);
void pmoled_screen_newline(struct pmoled_screen *s);

u32 pmoled_screen_at(const struct pmoled_screen *s, unsigned int x, unsigned int y);
bool pmoled_screen_cursor(const struct pmoled_screen *s, u8 *x, u8 *y);

#endif /* PMOLED_TEXT_SCREEN_H */
