// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "auxdisplay/charset/charset.h"
#include "cursor.h"

/* Undo all that ANSI escapes have set. The position stays. */
void pmoled_cursor_reset(struct pmoled_cursor *c)
{
	memset(&c->modes, 0, sizeof(c->modes));
	c->margins = pmoled_text_area(c->text);
}

void pmoled_cursor_clear(struct pmoled_cursor *c)
{
	pmoled_text_clear(c->text);
	pmoled_cursor_move(c, 0, 0);
	c->on_new_row = true;
}

void pmoled_cursor_move(struct pmoled_cursor *c, unsigned int x, unsigned int y)
{
	c->x = x;
	c->y = y;
	c->parked = false;
	c->on_new_row = false;
	c->x_before_cr = 0;
	c->last = -1;
}

/* A console scrolls late, or its last row would be empty after every line. */
void pmoled_cursor_scroll_if_due(struct pmoled_cursor *c)
{
	struct pmoled_text *t = c->text;

	if (t->console && c->y >= t->height) {
		pmoled_text_scroll(t, pmoled_text_area(t), 1);
		c->y = t->height - 1;
		c->on_new_row = false;
	}
}

/* Put the cursor on a cell of the screen, where a terminal's always is. */
void pmoled_cursor_settle(struct pmoled_cursor *c)
{
	struct pmoled_text *t = c->text;

	pmoled_cursor_scroll_if_due(c);
	pmoled_cursor_move(c, min(c->x - c->parked, t->width - 1), min(c->y, t->height - 1));
}

bool pmoled_cursor_in_margins(const struct pmoled_cursor *c)
{
	const struct pmoled_area *m = &c->margins;

	return c->x >= m->left && c->x < m->right && c->y >= m->top && c->y < m->bottom;
}

/* Go down a row, or up if @down is -1. At a margin, the text moves instead. */
void pmoled_cursor_index(struct pmoled_cursor *c, int down)
{
	pmoled_cursor_settle(c);
	if (c->y != (down > 0 ? c->margins.bottom - 1 : c->margins.top))
		c->y = clamp((int)c->y + down, 0, (int)c->text->height - 1);
	else if (pmoled_cursor_in_margins(c))
		pmoled_text_scroll(c->text, c->margins, down);
}

static bool at_tab_stop(const struct pmoled_cursor *c)
{
	return (c->modes.tabs ^ PMOLED_EVERY_EIGHTH) & BIT_ULL(c->x);
}

/* Pass @stops tab stops, backwards if negative, or stop at the edge. */
void pmoled_cursor_tab(struct pmoled_cursor *c, int stops)
{
	int step = stops > 0 ? 1 : -1;

	pmoled_cursor_settle(c);
	while (stops && c->x + step < c->text->width) {
		c->x += step;
		if (at_tab_stop(c))
			stops -= step;
	}
}

void pmoled_cursor_set_tab(struct pmoled_cursor *c, bool stop)
{
	pmoled_cursor_settle(c);
	if (at_tab_stop(c) != stop)
		c->modes.tabs ^= BIT_ULL(c->x);
}

/* The column at which the cursor's row is full. */
static unsigned int row_end(const struct pmoled_cursor *c)
{
	return c->modes.terminal && c->x < c->margins.right ? c->margins.right : c->text->width;
}

/* Make way for a character of @cells cells, as a terminal does. */
static void wrap_terminal(struct pmoled_cursor *c, unsigned int cells)
{
	bool full = c->parked;

	pmoled_cursor_settle(c);
	if ((full || c->x + cells > row_end(c)) && !c->modes.no_wrap) {
		pmoled_cursor_index(c, 1);
		c->x = c->margins.left;
	}
}

static void put(struct pmoled_cursor *c, u32 cell)
{
	struct pmoled_text *t = c->text;
	unsigned int end;

	if (c->modes.terminal)
		wrap_terminal(c, 1);
	else if (t->console && c->x >= t->width && !c->modes.no_wrap)
		pmoled_cursor_newline(c);
	pmoled_cursor_scroll_if_due(c);

	c->on_new_row = false;
	c->x_before_cr = 0;
	c->last = -1;
	end = row_end(c);
	if (c->x >= end)
		return;

	if (pmoled_text_has_row(t, c->y)) {
		if (c->modes.insert)
			pmoled_text_slide(t, c->y, c->x, end, -1);
		c->last = pmoled_text_row(t, c->y) + c->x;
		t->cells[c->last] = cell;
	}
	c->parked = ++c->x == end;
}

void pmoled_cursor_print(struct pmoled_cursor *c, u32 cell)
{
	u32 second = 0;

	if (cell < 0x80 || cell & PMOLED_CODE) {
		put(c, cell);
		return;
	}
	if (pmoled_is_zero_width(cell)) {
		if (c->last >= 0)
			c->text->cells[c->last] = pmoled_compose(c->text->cells[c->last], cell);
		return;
	}

	/* A terminal's program counts columns, so a character takes as many as it expects. */
	if (!c->modes.terminal) {
		second = pmoled_split(&cell);
	} else if (pmoled_is_wide(cell)) {
		wrap_terminal(c, 2);
		second = pmoled_split(&cell) ?: ' ';
	}
	put(c, cell);
	if (second)
		put(c, second);
}

void pmoled_cursor_backspace(struct pmoled_cursor *c)
{
	unsigned int x;

	if (c->modes.terminal)
		pmoled_cursor_settle(c);
	x = c->x ? c->x - 1 : 0;
	if (!c->modes.terminal)
		pmoled_text_erase(c->text, c->y, x, x + 1);
	/* charlcd steps back twice where it cannot print its space. */
	pmoled_cursor_move(c, x < c->text->width ? x : x - 1, c->y);
}

/* A carriage return that a newline may follow without erasing the row. */
void pmoled_cursor_return(struct pmoled_cursor *c)
{
	unsigned int x = max(c->x, c->x_before_cr);

	pmoled_cursor_move(c, c->x >= c->margins.left ? c->margins.left : 0, c->y);
	c->x_before_cr = x;
}

void pmoled_cursor_newline(struct pmoled_cursor *c)
{
	struct pmoled_text *t = c->text;

	if (c->modes.terminal) {
		pmoled_cursor_index(c, 1);
		if (!c->modes.bare_lf)
			pmoled_cursor_return(c);
		return;
	}

	pmoled_cursor_scroll_if_due(c);
	pmoled_text_erase(t, c->y, max(c->x, c->x_before_cr), t->width);
	t->next_row = t->console ? c->y + 1 : (c->y + 1) % t->height;
	pmoled_cursor_move(c, 0, t->next_row);
	c->on_new_row = true;
}

/* Make this the cursor of @t. It stops at the end of the cells that belong to its row. */
void pmoled_cursor_show(const struct pmoled_cursor *c, struct pmoled_text *t)
{
	unsigned int end = t->folded && t->height <= 2 ? PMOLED_LINE_CELLS : t->width;

	pmoled_text_place_cursor(t, min(c->x - c->parked, end - 1), c->y);
}
