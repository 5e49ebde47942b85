// SPDX-License-Identifier: GPL-2.0-only
/*
 * Search for the cheapest windows that cover a few boxes.
 *
 * Joining neighbours misses plans in which windows cross, or share a box
 * between them. Here the boxes are cut into tiles along each other's edges,
 * and plans are built from the bottom up: the last tile still uncovered must
 * lie on the bottom edge of some window, so each such window is tried. Only
 * the best few drafts are kept for each tile, and the steps are counted, so
 * the work is bounded whatever the picture.
 */
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "cover.h"

/* Drafts to try before giving up. */
#define BUDGET			16384
/* Drafts to keep for each tile, if there is room. */
#define WIDEST_BEAM		32U
/* For ranking drafts: the tiles that a further window is likely to cover. */
#define TILES_PER_WINDOW	3

static void number_lines(struct pmoled_axis *axis)
{
	unsigned int at;

	axis->count = 0;
	for (at = 0; at <= PMOLED_MAX_SIDE; at++) {
		if (!axis->line[at])
			continue;
		axis->before[axis->count] = 0;
		axis->after[axis->count] = 0;
		axis->at[axis->count] = at;
		axis->line[at] = axis->count++;
	}
}

static void find_lines(struct pmoled_cover *c, const struct pmoled_box *boxes, unsigned int count)
{
	const struct pmoled_box *box;

	memset(c->x.line, 0, sizeof(c->x.line));
	memset(c->y.line, 0, sizeof(c->y.line));
	for (box = boxes; box < boxes + count; box++) {
		c->x.line[box->left] = 1;
		c->x.line[box->right] = 1;
		c->y.line[box->top] = 1;
		c->y.line[box->bottom] = 1;
	}
	number_lines(&c->x);
	number_lines(&c->y);
}

/* Cut along the rows' lines, and the columns' if @across. False if that makes too many tiles. */
static bool cut(struct pmoled_cover *c, const struct pmoled_box *boxes, unsigned int count,
		bool across)
{
	const struct pmoled_axis *x = &c->x;
	const struct pmoled_box *box;
	struct pmoled_box tile;
	int y;

	c->count = 0;
	for (y = 1; y < c->y.count; y++) {
		tile.top = c->y.at[y - 1];
		tile.bottom = c->y.at[y];
		for (box = boxes; box < boxes + count; box++) {
			if (box->top > tile.top || box->bottom < tile.bottom)
				continue;
			for (tile.right = box->left; tile.right < box->right;) {
				if (c->count == PMOLED_COVER_TILES)
					return false;
				tile.left = tile.right;
				tile.right = across ? x->at[x->line[tile.left] + 1] : box->right;
				c->tiles[c->count++] = tile;
			}
		}
	}
	return true;
}

static void place(struct pmoled_axis *axis, unsigned int tile, u8 start, u8 end)
{
	axis->before[axis->line[start] + 1] |= BIT_ULL(tile);
	axis->after[axis->line[end] - 1] |= BIT_ULL(tile);
}

static void accumulate(struct pmoled_axis *axis)
{
	int i, j;

	for (i = 1, j = axis->count - 2; j >= 0; i++, j--) {
		axis->before[i] |= axis->before[i - 1];
		axis->after[j] |= axis->after[j + 1];
	}
}

static int tiles_cost(const struct pmoled_cover *c, u64 tiles)
{
	int area = 0;

	for (; tiles; tiles &= tiles - 1)
		area += pmoled_box_area(c->tiles[__ffs64(tiles)]);
	return area * PMOLED_UNIT_COST;
}

/* @a covers all that @b does, and costs no more. */
static bool outdoes(const struct pmoled_cover *c, const struct pmoled_draft *a,
		    const struct pmoled_draft *b)
{
	return !(a->todo & ~b->todo) && a->waste + tiles_cost(c, a->todo ^ b->todo) <= b->waste;
}

static void keep(struct pmoled_cover *c, const struct pmoled_draft *draft)
{
	struct pmoled_beam *beam = &c->beams[fls64(draft->todo) - 1];
	struct pmoled_draft *rival, *worst = c->drafts + beam->start;

	for (rival = worst; rival < c->drafts + beam->end; rival++) {
		if (outdoes(c, rival, draft))
			return;
		if (outdoes(c, draft, rival)) {
			*rival = *draft;
			return;
		}
		if (rival->rank > worst->rank)
			worst = rival;
	}
	if (beam->end < beam->start + c->beam_width)
		c->drafts[beam->end++] = *draft;
	else if (draft->rank < worst->rank)
		*worst = *draft;
}

