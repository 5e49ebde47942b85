// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's life: probe, sleep, shutdown and unbind.
 *
 * Probe only checks the description and registers the interfaces. The worker
 * does the slow bring-up, so that a panel never holds up the boot.
 */
#include <linux/idr.h>
#include <linux/mm.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "core.h"
#include "property.h"

#define SCRUB_DEFAULT_MS	5000
#define MAX_SIDE_MM		1000

struct workqueue_struct *pmoled_wq;
static DEFINE_IDA(pmoled_ids);

static void pmoled_release(struct device *dev)
{
	struct pmoled_core *core = dev_to_core(dev);

	kvfree(core->frame);
	kvfree(core->next_frame);
	kvfree(core->shown.frame);
	kvfree(core->plan);
	mutex_destroy(&core->frame_lock);
	kfree(core);
}

static struct class pmoled_class = {
	.name = "pmoled",
	.dev_groups = pmoled_groups,
	.dev_release = pmoled_release,
};

static void put_panel(void *core)
{
	pmoled_put(&((struct pmoled_core *)core)->panel);
}

/* Open files keep the panel after unbind, so it cannot be devres memory. */
static struct pmoled_core *devm_core_alloc(struct device *dev)
{
	struct pmoled_core *core = kzalloc(sizeof(*core), GFP_KERNEL);

	if (!core)
		return NULL;

	mutex_init(&core->frame_lock);
	spin_lock_init(&core->lock);
	init_waitqueue_head(&core->waiters);
	INIT_DELAYED_WORK(&core->work, pmoled_work);
	core->level = PMOLED_LEVEL_STARTING;

	device_initialize(&core->panel.dev);
	core->panel.dev.class = &pmoled_class;
	core->panel.dev.parent = dev;

	return devm_add_action_or_reset(dev, put_panel, core) ? NULL : core;
}

static int read_size_mm(struct pmoled_chip *chip)
{
	struct pmoled_panel *panel = chip->panel;

	if (chip->model->width)
		return pmoled_refuse(chip->dev, "has no use: the compatible gives the size",
				     "width", "height", "width-mm", "height-mm",
				     "display-width-chars", "display-height-chars");

	return pmoled_read_u32(chip->dev, "width-mm", &panel->width_mm, 1, MAX_SIDE_MM) ?:
	       pmoled_read_u32(chip->dev, "height-mm", &panel->height_mm, 1, MAX_SIDE_MM);
}

static int setup_chip(struct pmoled_core *core, struct pmoled_bus *bus)
{
	struct pmoled_panel *panel = &core->panel;
	struct pmoled_chip *chip = &core->chip;
	const struct pmoled_model *model;

	/* SPI and I2C also match a name that comes with another vendor, or none. */
	model = device_get_match_data(bus->dev);
	if (!model)
		return dev_err_probe(bus->dev, -EINVAL, "compatible names no known module\n");

	chip->dev = bus->dev;
	chip->bus = bus;
	chip->model = model;
	chip->panel = panel;
	chip->priv = devm_kzalloc(bus->dev, core->driver->priv_size, GFP_KERNEL);
	if (!chip->priv)
		return -ENOMEM;

	panel->format = model->format;
	panel->width = model->width;
	panel->height = model->height;
	panel->width_mm = model->width_mm;
	panel->height_mm = model->height_mm;

	return read_size_mm(chip) ?: core->driver->ops->setup(chip);
}

static bool has_text(struct pmoled_core *core)
{
	return core->driver->interface->family == PMOLED_HD44780 ||
	       device_property_present(core->chip.dev, "pmoled,text");
}

static int refuse_strays(struct pmoled_core *core)
{
	struct device *dev = core->chip.dev;
	int ret = 0;

	if (core->panel.format == PMOLED_CELLS)
		ret = pmoled_refuse(dev, "has no use on a character module", "rotation",
				    "pmoled,mirror-x", "pmoled,mirror-y", "pmoled,bits-per-pixel",
				    "pmoled,dither", "pmoled,fps", "pmoled,shift-interval-sec");
	else if (!has_text(core))
		ret = pmoled_refuse(dev, "needs pmoled,text", "pmoled,encoding", "pmoled,console",
				    "pmoled,quiet", "backlight-gpios");

	if (!ret && core->driver->interface->family != PMOLED_HD44780)
		ret = pmoled_refuse(dev, "is for a WS0010", "pmoled,command-delay-us",
				    "pmoled,power-dimming", "pmoled,font-table",
				    "display-width-chars", "display-height-chars");
	if (!ret && (!core->driver->controls || !core->driver->controls->colors))
		ret = pmoled_refuse(dev, "is for an SSD1357", PMOLED_GRAY_PROPERTIES,
				    PMOLED_COLOR_PROPERTIES);
	return ret;
}

static int read_policy(struct pmoled_core *core)
{
	struct pmoled_wanted *w = &core->wanted;
	struct device *dev = core->chip.dev;
	int ret;

	w->settings = core->chip.defaults;
	w->scrub_ms = SCRUB_DEFAULT_MS;

	ret = pmoled_read_u32(dev, "pmoled,scrub-interval-ms", &w->scrub_ms,
			      0, PMOLED_SCRUB_MAX_MS);
	if (!ret && w->scrub_ms)
		ret = pmoled_read_u32(dev, "pmoled,scrub-interval-ms", &w->scrub_ms,
				      PMOLED_SCRUB_MIN_MS, PMOLED_SCRUB_MAX_MS);

	return ret ?:
	       pmoled_read_u32(dev, "pmoled,idle-dim-sec", &w->idle_dim_s, 0, PMOLED_IDLE_MAX_S) ?:
	       pmoled_read_u32(dev, "pmoled,idle-blank-sec", &w->idle_blank_s,
			       0, PMOLED_IDLE_MAX_S);
}

