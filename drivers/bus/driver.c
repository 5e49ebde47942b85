// SPDX-License-Identifier: GPL-2.0-only
/* Offer a controller driver on SPI, on I2C and as a platform driver for GPIOs. */
#include "core/compat.h"
#include "core/core.h"
#include "transport.h"

#define driver_of(dev, member) container_of((dev)->driver, struct pmoled_driver, member.driver)

static int probe_on(struct pmoled_bus *bus, const struct pmoled_driver *driver)
{
	return IS_ERR(bus) ? PTR_ERR(bus) : pmoled_probe(bus, driver);
}

static int pmoled_spi_probe(struct spi_device *spi)
{
	const struct pmoled_driver *driver = driver_of(&spi->dev, spi);

	return probe_on(pmoled_spi_create(spi, driver->interface), driver);
}

static void pmoled_spi_shutdown(struct spi_device *spi)
{
	pmoled_shutdown(&spi->dev);
}

static int pmoled_i2c_probe(struct i2c_client *client)
{
	const struct pmoled_driver *driver = driver_of(&client->dev, i2c);

	if (driver->interface->family == PMOLED_HD44780)
		return probe_on(pmoled_backpack_create(client), driver);
	return probe_on(pmoled_i2c_create(client), driver);
}

static int pmoled_i2c_probe_id(struct i2c_client *client, const struct i2c_device_id *id)
{
	return pmoled_i2c_probe(client);
}

static void pmoled_i2c_shutdown(struct i2c_client *client)
{
	pmoled_shutdown(&client->dev);
}

static int pmoled_platform_probe(struct platform_device *pdev)
{
	const struct pmoled_driver *driver = driver_of(&pdev->dev, platform);

	return probe_on(pmoled_parallel_create(&pdev->dev, driver->interface), driver);
}

static void pmoled_platform_shutdown(struct platform_device *pdev)
{
	pmoled_shutdown(&pdev->dev);
}

void pmoled_driver_prepare(struct pmoled_driver *driver)
{
	const struct device_driver common = {
		.name = driver->name,
		.of_match_table = driver->models,
		.pm = pm_sleep_ptr(&pmoled_pm_ops),
	};

	driver->spi = (struct spi_driver){
		.driver = common,
		.id_table = driver->spi_ids,
		.probe = pmoled_spi_probe,
		.shutdown = pmoled_spi_shutdown,
	};
	driver->i2c = (struct i2c_driver){
		.driver = common,
		.probe = pmoled_i2c_probe_fn(pmoled_i2c_probe, pmoled_i2c_probe_id),
		.shutdown = pmoled_i2c_shutdown,
	};
	driver->platform = (struct platform_driver){
		.driver = common,
		.probe = pmoled_platform_probe,
		.shutdown = pmoled_platform_shutdown,
	};
}
EXPORT_SYMBOL_GPL(pmoled_driver_prepare);
