/* SPDX-License-Identifier: GPL-2.0-only */
/* Choose the windows that turn one frame into another in little bus time. */
#ifndef PMOLED_PLAN_H
#define PMOLED_PLAN_H

#include "frame.h"

/**
 * struct pmoled_cost - bus time, in nanoseconds
 * @window:	to address a window, whatever its size
 * @byte:	for each byte in it
 * @single_row:	the controller has no windows taller than one row
 * @row_window:	to address a window one row high, or 0 for the same
 */
struct pmoled_cost {
	u32 window;
	u32 byte;
	bool single_row;
	u32 row_window;
};

#define PMOLED_PLAN_MAX		256

/**
 * struct pmoled_plan - windows to send
 * @count:	the number of windows
 * @cost:	their bus time, in nanoseconds
 * @rects:	the windows, top first by their bottom edges; they may overlap
 */
struct pmoled_plan {
	unsigned int count;
	u64 cost;
	struct pmoled_rect rects[PMOLED_PLAN_MAX];
	/* private: */
	int slack;
	int row_saving;
};

/* @shown is NULL if nothing is known of it. count is 0 if nothing differs. */
void pmoled_plan(struct pmoled_plan *plan, const struct pmoled_grid *grid,
		 const struct pmoled_cost *cost, const u8 *shown, const u8 *wanted);

#endif /* PMOLED_PLAN_H */
