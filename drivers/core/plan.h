/* SPDX-License-Identifier: GPL-2.0-only */
/* Choose the windows that turn one frame into another at the least cost. */
#ifndef PMOLED_PLAN_H
#define PMOLED_PLAN_H

#include "frame.h"

/**
 * struct pmoled_cost - bus time, in nanoseconds
 * @window:	to address a window, whatever its size
 * @byte:	for each byte in it
 * @single_row:	the controller has no windows taller than one row
 */
struct pmoled_cost {
	u32 window;
	u32 byte;
	bool single_row;
};

#define PMOLED_PLAN_MAX		256

/* The caller allocates this once; the planner may keep scratch space in it. */
struct pmoled_plan {
	unsigned int count;
	u64 cost;
	struct pmoled_rect rects[PMOLED_PLAN_MAX];
};

/* @shown is NULL if nothing is known of it. count is 0 if nothing differs. */
void pmoled_plan(struct pmoled_plan *plan, const struct pmoled_grid *grid,
		 const struct pmoled_cost *cost, const u8 *shown, const u8 *wanted);

#endif /* PMOLED_PLAN_H */
