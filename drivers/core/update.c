// SPDX-License-Identifier: GPL-2.0-only
/* One update: make shown equal wanted, with the least bus time. */
#include "core.h"

void pmoled_forget(struct pmoled_core *core)
{
	core->shown.frame_known = false;
	core->shown.settings_known = false;
}

static void plan_windows(struct pmoled_core *core)
{
	pmoled_plan(core->plan, &core->panel.grid, &core->cost,
		    core->shown.frame_known ? core->shown.frame : NULL, core->next_frame);
}

/* Lay the wanted frame out in RAM order, with its top row at @start. */
static void plan_from_row(struct pmoled_core *core, unsigned int start)
{
	size_t split = pmoled_grid_offset(&core->panel.grid, 0, start);
	size_t rest = pmoled_grid_size(&core->panel.grid) - split;

	memcpy(core->next_frame + split, core->frame, rest);
	memcpy(core->next_frame, core->frame + rest, split);
	plan_windows(core);
}

static unsigned int rows_in_place(struct pmoled_core *core, unsigned int start)
{
	const struct pmoled_grid *grid = &core->panel.grid;
	size_t pitch = pmoled_grid_pitch(grid);
	unsigned int y, count = 0;

	for (y = 0; y < grid->rows; y++)
		count += !memcmp(core->frame + y * pitch,
				 core->shown.frame + (start + y) % grid->rows * pitch, pitch);
	return count;
}

/* A picture that has scrolled is mostly in the RAM already, at another row. */
static u8 plan_with_start_row(struct pmoled_core *core, u8 start)
{
	unsigned int row, count, most = rows_in_place(core, start);
	u64 cost = core->plan->cost;
	u8 best = start;

	for (row = 0; row < core->panel.grid.rows; row++) {
		count = rows_in_place(core, row);
		if (count > most) {
			most = count;
			best = row;
		}
	}
	if (best == start)
		return start;

	plan_from_row(core, best);
	if (core->plan->cost + core->cost.byte < cost)
		return best;

	plan_from_row(core, start);
	return start;
}

/*
 * Copy the wanted frame for the next update, and choose its windows and its
 * start row. Called with the frame lock held. Returns whether the picture
 * differs from the one shown.
 */
bool pmoled_take_frame(struct pmoled_core *core, struct pmoled_settings *new)
{
	bool movable = core->chip.has_start_row && core->shown.frame_known &&
		       !new->scroll.direction;
	bool differs;

	new->start_row = movable ? core->shown.settings.start_row : 0;
	plan_from_row(core, new->start_row);
	differs = core->plan->count;

	if (differs && movable)
		new->start_row = plan_with_start_row(core, new->start_row);
	return differs;
}

static bool needs_init(const struct pmoled_shown *shown, const struct pmoled_settings *new)
{
	return !shown->initialised ||
	       pmoled_changed(new, &shown->settings, new->text.large_font) ||
	       pmoled_changed(new, &shown->settings, new->text.one_line);
}

/* A scrolling chip must not have its RAM written, and spoils it by stopping. */
static bool must_stop_scroll(struct pmoled_core *core, const struct pmoled_settings *new)
{
	const struct pmoled_settings *old = &core->shown.settings;

	return old->scroll.direction &&
	       (core->plan->count || pmoled_changed(new, old, new->scroll));
}

static int send(struct pmoled_core *core, const struct pmoled_settings *new)
{
	const struct pmoled_chip_ops *ops = core->driver->ops;
	struct pmoled_shown *shown = &core->shown;
	const struct pmoled_settings *old = shown->settings_known ? &shown->settings : NULL;
	struct pmoled_chip *chip = &core->chip;
	unsigned int i;

	if (!old) {
		ops->resync(chip);
		if (ops->scroll)
			ops->scroll(chip, NULL);
	}
	ops->configure(chip, new, old);

	if (!shown->frame_known)
		plan_windows(core);
	for (i = 0; i < core->plan->count; i++)
		ops->write(chip, &core->plan->rects[i], core->next_frame);

	if (new->scroll.direction && pmoled_changed(new, old, new->scroll))
		ops->scroll(chip, &new->scroll);
	if (ops->finish)
		ops->finish(chip, new);

	return pmoled_bus_finish(chip->bus);
}

/* Send what pmoled_take_frame() took. After an error, the caller must forget. */
int pmoled_update(struct pmoled_core *core, const struct pmoled_settings *new, bool lit)
{
	struct pmoled_shown *shown = &core->shown;
	bool refresh;
	int ret = 0;

	if (needs_init(shown, new)) {
		shown->initialised = false;
		ret = pmoled_power_up(core, new);
		shown->settings = *new;
	} else if (!lit) {
		ret = pmoled_power_darken(core);
	}
	if (ret)
		return ret;

	if (must_stop_scroll(core, new))
		pmoled_forget(core);
	refresh = !shown->settings_known;

	ret = send(core, new);
	if (ret)
		return ret;

	if (core->plan->count || pmoled_changed(new, &shown->settings, new->start_row))
		atomic64_inc(&core->frames);
	swap(shown->frame, core->next_frame);
	shown->settings = *new;
	shown->frame_known = true;
	shown->settings_known = true;

	return lit && (refresh || !shown->lit) ? pmoled_power_light(core, new) : 0;
}
