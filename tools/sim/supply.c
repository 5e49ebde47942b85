// SPDX-License-Identifier: GPL-2.0-only
/* A supply switch, which is a port with one line. */
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"

static int sim_supply_switch(struct regulator_dev *rdev, bool on)
{
	spin_lock_irq(&sim_lock);
	sim_port_drive(rdev_get_drvdata(rdev), sim_clock(), on, 1);
	spin_unlock_irq(&sim_lock);
	return 0;
}

static int sim_supply_enable(struct regulator_dev *rdev)
{
	return sim_supply_switch(rdev, true);
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	return sim_supply_switch(rdev, false);
}

static int sim_supply_is_enabled(struct regulator_dev *rdev)
{
	struct sim_port *port = rdev_get_drvdata(rdev);

	return port->level;
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static const struct regulator_desc sim_supply_desc = {
	.name = "pmoled-sim",
	.ops = &sim_supply_ops,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
};

static int sim_supply_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };
	struct sim_port *port;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	config.driver_data = port;
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, &sim_supply_desc);
	if (!port || !config.init_data)
		return -ENOMEM;
	port->driven = 1;
	return sim_port_add(dev, port) ?:
	       PTR_ERR_OR_ZERO(devm_regulator_register(dev, &sim_supply_desc, &config));
}

static const struct of_device_id sim_supply_ids[] = {
	{ .compatible = "pmoled-sim,supply" },
	{ }
};

struct platform_driver sim_supply_driver = {
	.probe = sim_supply_probe,
	.driver = {
		.name = "pmoled-sim-supply",
		.of_match_table = sim_supply_ids,
		.suppress_bind_attrs = true,
	},
};
