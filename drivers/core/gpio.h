/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PMOLED_GPIO_H
#define PMOLED_GPIO_H

#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

/*
 * Set lines; only the array setter returns errors on every kernel.
 *
 * The Raspberry Pi 5 posts GPIO writes over PCIe, where they can queue up and
 * land back to back, whatever the CPU waited in between. A read cannot pass
 * them, so with @flush the lines have really changed when this returns. Chips
 * that sleep are behind a slow bus, and post nothing.
 */
static inline int pmoled_gpios_set(unsigned int count, struct gpio_desc **lines,
				   unsigned long values, bool flush)
{
	int ret = gpiod_set_array_value_cansleep(count, lines, NULL, &values);

	if (ret || !flush || gpiod_cansleep(lines[count - 1]))
		return ret;
	return min(gpiod_get_value(lines[count - 1]), 0);
}

static inline int pmoled_gpio_set(struct gpio_desc *line, bool value)
{
	return pmoled_gpios_set(1, &line, value, true);
}

#endif /* PMOLED_GPIO_H */
