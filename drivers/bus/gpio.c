// SPDX-License-Identifier: GPL-2.0-only
/* GPIO outputs that have really changed by the time the call returns. */
#include <linux/device.h>

#include "transport.h"

/* Get an optional output, inactive at first. */
int pmoled_gpio_get(struct device *dev, const char *name, struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "cannot get %s-gpios\n", name);
	return 0;
}

int pmoled_gpio_require(struct device *dev, const char *name, struct gpio_desc **line)
{
	int ret = pmoled_gpio_get(dev, name, line);

	if (!ret && !*line)
		return dev_err_probe(dev, -EINVAL, "%s-gpios is missing\n", name);
	return ret;
}

/*
 * The Raspberry Pi 5 posts GPIO writes over PCIe, where they can queue up and
 * land back to back, whatever the CPU waited in between. A read cannot pass
 * them. Chips that sleep are behind a slow bus, and post nothing.
 */
static int settle(struct gpio_desc *line)
{
	return gpiod_cansleep(line) ? 0 : min(gpiod_get_value(line), 0);
}

/* Does nothing if @line is not wired. */
int pmoled_gpio_set(struct gpio_desc *line, bool value)
{
	unsigned long values = value;

	if (!line)
		return 0;

	/* Only the array setter returns errors on every kernel. */
	return gpiod_set_array_value_cansleep(1, &line, NULL, &values) ?: settle(line);
}

int pmoled_gpio_set_array(struct gpio_descs *lines, unsigned long values)
{
	if (!lines)
		return 0;

	return gpiod_set_array_value_cansleep(lines->ndescs, lines->desc, lines->info, &values) ?:
	       settle(lines->desc[lines->ndescs - 1]);
}
