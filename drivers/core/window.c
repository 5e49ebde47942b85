// SPDX-License-Identifier: GPL-2.0-only
/* The contents of a window, once the chip has been told where it lies. */
#include "chip.h"

void pmoled_window_write(struct pmoled_chip *chip, const struct pmoled_rect *rect,
			 const u8 *frame)
{
	const struct pmoled_grid *grid = &chip->panel->grid;
	unsigned int y;

	for (y = rect->y; y < rect->y + rect->h; y++)
		pmoled_bus_write(chip->bus, PMOLED_DATA,
				 frame + pmoled_grid_offset(grid, rect->x, y),
				 rect->w * grid->unit);
}
EXPORT_SYMBOL_GPL(pmoled_window_write);

/* Only the bits in @mask are compared. */
bool pmoled_window_verify(struct pmoled_chip *chip, const struct pmoled_rect *rect,
			  const u8 *frame, u8 mask)
{
	const struct pmoled_grid *grid = &chip->panel->grid;
	unsigned int i, y;

	/* RAM reads are pipelined: the first returns nothing. */
	pmoled_bus_read(chip->bus, PMOLED_DATA);

	for (y = rect->y; y < rect->y + rect->h; y++) {
		const u8 *row = frame + pmoled_grid_offset(grid, rect->x, y);

		for (i = 0; i < rect->w * grid->unit; i++)
			if ((pmoled_bus_read(chip->bus, PMOLED_DATA) ^ row[i]) & mask)
				return false;
	}
	return true;
}
EXPORT_SYMBOL_GPL(pmoled_window_verify);
