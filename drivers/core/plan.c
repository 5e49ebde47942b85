// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choose the windows that turn one frame into another in little bus time.
 *
 * One pass over the frames finds the runs of units that differ. Two windows are
 * joined if that wastes no more than @slack units. Slack starts small, so that
 * the cheapest joins come first, and rises to the price of a window.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "plan.h"

/* In units. Starting from 0 takes much longer, to save under 1% of bus time. */
#define FIRST_SLACK	2

#define WORD		((int)sizeof(long))

static __always_inline bool same_word(const u8 *a, const u8 *b, int at)
{
	unsigned long x, y;

	memcpy(&x, a + at, WORD);
	memcpy(&y, b + at, WORD);
	return x == y;
}

/* The first byte from @at on that differs, or @end. */
static int run_start(const u8 *a, const u8 *b, int at, int end)
{
	/* Most of a small update's instructions are spent here. */
	while (at <= end - 4 * WORD && same_word(a, b, at) && same_word(a, b, at + WORD) &&
	       same_word(a, b, at + 2 * WORD) && same_word(a, b, at + 3 * WORD))
		at += 4 * WORD;
	while (at <= end - WORD && same_word(a, b, at))
		at += WORD;
	while (at < end && a[at] == b[at])
		at++;
	return at;
}

/* The last byte of the run at @at, in which changes lie at most @reach bytes apart. */
static int run_last(const u8 *a, const u8 *b, int at, int end, int reach)
{
	int next;

	/* Looking from the far end skips most of a dense run. */
	for (;; at = next) {
		next = min(at + reach, end - 1);
		while (a[next] == b[next])
			next--;
		if (next == at)
			return at;
	}
}

static struct pmoled_rect join(const struct pmoled_rect *a, const struct pmoled_rect *b)
{
	int x = min(a->x, b->x), y = min(a->y, b->y);

	return (struct pmoled_rect){
		x, y, max(a->x + a->w, b->x + b->w) - x, max(a->y + a->h, b->y + b->h) - y,
	};
}

static int weight(const struct pmoled_plan *plan, struct pmoled_rect rect)
{
	return rect.h == 1 ? rect.w - plan->row_saving : rect.w * rect.h;
}

/* The window that wastes least when joined to @rect, or NULL if all waste too much. */
static struct pmoled_rect *find_partner(struct pmoled_plan *plan, const struct pmoled_rect *rect)
{
	struct pmoled_rect *other = plan->rects + plan->count, *best = NULL;
	int left = rect->x - plan->slack, right = rect->x + rect->w + plan->slack;
	int top = rect->y - plan->slack / rect->w;
	int growth, limit = plan->slack + weight(plan, *rect);

	while (other > plan->rects) {
		other--;
		if (other->y + other->h < top)
			break;
		if (other->x > right || other->x + other->w < left)
			continue;
		growth = weight(plan, join(rect, other)) - weight(plan, *other);
		if (growth <= limit) {
			limit = growth;
			best = other;
		}
	}
	return best;
}

/* Windows come, and stay, in the order of their bottom edges. */
static void add_joined(struct pmoled_plan *plan, struct pmoled_rect rect)
{
	struct pmoled_rect *other;

	while ((other = find_partner(plan, &rect))) {
		rect = join(&rect, other);
		plan->count--;
		memmove(other, other + 1, (plan->rects + plan->count - other) * sizeof(rect));
	}
	plan->rects[plan->count++] = rect;
}

static void loosen(struct pmoled_plan *plan, int slack)
{
	unsigned int i, count = plan->count;

	plan->slack = slack;
	plan->count = 0;
	for (i = 0; i < count; i++)
		add_joined(plan, plan->rects[i]);
}

static void add_run(struct pmoled_plan *plan, struct pmoled_rect run, bool single_row)
{
	if (single_row) {
		plan->rects[plan->count++] = run;
		return;
	}
	while (plan->count == PMOLED_PLAN_MAX)
		loosen(plan, 2 * plan->slack + 1);
	add_joined(plan, run);
}

/* A run takes in gaps of up to @gap units. */
static void add_row(struct pmoled_plan *plan, const struct pmoled_grid *grid, int y, int gap,
		    bool single_row, const u8 *a, const u8 *b)
{
	int at = 0, end = pmoled_grid_pitch(grid), reach = (gap + 2) * grid->unit - 1;
	int left, right;

	while ((at = run_start(a, b, at, end)) < end) {
		left = at / grid->unit;
		right = run_last(a, b, at, end, reach) / grid->unit + 1;
		add_run(plan, (struct pmoled_rect){ left, y, right - left, 1 }, single_row);
		at = right * grid->unit;
	}
}

static u64 price(const struct pmoled_cost *cost, u32 unit_ns, const struct pmoled_rect *rect)
{
	u32 window = rect->h == 1 && cost->row_window ? cost->row_window : cost->window;

	return window + (u64)unit_ns * (rect->w * rect->h);
}

/* How many units take as long as @ns. More than a whole frame would make no difference. */
static int in_units(const struct pmoled_grid *grid, u32 ns, u32 unit_ns)
{
	return min(unit_ns ? ns / unit_ns : ~0U, grid->cols * grid->rows);
}

void pmoled_plan(struct pmoled_plan *plan, const struct pmoled_grid *grid,
		 const struct pmoled_cost *cost, const u8 *shown, const u8 *wanted)
{
	u32 unit_ns = cost->byte * grid->unit;
	int window = in_units(grid, cost->window, unit_ns);
	int gap = cost->row_window ? in_units(grid, cost->row_window, unit_ns) : window;
	size_t pitch = pmoled_grid_pitch(grid);
	struct pmoled_rect all;
	unsigned int i;

	plan->count = 0;
	plan->row_saving = window - gap;
	/* Two rows that become one window both lose their saving. */
	plan->slack = max(2 * plan->row_saving, FIRST_SLACK);
	plan->slack = min(plan->slack, window);
	/* Row by row, the best plan bridges each gap cheaper than a window. But it must fit. */
	if (cost->single_row)
		gap = max(gap, (int)(grid->cols / (PMOLED_PLAN_MAX / grid->rows)) - 1);
	else
		gap = min(gap / 2, FIRST_SLACK);

	for (i = 0; i < grid->rows; i++) {
		struct pmoled_rect row = { 0, i, grid->cols, 1 };

		if (shown)
			add_row(plan, grid, i, gap, cost->single_row, shown + i * pitch,
				wanted + i * pitch);
		else
			add_run(plan, row, cost->single_row);
	}
	while (!cost->single_row && plan->count > 1 && plan->slack < window)
		loosen(plan, min(4 * plan->slack, window));

	plan->cost = 0;
	all = plan->rects[0];
	for (i = 0; i < plan->count; i++) {
		plan->cost += price(cost, unit_ns, &plan->rects[i]);
		all = join(&all, &plan->rects[i]);
	}
	if (!cost->single_row && plan->count > 1 && plan->cost >= price(cost, unit_ns, &all)) {
		plan->count = 1;
		plan->cost = price(cost, unit_ns, &all);
		plan->rects[0] = all;
	}
}
