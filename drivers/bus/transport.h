/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The transports. Each checks the wiring, sends nothing, and returns a managed
 * bus or an ERR_PTR() whose cause it has logged.
 */
#ifndef PMOLED_TRANSPORT_H
#define PMOLED_TRANSPORT_H

#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "core/bus.h"

struct i2c_client;
struct spi_device;

struct pmoled_bus *pmoled_spi_create(struct spi_device *spi,
				     const struct pmoled_interface *iface);
struct pmoled_bus *pmoled_i2c_create(struct i2c_client *client);
struct pmoled_bus *pmoled_backpack_create(struct i2c_client *client);
struct pmoled_bus *pmoled_parallel_create(struct device *dev,
					  const struct pmoled_interface *iface);

#define PMOLED_PARALLEL_PROPERTIES \
	"data-gpios", "enable-gpios", "rw-gpios", "wr-gpios", "rd-gpios", "cs-gpios", "rs-gpios"

int pmoled_gpio_get(struct device *dev, const char *name, struct gpio_desc **line);
int pmoled_gpio_require(struct device *dev, const char *name, struct gpio_desc **line);
int pmoled_gpio_set(struct gpio_desc *line, bool value);
int pmoled_gpio_set_array(struct gpio_descs *lines, unsigned long values);

#endif /* PMOLED_TRANSPORT_H */