/* Add a window to each draft that needs all of it. Its edges are given as lines. */
static void try_window(struct pmoled_cover *c, const struct pmoled_beam *beam,
		       int left, int right, int top, int bottom)
{
	const struct pmoled_axis *x = &c->x, *y = &c->y;
	u64 inside = ~(x->before[left] | x->after[right] | y->before[top] | y->after[bottom]);
	struct pmoled_draft next = {
		.window = { x->at[left], y->at[top], x->at[right], y->at[bottom] },
	};
	int cost = c->window + pmoled_box_area(next.window) * PMOLED_UNIT_COST;
	int share = c->window / TILES_PER_WINDOW;

	for (next.parent = beam->start; next.parent < beam->end; next.parent++) {
		const struct pmoled_draft *parent = &c->drafts[next.parent];
		u64 covered = parent->todo & inside;
		int waste;

		if (!(covered & x->before[left + 1]) || !(covered & x->after[right - 1]) ||
		    !(covered & y->before[top + 1]))
			continue;

		c->budget--;
		waste = cost - tiles_cost(c, covered);
		/* A window for each tile would be cheaper. */
		if (waste > (int)hweight64(covered) * c->window)
			continue;

		next.todo = parent->todo & ~inside;
		next.waste = parent->waste + waste;
		if (!next.todo && next.waste < c->limit) {
			c->best = next;
			c->limit = next.waste;
		} else if (next.todo && next.waste + c->window < c->limit) {
			next.rank = next.waste + hweight64(next.todo) * share;
			keep(c, &next);
		}
	}
}

/*
 * How far a window may reach sideways from @line. It ends at a gap in @tiles
 * that costs more to send than a second window would.
 */
static int reach(const struct pmoled_cover *c, u64 tiles, int height, int line, int step)
{
	const struct pmoled_axis *x = &c->x;
	int widest_gap = c->window / PMOLED_UNIT_COST / height;
	int next;

	for (next = line + step; next >= 0 && next < x->count; next += step) {
		if (tiles & (step < 0 ? x->before[next + 1] & x->after[next] :
					x->before[next] & x->after[next - 1]))
			line = next;
		else if ((x->at[next] - x->at[line]) * step > widest_gap)
			break;
	}
	return line;
}

/* Try each window that has @tile on its bottom edge. */
static void cover_tile(struct pmoled_cover *c, unsigned int tile)
{
	const struct pmoled_axis *x = &c->x, *y = &c->y;
	const struct pmoled_beam *beam = &c->beams[tile];
	struct pmoled_box box = c->tiles[tile];
	int bottom = y->line[box.bottom];
	int left, right, top, i;
	u64 todo = 0;

	for (i = beam->start; i < beam->end; i++)
		todo |= c->drafts[i].todo;

	for (top = y->line[box.top]; top >= 0 && todo && c->budget > 0; top--) {
		u64 band = todo & ~y->before[top];
		int height = box.bottom - y->at[top];
		int first = reach(c, band, height, x->line[box.left], -1);
		int last = reach(c, band, height, x->line[box.right], 1);

		if (!(band & y->before[top + 1] & ~(x->before[first] | x->after[last])))
			continue;

		for (left = x->line[box.left]; left >= first; left--) {
			if (!(band & x->before[left + 1] & ~x->before[left]))
				continue;
			for (right = x->line[box.right]; right <= last; right++)
				if (band & x->after[right - 1] & ~x->after[right])
					try_window(c, beam, left, right, top, bottom);
		}
	}
}

/**
 * pmoled_cover() - look for windows over @boxes that cost less than @target
 * @c:		scratch space
 * @boxes:	disjoint, and in the order of their bottom edges
 * @count:	1 to %PMOLED_COVER_TILES
 * @window:	the cost of addressing a window
 * @target:	the cost to beat
 * @windows:	room for %PMOLED_COVER_TILES, which come in the same order as @boxes
 *
 * Return: the number of windows, or 0 if none were cheap enough.
 */
unsigned int pmoled_cover(struct pmoled_cover *c, const struct pmoled_box *boxes,
			  unsigned int count, int window, int target, struct pmoled_box *windows)
{
	const struct pmoled_draft *draft = &c->best;
	struct pmoled_draft empty = {};
	unsigned int i;

	find_lines(c, boxes, count);
	if (!cut(c, boxes, count, true) && !cut(c, boxes, count, false)) {
		memcpy(c->tiles, boxes, count * sizeof(*boxes));
		c->count = count;
	}
	c->beam_width = min(PMOLED_COVER_DRAFTS / c->count, WIDEST_BEAM);
	for (i = 0; i < c->count; i++) {
		place(&c->x, i, c->tiles[i].left, c->tiles[i].right);
		place(&c->y, i, c->tiles[i].top, c->tiles[i].bottom);
		c->beams[i].start = i * c->beam_width;
		c->beams[i].end = c->beams[i].start;
		empty.todo |= BIT_ULL(i);
	}
	accumulate(&c->x);
	accumulate(&c->y);

	c->window = window;
	c->limit = target - tiles_cost(c, empty.todo);
	c->budget = BUDGET;
	c->best = empty;
	keep(c, &empty);
	while (i--)
		cover_tile(c, i);

	for (i = 0; draft->todo != empty.todo; i++) {
		windows[i] = draft->window;
		draft = &c->drafts[draft->parent];
	}
	return i;
}
