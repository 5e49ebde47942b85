/* SPDX-License-Identifier: GPL-2.0-only */
/* The planner's search for the cheapest windows over a few boxes. */
#ifndef PMOLED_COVER_H
#define PMOLED_COVER_H

#include "frame.h"

/* Costs count in fractions of the time that one unit takes. */
#define PMOLED_UNIT_COST	16

/* A set of tiles is a u64. */
#define PMOLED_COVER_TILES	64
#define PMOLED_COVER_DRAFTS	1024

/* @right and @bottom are just outside. */
struct pmoled_box {
	u8 left, top;
	u8 right, bottom;
};

static inline int pmoled_box_area(struct pmoled_box box)
{
	return (box.right - box.left) * (box.bottom - box.top);
}

/**
 * struct pmoled_axis - the lines on which boxes start or end, in order
 * @count:	how many there are
 * @at:		the position of each line
 * @line:	the line at each position
 * @before:	for each line, the tiles that start before it
 * @after:	for each line, the tiles that end after it
 */
struct pmoled_axis {
	int count;
	u8 at[PMOLED_MAX_SIDE + 1];
	u8 line[PMOLED_MAX_SIDE + 1];
	u64 before[PMOLED_MAX_SIDE + 1];
	u64 after[PMOLED_MAX_SIDE + 1];
};

/**
 * struct pmoled_draft - an unfinished plan
 * @todo:	the tiles that it has yet to cover
 * @waste:	its cost, less that of the tiles it covers
 * @rank:	the waste that it is likely to end with
 * @window:	its last window
 * @parent:	the index of the draft without that window
 */
struct pmoled_draft {
	u64 todo;
	int waste;
	int rank;
	struct pmoled_box window;
	u16 parent;
};

/* The indices of the best drafts whose last uncovered tile is the same. */
struct pmoled_beam {
	u16 start, end;
};

/* Scratch space, private to cover.c. */
struct pmoled_cover {
	int window;
	int limit;
	int budget;
	unsigned int count;
	struct pmoled_box tiles[PMOLED_COVER_TILES];
	struct pmoled_axis x, y;
	struct pmoled_beam beams[PMOLED_COVER_TILES];
	unsigned int beam_width;
	struct pmoled_draft drafts[PMOLED_COVER_DRAFTS];
	struct pmoled_draft best;
};

unsigned int pmoled_cover(struct pmoled_cover *c, const struct pmoled_box *boxes,
			  unsigned int count, int window, int target, struct pmoled_box *windows);

#endif /* PMOLED_COVER_H */
