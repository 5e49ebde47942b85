// SPDX-License-Identifier: GPL-2.0-only
/* Brightness. An OLED has no backlight, but this is where programs look. */
#include <linux/backlight.h>

#include "core.h"

/*
 * Not backlight_get_brightness(): that follows the blanking of every frame
 * buffer in the system. Our own reaches the core through pmoled_set_power().
 */
static int pmoled_backlight_update(struct backlight_device *bd)
{
	struct pmoled_core *core = bl_get_data(bd);
	u8 brightness = bd->props.brightness;
	bool off = bd->props.power;
	bool power_changed = off != core->wanted.backlight_off;
	int ret;

	if (!power_changed && brightness == core->wanted.settings.brightness)
		return 0;

	pmoled_set_wanted(core, &core->wanted.settings.brightness, &brightness, sizeof(brightness));
	pmoled_set_wanted(core, &core->wanted.backlight_off, &off, sizeof(off));

	/* On an error the class takes bl_power back, but we would keep trying. */
	ret = pmoled_sync_final(&core->panel);
	return power_changed ? 0 : ret;
}

static const struct backlight_ops pmoled_backlight_ops = {
	.update_status = pmoled_backlight_update,
};

int devm_pmoled_backlight_register(struct pmoled_core *core)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.brightness = core->chip.defaults.brightness,
		.max_brightness = core->chip.max_brightness,
	};
	struct device *parent = &core->panel.dev;
	struct backlight_device *bd;

	bd = devm_backlight_device_register(core->chip.dev, dev_name(parent), parent, core,
					    &pmoled_backlight_ops, &props);
	if (IS_ERR(bd))
		return dev_err_probe(core->chip.dev, PTR_ERR(bd), "cannot register a backlight\n");
	return 0;
}
