// SPDX-License-Identifier: GPL-2.0-only
/*
 * Assemble a panel from a bus, a chip, the core and the front ends.
 *
 * Acquire everything, start, then publish: a probe that defers or finds a wrong
 * property has sent nothing and made no device, and whatever a user can see is
 * ready. The worker does the slow bring-up, so a panel never holds up the boot.
 */
#include <linux/property.h>

#include "auxdisplay/device/lcd.h"
#include "core/device.h"
#include "fbdev/fb.h"
#include "probe.h"

static const struct attribute_group *front_end_groups[] = {
	&pmoled_fb_group,
	&pmoled_lcd_group,
	NULL
};

static struct pmoled_panel *acquire(struct device *dev, pmoled_transport_t transport)
{
	const struct pmoled_model *model = device_get_match_data(dev);
	struct pmoled_props props = { .dev = dev };
	struct pmoled_panel *panel;
	struct pmoled_bus *bus;
	int ret = 0;

	/* SPI and I2C also match a name that comes with another vendor, or none. */
	if (!model)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "compatible names no known module\n"));

	bus = transport(&props, model->controller->interface);
	if (!bus)
		pmoled_props_fail(&props, -ENOMEM, "no memory for the bus\n");
	else if (bus->read_back && !bus->ops->read)
		pmoled_props_fail(&props, -EINVAL,
				  "pmoled,read-back is set, but this chip cannot be read over %s\n",
				  bus->name);
	if (props.error)
		return ERR_PTR(props.error);

	panel = devm_pmoled_create(&props, model, bus);
	if (IS_ERR(panel))
		return panel;

	if (panel->format != PMOLED_CELLS)
		ret = devm_pmoled_fb_create(panel, &props);
	if (!ret)
		ret = devm_pmoled_lcd_create(panel, &props, model->controller->text);
	if (!ret)
		ret = pmoled_props_finish(&props, bus->name);
	return ret ? ERR_PTR(ret) : panel;
}

int pmoled_probe(struct device *dev, pmoled_transport_t transport)
{
	struct pmoled_panel *panel = acquire(dev, transport);
	int ret;

	if (IS_ERR(panel))
		return PTR_ERR(panel);
	dev_set_drvdata(dev, panel);

	if (panel->lcd)
		pmoled_lcd_greet(panel->lcd);

	ret = devm_pmoled_start(panel, front_end_groups);
	if (!ret && panel->fb)
		ret = devm_pmoled_fb_publish(panel->fb);
	if (!ret && panel->lcd)
		ret = devm_pmoled_lcd_publish(panel->lcd);
	return ret;
}