/* Not kvzalloc(), which would round 24 KiB up to 32. */
static u8 *alloc_frame(size_t size)
{
	return size > PAGE_SIZE ? vzalloc(size) : kzalloc(size, GFP_KERNEL);
}

static int alloc_frames(struct pmoled_core *core)
{
	static const u8 unit[] = {
		[PMOLED_CELLS] = 1, [PMOLED_MONO_PAGES] = 1, [PMOLED_MONO_BYTES] = 1,
		[PMOLED_GRAY16_565] = 2, [PMOLED_RGB565] = 2,
		[PMOLED_GRAY16_666] = 3, [PMOLED_RGB666] = 3,
	};
	struct pmoled_panel *panel = &core->panel;
	size_t size;

	panel->grid.cols = panel->width;
	panel->grid.rows = panel->format == PMOLED_MONO_PAGES ? panel->height / 8 : panel->height;
	panel->grid.unit = unit[panel->format];
	size = pmoled_grid_size(&panel->grid);

	core->frame = alloc_frame(size);
	core->next_frame = alloc_frame(size);
	core->shown.frame = alloc_frame(size);
	core->plan = kvzalloc(sizeof(*core->plan), GFP_KERNEL);
	if (!core->frame || !core->next_frame || !core->shown.frame || !core->plan)
		return -ENOMEM;

	if (panel->format == PMOLED_CELLS)
		memset(core->frame, ' ', size);
	return 0;
}

static void price_windows(struct pmoled_core *core)
{
	const struct pmoled_chip *chip = &core->chip;
	const struct pmoled_bus *bus = chip->bus;

	core->cost.byte = bus->byte_ns + bus->gap_ns;
	core->cost.window = chip->window_runs * bus->run_ns + chip->window_bytes * core->cost.byte;
	core->cost.single_row = chip->single_row;
}

static void remove_panel(void *data)
{
	struct pmoled_core *core = data;

	/* First, to wake whoever waits in a sysfs file that device_del() drains. */
	pmoled_stop(core, PMOLED_GONE);
	device_del(&core->panel.dev);
	ida_free(&pmoled_ids, core->id);
}

static int devm_panel_add(struct pmoled_core *core)
{
	int ret;

	core->id = ida_alloc(&pmoled_ids, GFP_KERNEL);
	if (core->id < 0)
		return core->id;

	ret = dev_set_name(&core->panel.dev, "pmoled%d", core->id) ?: device_add(&core->panel.dev);
	if (ret) {
		ida_free(&pmoled_ids, core->id);
		return ret;
	}
	return devm_add_action_or_reset(core->chip.dev, remove_panel, core);
}

int pmoled_probe(struct pmoled_bus *bus, const struct pmoled_driver *driver)
{
	struct pmoled_core *core;
	int ret;

	core = devm_core_alloc(bus->dev);
	if (!core)
		return -ENOMEM;
	core->driver = driver;
	dev_set_drvdata(bus->dev, core);

	ret = setup_chip(core, bus) ?: refuse_strays(core) ?: read_policy(core) ?:
	      pmoled_power_get(core) ?: alloc_frames(core);
	if (ret)
		return ret;
	price_windows(core);

	ret = devm_panel_add(core) ?: devm_pmoled_backlight_register(core);
	if (!ret && core->panel.format != PMOLED_CELLS)
		ret = devm_pmoled_fb_register(&core->panel);
	if (!ret && has_text(core))
		ret = devm_pmoled_lcd_register(&core->panel);
	if (ret)
		return ret;

	pmoled_start(core);
	return 0;
}

void pmoled_shutdown(struct device *dev)
{
	pmoled_stop(dev_get_drvdata(dev), PMOLED_GONE);
}

static int pmoled_suspend(struct device *dev)
{
	pmoled_stop(dev_get_drvdata(dev), PMOLED_STOPPED);
	return 0;
}

static int pmoled_resume(struct device *dev)
{
	pmoled_start(dev_get_drvdata(dev));
	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(pmoled_pm_ops, pmoled_suspend, pmoled_resume);

static int __init pmoled_init(void)
{
	int ret;

	/* Unbound, since a GPIO bus keeps its worker on the CPU for milliseconds. */
	pmoled_wq = alloc_workqueue("pmoled", WQ_UNBOUND, 0);
	if (!pmoled_wq)
		return -ENOMEM;

	ret = class_register(&pmoled_class);
	if (ret)
		destroy_workqueue(pmoled_wq);
	return ret;
}
module_init(pmoled_init);

static void __exit pmoled_exit(void)
{
	class_unregister(&pmoled_class);
	destroy_workqueue(pmoled_wq);
	ida_destroy(&pmoled_ids);
}
module_exit(pmoled_exit);

MODULE_DESCRIPTION("Core, buses and front ends for passive-matrix OLED panels");
MODULE_LICENSE("GPL");
