// SPDX-License-Identifier: GPL-2.0-only
/* A pin controller that accepts every pin node, so that board overlays can be applied. */
#include <linux/module.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/slab.h>

#include "sim.h"

#ifdef CONFIG_PINCTRL
static int sim_pinctrl_count(struct pinctrl_dev *pctl)
{
	return 0;
}

static const char *sim_pinctrl_name(struct pinctrl_dev *pctl, unsigned int group)
{
	return NULL;
}

static int sim_pinctrl_map(struct pinctrl_dev *pctl, struct device_node *np,
			   struct pinctrl_map **map, unsigned int *count)
{
	*map = kcalloc(1, sizeof(**map), GFP_KERNEL);
	if (!*map)
		return -ENOMEM;
	(*map)->type = PIN_MAP_TYPE_DUMMY_STATE;
	*count = 1;
	return 0;
}

static void sim_pinctrl_free(struct pinctrl_dev *pctl, struct pinctrl_map *map, unsigned int count)
{
	kfree(map);
}

static const struct pinctrl_ops sim_pinctrl_ops = {
	.get_groups_count = sim_pinctrl_count,
	.get_group_name = sim_pinctrl_name,
	.dt_node_to_map = sim_pinctrl_map,
	.dt_free_map = sim_pinctrl_free,
};

static struct pinctrl_desc sim_pinctrl_desc = {
	.name = "pmoled-sim",
	.pctlops = &sim_pinctrl_ops,
	.owner = THIS_MODULE,
};

int sim_pinctrl_add(struct device *dev)
{
	return PTR_ERR_OR_ZERO(devm_pinctrl_register(dev, &sim_pinctrl_desc, NULL));
}
#endif

static int sim_pinctrl_probe(struct platform_device *pdev)
{
	return IS_ENABLED(CONFIG_PINCTRL) ? sim_pinctrl_add(&pdev->dev) : 0;
}

static const struct of_device_id sim_pinctrl_ids[] = {
	{ .compatible = "pmoled-sim,pinctrl" },
	{ }
};

struct platform_driver sim_pinctrl_driver = {
	.probe = sim_pinctrl_probe,
	.driver = {
		.name = "pmoled-sim-pinctrl",
		.of_match_table = sim_pinctrl_ids,
		.suppress_bind_attrs = true,
	},
};
