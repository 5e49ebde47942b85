// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choose the windows that turn one frame into another at the least cost.
 *
 * One pass over the frames collects the units that differ into boxes. Two
 * boxes are joined if that takes in no more than @slack units that need not be
 * sent. Slack starts at 0, so that the cheapest joins come first, and rises to
 * the cost of a window. Where that may leave much to gain, cover.c searches for
 * a better plan.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "plan.h"

/* Plans that are within 1/16 of the best are not worth improving. */
#define GOOD_ENOUGH	16

/* A row of both frames, and the run of changes in it that was found last. */
struct row {
	const u8 *shown, *wanted;
	unsigned int at, end, unit;
	struct pmoled_box run;
};

static struct row get_row(const struct pmoled_grid *grid, const u8 *shown, const u8 *wanted,
			  unsigned int y)
{
	struct row row = {
		.wanted = wanted + pmoled_grid_offset(grid, 0, y),
		.end = pmoled_grid_pitch(grid),
		.unit = grid->unit,
		.run = { 0, y, grid->cols, y + 1 },
	};

	if (shown) {
		row.shown = shown + pmoled_grid_offset(grid, 0, y);
		if (!memcmp(row.shown, row.wanted, row.end))
			row.at = row.end;
	}
	return row;
}

/* A unit has at most three bytes. */
static bool differs(const u8 *a, const u8 *b, unsigned int unit)
{
	return a[0] != b[0] || a[unit - 1] != b[unit - 1] || a[unit / 2] != b[unit / 2];
}

/* Find the next run. It takes in gaps of up to @gap units. */
static bool next_run(struct row *row, unsigned int gap)
{
	const u8 *a = row->shown, *b = row->wanted;
	unsigned int at = row->at, end = row->end, unit = row->unit;
	unsigned int stop;

	if (!a) {
		row->at = end;
		return at < end;
	}

	while (at < end && a[at] == b[at])
		at++;
	if (at == end)
		return false;
	row->run.left = at / unit;

	at = row->run.left * unit;
	for (stop = at + unit; at < end; at += unit) {
		if (differs(a + at, b + at, unit))
			stop = at + unit;
		else if (at - stop == gap * unit)
			break;
	}
	row->run.right = stop / unit;
	row->at = at;
	return true;
}

static struct pmoled_box join(struct pmoled_box a, struct pmoled_box b)
{
	return (struct pmoled_box){
		min(a.left, b.left), min(a.top, b.top),
		max(a.right, b.right), max(a.bottom, b.bottom),
	};
}

/* The box that wastes least when joined to @box, or NULL if all waste too much. */
static struct pmoled_box *find_partner(struct pmoled_plan *plan, struct pmoled_box box)
{
	struct pmoled_box *other = plan->boxes + plan->box_count, *best = NULL;
	int highest = box.top - plan->slack / (box.right - box.left);
	int limit = plan->slack + pmoled_box_area(box);

	while (other > plan->boxes && (--other)->bottom >= highest) {
		int growth;

		if (other->left - box.right > plan->slack || box.left - other->right > plan->slack)
			continue;
		growth = pmoled_box_area(join(box, *other)) - pmoled_box_area(*other);
		if (growth <= limit) {
			limit = growth;
			best = other;
		}
	}
	return best;
}

/* Boxes come, and stay, in the order of their bottom edges. */
static void add_box(struct pmoled_plan *plan, struct pmoled_box box)
{
	struct pmoled_box *other;

	while ((other = find_partner(plan, box))) {
		box = join(box, *other);
		plan->box_count--;
		memmove(other, other + 1, (plan->boxes + plan->box_count - other) * sizeof(box));
	}
	plan->boxes[plan->box_count++] = box;
}

/* Allow more slack, up to @most, and join what that permits. */
static void loosen(struct pmoled_plan *plan, int most)
{
	unsigned int i, count = plan->box_count;

	plan->slack = min(plan->slack * 3 + 2, most);
	plan->box_count = 0;
	for (i = 0; i < count; i++)
		add_box(plan, plan->boxes[i]);
}

