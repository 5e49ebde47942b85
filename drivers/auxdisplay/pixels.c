// SPDX-License-Identifier: GPL-2.0-only
/* Draws a screen for a pixel panel, as a module with the Japanese ROM would. */
#include <linux/string.h>

#include "font.h"
#include "render.h"
#include "rom.h"
#include "unicode.h"

#define FULL_ROW	0x1f

static void find_glyph(const struct pmoled_screen *s, u32 cell, u8 *rows)
{
	u8 code = cell;
	u32 c = cell;

	if (cell & PMOLED_CODE) {
		if (code < PMOLED_ROM_FIRST) {
			memcpy(rows, s->state.glyphs[code % PMOLED_GLYPHS], PMOLED_GLYPH_ROWS);
			return;
		}
		c = pmoled_rom_char(PMOLED_ROM_JAPANESE, code) ?: ' ';
	}

	while (!pmoled_font_glyph(pmoled_twin(c), rows))
		c = pmoled_look_alike(pmoled_twin(c)) ?: '?';
}

/* Lines and blocks reach across the gap to the next cell. */
static bool joins(u32 cell)
{
	return cell >= 0x2500 && cell <= 0x2590;
}

/* @dots is a row of a cell, bit 5 on the left. */
static void draw_row(u8 *line, unsigned int x, u8 dots)
{
	unsigned int bits = dots << (16 - PMOLED_CELL_WIDTH) >> x % 8;

	line[x / 8] |= bits >> 8;
	if (bits & 0xff)
		line[x / 8 + 1] |= bits;
}

static void draw_cell(const struct pmoled_screen *s, unsigned int x, unsigned int y,
		      bool underline, bool block, u8 *bitmap)
{
	u8 *line = bitmap + y * PMOLED_CELL_HEIGHT * PMOLED_BITMAP_PITCH;
	u32 cell = pmoled_screen_at(s, x, y);
	u8 rows[PMOLED_GLYPH_ROWS];
	unsigned int i;

	find_glyph(s, cell, rows);
	for (i = 0; i < PMOLED_GLYPH_ROWS; i++, line += PMOLED_BITMAP_PITCH) {
		u8 dots = rows[i] << 1 | (rows[i] & joins(cell));

		if (block || (underline && i == PMOLED_GLYPH_ROWS - 1))
			dots |= FULL_ROW << 1;
		draw_row(line, x * PMOLED_CELL_WIDTH, dots);
	}
}

/* Fill @bitmap, which has %PMOLED_BITMAP_SIZE bytes, most significant bit on the left. */
void pmoled_render_pixels(const struct pmoled_screen *s, bool blink_on, u8 *bitmap)
{
	u8 cursor_x = s->width, cursor_y = s->height;
	unsigned int x, y;

	memset(bitmap, 0, PMOLED_BITMAP_SIZE);
	if (s->state.hidden)
		return;

	pmoled_screen_cursor(s, &cursor_x, &cursor_y);
	for (y = 0; y < s->height; y++) {
		for (x = 0; x < s->width; x++) {
			bool here = x == cursor_x && y == cursor_y;

			draw_cell(s, x, y, here && s->state.cursor,
				  here && s->state.blink && blink_on, bitmap);
		}
	}
}
