// SPDX-License-Identifier: GPL-2.0-only
/* Choose the windows that turn one frame into another at the least cost. */
#include <linux/string.h>

#include "plan.h"

static u64 window_cost(const struct pmoled_grid *grid, const struct pmoled_cost *cost,
		       const struct pmoled_rect *r)
{
	return cost->window + (u64)cost->byte * grid->unit * r->w * r->h;
}

/* Add a run of one row, by growing the last window if that is no dearer. */
static void add_run(struct pmoled_plan *plan, const struct pmoled_grid *grid,
		    const struct pmoled_cost *cost, struct pmoled_rect run)
{
	if (plan->count) {
		struct pmoled_rect *last = &plan->rects[plan->count - 1];
		unsigned int left = last->x < run.x ? last->x : run.x;
		unsigned int right = last->x + last->w > run.x + run.w ?
				     last->x + last->w : run.x + run.w;
		struct pmoled_rect both = { left, last->y, right - left, run.y + 1 - last->y };
		u64 extra = window_cost(grid, cost, &both) - window_cost(grid, cost, last);
		bool full = plan->count >= PMOLED_PLAN_MAX - PMOLED_MAX_SIDE;

		if ((both.h == 1 || !cost->single_row) &&
		    (full || extra <= window_cost(grid, cost, &run))) {
			*last = both;
			plan->cost += extra;
			return;
		}
	}
	plan->rects[plan->count++] = run;
	plan->cost += window_cost(grid, cost, &run);
}

void pmoled_plan(struct pmoled_plan *plan, const struct pmoled_grid *grid,
		 const struct pmoled_cost *cost, const u8 *shown, const u8 *wanted)
{
	struct pmoled_rect all = { 0, 0, grid->cols, grid->rows };
	unsigned int x, y;

	plan->count = 0;
	plan->cost = 0;
	for (y = 0; y < grid->rows; y++) {
		for (x = 0; x < grid->cols; x++) {
			size_t at = pmoled_grid_offset(grid, x, y);

			if (!shown || memcmp(shown + at, wanted + at, grid->unit))
				add_run(plan, grid, cost, (struct pmoled_rect){ x, y, 1, 1 });
		}
	}
	if (!cost->single_row && plan->cost > window_cost(grid, cost, &all)) {
		plan->count = 1;
		plan->rects[0] = all;
		plan->cost = window_cost(grid, cost, &all);
	}
}
