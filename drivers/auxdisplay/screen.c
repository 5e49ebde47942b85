// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"
#include "unicode.h"

static unsigned int line_of(const struct pmoled_screen *s, unsigned int y)
{
	return s->folded ? y % 2 : y;
}

/* The index of a cell, once the display has moved @shift cells left. */
static unsigned int locate(const struct pmoled_screen *s, unsigned int x, unsigned int y,
			   unsigned int shift)
{
	unsigned int ring = PMOLED_LINE_CELLS;

	if (s->folded && y >= 2)
		x += s->width;
	if (s->folded && s->state.one_line)
		ring *= 2;
	return line_of(s, y) * PMOLED_LINE_STRIDE + (x + shift) % ring;
}

/* A one-row module has a second line too, and a shift can bring it into view. */
static bool has_row(const struct pmoled_screen *s, unsigned int y)
{
	return y < s->height || (y == 1 && s->folded && !s->console);
}

static u32 *row(struct pmoled_screen *s, unsigned int y)
{
	return &s->cells[locate(s, 0, y, 0)];
}

void pmoled_screen_init(struct pmoled_screen *s, unsigned int width, unsigned int height,
			bool folded)
{
	memset(s, 0, sizeof(*s));
	s->width = width;
	s->height = height;
	s->folded = folded;
	pmoled_screen_reset(s);
}

/* An empty screen with every mode off. The user's glyphs stay. */
void pmoled_screen_reset(struct pmoled_screen *s)
{
	s->light = false;
	s->state.cursor = false;
	s->state.blink = false;
	s->state.hidden = false;
	s->state.large_font = false;
	s->state.one_line = s->height == 1;
	pmoled_screen_clear(s);
}

void pmoled_screen_set_console(struct pmoled_screen *s, bool console)
{
	if (s->console != console)
		s->y %= s->height;
	s->console = console;
}

void pmoled_screen_clear(struct pmoled_screen *s)
{
	unsigned int i, lines = s->folded ? 2 : s->height;

	for (i = 0; i < lines * PMOLED_LINE_STRIDE; i++)
		s->cells[i] = ' ';
	s->shift = 0;
	pmoled_screen_move(s, 0, 0);
}

/* Blank row @y from column @from up to, but not including, @to. */
void pmoled_screen_erase(struct pmoled_screen *s, unsigned int y, unsigned int from,
			 unsigned int to)
{
	u32 *cells;

	if (!has_row(s, y))
		return;
	for (cells = row(s, y); from < min(to, s->width); from++)
		cells[from] = ' ';
}

void pmoled_screen_move(struct pmoled_screen *s, unsigned int x, unsigned int y)
{
	s->x = x;
	s->y = y;
	s->parked = false;
	s->x_before_cr = 0;
	s->last = -1;
}

void pmoled_screen_shift(struct pmoled_screen *s, int left)
{
	s->shift = (s->shift + 2 * PMOLED_LINE_CELLS + left) % (2 * PMOLED_LINE_CELLS);
}

/* A console scrolls late, or its last row would be empty after every line. */
void pmoled_screen_scroll_if_due(struct pmoled_screen *s)
{
	unsigned int y;

	if (!s->console || s->y < s->height)
		return;

	for (y = 1; y < s->height; y++)
		memcpy(row(s, y - 1), row(s, y), s->width * sizeof(u32));
	s->y = s->height - 1;
	pmoled_screen_erase(s, s->y, 0, s->width);
}

static void put(struct pmoled_screen *s, u32 cell)
{
	s->x_before_cr = 0;
	s->last = -1;
	if (s->console && s->x >= s->width)
		pmoled_screen_newline(s);
	pmoled_screen_scroll_if_due(s);
	if (s->x >= s->width)
		return;

	if (has_row(s, s->y)) {
		s->last = locate(s, s->x, s->y, 0);
		s->cells[s->last] = cell;
	}
	s->parked = ++s->x == s->width;
}

void pmoled_screen_print(struct pmoled_screen *s, u32 cell)
{
	u32 second;

	if (cell & PMOLED_CODE) {
		put(s, cell);
	} else if (!pmoled_is_zero_width(cell)) {
		second = pmoled_split(&cell);
		put(s, cell);
		if (second)
			put(s, second);
	} else if (s->last >= 0) {
		s->cells[s->last] = pmoled_compose(s->cells[s->last], cell);
	}
}

void pmoled_screen_backspace(struct pmoled_screen *s)
{
	unsigned int x = s->x ? s->x - 1 : 0;

	pmoled_screen_erase(s, s->y, x, x + 1);
	/* charlcd steps back twice where it cannot print its space. */
	pmoled_screen_move(s, x < s->width ? x : x - 1, s->y);
}

/* A carriage return that a newline may follow without erasing the row. */
void pmoled_screen_return(struct pmoled_screen *s)
{
	unsigned int x = max(s->x, s->x_before_cr);

	pmoled_screen_move(s, 0, s->y);
	s->x_before_cr = x;
}

void pmoled_screen_newline(struct pmoled_screen *s)
{
	pmoled_screen_scroll_if_due(s);
	pmoled_screen_erase(s, s->y, max(s->x, s->x_before_cr), s->width);
	pmoled_screen_move(s, 0, s->console ? s->y + 1 : (s->y + 1) % s->height);
}

static bool is_scanned(const struct pmoled_screen *s, unsigned int y)
{
	return y < s->height && !(s->folded && s->state.one_line && line_of(s, y));
}

/* The cell that shows at a place on the glass. */
u32 pmoled_screen_at(const struct pmoled_screen *s, unsigned int x, unsigned int y)
{
	return is_scanned(s, y) ? s->cells[locate(s, x, y, s->shift)] : ' ';
}

/* Find the cursor's place on the glass, if it has one. */
bool pmoled_screen_cursor(const struct pmoled_screen *s, u8 *x, u8 *y)
{
	/* The cursor stops at the end of the cells that belong to its row. */
	bool spare = s->folded && s->height <= 2 && !s->parked;
	unsigned int end = spare ? PMOLED_LINE_CELLS : s->width;
	unsigned int cell, i, j;

	if (!has_row(s, s->y))
		return false;

	cell = locate(s, min(s->x, end - 1), s->y, 0);
	for (j = 0; j < s->height; j++) {
		for (i = 0; i < s->width; i++) {
			if (is_scanned(s, j) && locate(s, i, j, s->shift) == cell) {
				*x = i;
				*y = j;
				return true;
			}
		}
	}
	return false;
}
