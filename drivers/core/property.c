// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "property.h"

int pmoled_read_u32s(struct device *dev, const char *name, u32 *val,
		     size_t count, u32 min, u32 max)
{
	size_t i;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u8(dev, name) != count * sizeof(u32) ||
	    device_property_read_u32_array(dev, name, val, count))
		return dev_err_probe(dev, -EINVAL, "%s must hold %zu number%s\n",
				     name, count, count == 1 ? "" : "s");

	for (i = 0; i < count; i++)
		if (val[i] < min || val[i] > max)
			return dev_err_probe(dev, -EINVAL, "%s is %u, but must be %u to %u\n",
					     name, val[i], min, max);
	return 0;
}
EXPORT_SYMBOL_GPL(pmoled_read_u32s);

int pmoled_read_choice(struct device *dev, const char *name, u32 *val,
		       const char *const *choices)
{
	const char *given;
	char list[96];
	int i, len = 0;

	if (!device_property_present(dev, name))
		return 0;

	if (!device_property_read_string(dev, name, &given)) {
		i = match_string(choices, -1, given);
		if (i >= 0) {
			*val = i;
			return 0;
		}
	}

	for (i = 0; choices[i]; i++)
		len += scnprintf(list + len, sizeof(list) - len, " \"%s\"", choices[i]);
	return dev_err_probe(dev, -EINVAL, "%s must be one of%.*s\n", name, len, list);
}
EXPORT_SYMBOL_GPL(pmoled_read_choice);

int pmoled_refuse_any(struct device *dev, const char *const *names, const char *why)
{
	for (; *names; names++)
		if (device_property_present(dev, *names))
			return dev_err_probe(dev, -EINVAL, "%s %s\n", *names, why);
	return 0;
}
EXPORT_SYMBOL_GPL(pmoled_refuse_any);
