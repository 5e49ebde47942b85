// SPDX-License-Identifier: GPL-2.0-only
/* What a window costs, and its contents, once the chip has been told where it lies. */
#include "chip.h"

void pmoled_price_windows(struct pmoled_chip *chip, u32 runs, u32 bytes, u32 row_bytes)
{
	struct pmoled_cost *cost = &chip->cost;

	cost->byte = chip->bus->byte_ns + chip->bus->gap_ns;
	cost->window = runs * chip->bus->run_ns + bytes * cost->byte;
	cost->row_window = runs * chip->bus->run_ns + row_bytes * cost->byte;
}
EXPORT_SYMBOL_GPL(pmoled_price_windows);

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
	/* RAM reads are pipelined: the first returns nothing. */
	size_t dummy = 1, at, len, i, width = rect->w * grid->unit;
	u8 got[PMOLED_READ_MAX];
	unsigned int y;

	for (y = rect->y; y < rect->y + rect->h; y++) {
		const u8 *row = frame + pmoled_grid_offset(grid, rect->x, y);

		for (at = 0; at < width; at += len, dummy = 0) {
			len = min(width - at, sizeof(got) - 1);
			pmoled_bus_read_run(chip->bus, PMOLED_DATA, got, dummy + len);
			for (i = 0; i < len; i++)
				if ((got[dummy + i] ^ row[at + i]) & mask)
					return false;
		}
	}
	return true;
}
EXPORT_SYMBOL_GPL(pmoled_window_verify);