/* Returns the number of units in the runs. */
static int collect(struct pmoled_plan *plan, const struct pmoled_grid *grid, int slack,
		   const u8 *shown, const u8 *wanted)
{
	int y, units = 0;

	plan->slack = 0;
	for (y = 0; y < grid->rows; y++) {
		struct row row = get_row(grid, shown, wanted, y);

		while (next_run(&row, plan->slack)) {
			while (plan->box_count == PMOLED_PLAN_MAX)
				loosen(plan, grid->cols * grid->rows);
			add_box(plan, row.run);
			/* In noise, where windows outweigh the rows, fine boxes only take time. */
			if (plan->box_count > PMOLED_COVER_TILES && plan->slack < slack &&
			    plan->box_count * slack > (y + 1) * grid->cols)
				loosen(plan, slack);
			units += row.run.right - row.run.left;
		}
	}
	return units;
}

static void plan_windows(struct pmoled_plan *plan, const struct pmoled_grid *grid, int window,
			 const u8 *shown, const u8 *wanted)
{
	int slack = window / PMOLED_UNIT_COST, target = 0;
	int least = window + collect(plan, grid, slack, shown, wanted) * PMOLED_UNIT_COST;
	unsigned int i, exact = 0;

	if (!plan->slack && plan->box_count <= PMOLED_COVER_TILES) {
		exact = plan->box_count;
		memcpy(plan->exact, plan->boxes, exact * sizeof(*plan->boxes));
	}
	while (plan->slack < slack && plan->box_count > 1)
		loosen(plan, slack);

	for (i = 0; i < plan->box_count; i++)
		target += window + pmoled_box_area(plan->boxes[i]) * PMOLED_UNIT_COST;
	target -= target / GOOD_ENOUGH;
	/* Two boxes are best sent either apart or joined, which is settled. */
	if (exact < 3 || target <= least)
		return;

	plan->box_count = pmoled_cover(&plan->cover, plan->exact, exact, window, target,
				       plan->boxes) ?: plan->box_count;
}

/* Within a row the best plan is plain: bridge each gap that is cheaper than a window. */
static void plan_rows(struct pmoled_plan *plan, const struct pmoled_grid *grid, int window,
		      const u8 *shown, const u8 *wanted)
{
	unsigned int y, gap = window / PMOLED_UNIT_COST;

	for (y = 0; y < grid->rows; y++) {
		/* Leave room for a window in each row below. */
		unsigned int last = PMOLED_PLAN_MAX - (grid->rows - y);
		struct row row = get_row(grid, shown, wanted, y);

		while (next_run(&row, plan->box_count < last ? gap : grid->cols))
			plan->boxes[plan->box_count++] = row.run;
	}
}

/* A window that is dearer than the whole frame leads to the same plan as one that equals it. */
static int window_cost(const struct pmoled_grid *grid, u32 window_ns, u32 unit_ns)
{
	unsigned int units = grid->cols * grid->rows;

	if (window_ns >= (u64)unit_ns * units)
		return units * PMOLED_UNIT_COST;
	return window_ns / unit_ns * PMOLED_UNIT_COST +
	       window_ns % unit_ns * PMOLED_UNIT_COST / unit_ns;
}

static void add_window(struct pmoled_plan *plan, struct pmoled_box box, u32 window_ns, u32 unit_ns)
{
	plan->rects[plan->count++] = (struct pmoled_rect){
		box.left, box.top, box.right - box.left, box.bottom - box.top,
	};
	plan->cost += window_ns + (u64)unit_ns * pmoled_box_area(box);
}

void pmoled_plan(struct pmoled_plan *plan, const struct pmoled_grid *grid,
		 const struct pmoled_cost *cost, const u8 *shown, const u8 *wanted)
{
	u32 unit_ns = cost->byte * grid->unit;
	int window = window_cost(grid, cost->window, unit_ns);
	struct pmoled_box all = { PMOLED_MAX_SIDE, PMOLED_MAX_SIDE };
	unsigned int i;

	plan->box_count = 0;
	if (cost->single_row)
		plan_rows(plan, grid, window, shown, wanted);
	else
		plan_windows(plan, grid, window, shown, wanted);

	plan->count = 0;
	plan->cost = 0;
	for (i = 0; i < plan->box_count; i++) {
		add_window(plan, plan->boxes[i], cost->window, unit_ns);
		all = join(all, plan->boxes[i]);
	}

	if (plan->count > 1 && !cost->single_row &&
	    plan->cost >= cost->window + (u64)unit_ns * pmoled_box_area(all)) {
		plan->count = 0;
		plan->cost = 0;
		add_window(plan, all, cost->window, unit_ns);
	}
}
