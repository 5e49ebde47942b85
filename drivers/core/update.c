// SPDX-License-Identifier: GPL-2.0-only
/* One update: make shown equal wanted, with the least bus time. */
#include "core.h"

/* An update that costs under this share of the frame has little to gain from a search. */
#define SMALL_SHARE	20

void pmoled_forget(struct pmoled_core *core)
{
	core->shown.frame_known = false;
	core->shown.settings_known = false;
}

static void plan_windows(struct pmoled_core *core)
{
	pmoled_plan(core->plan, &core->ring.grid, &core->chip.cost,
		    core->shown.frame_known ? core->shown.frame : NULL, core->next_frame);
}

static void plan_from_row(struct pmoled_core *core, unsigned int start)
{
	pmoled_ring_lay_out(&core->ring, core->next_frame, core->shown.frame, core->panel.frame,
			    start);
	plan_windows(core);
}

/* Move the start row, if the picture has moved and that saves bus time. */
static u8 follow_motion(struct pmoled_core *core, u8 start)
{
	u8 best = pmoled_ring_find_start(&core->ring, core->shown.frame, core->panel.frame, start);
	u64 cost = core->plan->cost;

	if (best == start)
		return start;

	/* Whole pages are worth a little. Any other move must pay for the jump that it shows. */
	if (start % core->ring.lines && !(best % core->ring.lines))
		cost += cost / 32;
	else
		cost -= cost / 8;

	plan_from_row(core, best);
	if (core->plan->cost + core->chip.cost.byte < cost)
		return best;

	plan_from_row(core, start);
	return start;
}

/*
 * Copy the wanted frame for the next update, and choose its windows and its
 * start row. Returns whether the picture differs from the one shown.
 */
bool pmoled_take_frame(struct pmoled_core *core, struct pmoled_settings *new)
{
	bool movable = core->chip.ring_rows && core->shown.frame_known && !new->scroll.direction;
	u64 small = pmoled_grid_size(&core->panel.grid) / SMALL_SHARE;
	bool differs;

	lockdep_assert_held(&core->panel.frame_lock);

	new->start_row = movable ? core->shown.settings.start_row : 0;
	plan_from_row(core, new->start_row);
	differs = core->plan->count;

	if (movable && core->plan->cost > small * core->chip.cost.byte)
		new->start_row = follow_motion(core, new->start_row);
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

static bool shows_nothing(const struct pmoled_settings *settings)
{
	return !settings->brightness || settings->text.hidden;
}

/* A display that is about to come on can be resynchronised unseen. */
static bool can_hide_resync(struct pmoled_core *core, const struct pmoled_settings *new, bool lit)
{
	return core->controller->dark_resync && lit && !shows_nothing(new) &&
	       (!core->shown.lit || shows_nothing(&core->shown.settings));
}

static int send(struct pmoled_core *core, const struct pmoled_settings *new)
{
	const struct pmoled_chip_ops *ops = core->controller->ops;
	struct pmoled_shown *shown = &core->shown;
	const struct pmoled_settings *old = shown->settings_known ? &shown->settings : NULL;
	struct pmoled_chip *chip = &core->chip;

	if (!old) {
		core->resync_time = ktime_get();
		ops->resync(chip);
		if (core->controller->scrolling.directions)
			ops->scroll(chip, NULL);
	}
	ops->configure(chip, new, old);

	if (!shown->frame_known)
		plan_windows(core);
	ops->write(chip, core->plan->rects, core->plan->count, core->next_frame);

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

	if (must_stop_scroll(core, new) || can_hide_resync(core, new, lit))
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
