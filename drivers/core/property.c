// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "property.h"

#define NAME_MAX_LEN	32
#define NUMBERS_MAX	8

/* Not for_each_property_of_node(), which needs CONFIG_OF and a node. */
static struct property *first_property(struct pmoled_props *props)
{
	return dev_of_node(props->dev) ? props->dev->of_node->properties : NULL;
}

void pmoled_props_fail(struct pmoled_props *props, int error, const char *fmt, ...)
{
	va_list args;
	struct va_format vaf = { .fmt = fmt, .va = &args };

	if (props->error)
		return;

	va_start(args, fmt);
	props->error = dev_err_probe(props->dev, error, "%pV", &vaf);
	va_end(args);
}
EXPORT_SYMBOL_GPL(pmoled_props_fail);

void *pmoled_props_alloc(struct pmoled_props *props, size_t size)
{
	void *memory = devm_kzalloc(props->dev, size, GFP_KERNEL);

	if (!memory)
		pmoled_props_fail(props, -ENOMEM, "out of memory\n");
	return memory;
}

/* The rest are for the bus, pinctrl and so on. */
static bool is_for_panel(const char *name)
{
	const char *suffix = strrchr(name, '-');

	return strstarts(name, "pmoled,") || strstarts(name, "display-") ||
	       strstarts(name, "width") || strstarts(name, "height") || !strcmp(name, "rotation") ||
	       (suffix && (!strcmp(suffix, "-gpios") || !strcmp(suffix, "-supply")));
}

/* Refuse what was not read, and return the first error. */
int pmoled_props_finish(struct pmoled_props *props, const char *bus)
{
	struct property *p = first_property(props);
	u64 bit;

	for (bit = 1; p && bit; p = p->next, bit <<= 1)
		if (!(props->taken & bit) && is_for_panel(p->name))
			pmoled_refuse(props, "%s has no use with this module on %s\n",
				      p->name, bus);
	return props->error;
}

bool pmoled_prop_bool(struct pmoled_props *props, const char *name)
{
	struct property *p = first_property(props);
	u64 bit;

	if (!device_property_present(props->dev, name))
		return false;
	if (props->lacking)
		pmoled_refuse(props, "%s needs %s\n", name, props->lacking);

	for (bit = 1; p && bit; p = p->next, bit <<= 1)
		if (!strcmp(p->name, name))
			props->taken |= bit;
	return !props->error;
}
EXPORT_SYMBOL_GPL(pmoled_prop_bool);

void pmoled_prop_u32s(struct pmoled_props *props, const char *name, u32 *val,
		      size_t count, u32 min, u32 max)
{
	u32 given[NUMBERS_MAX];
	size_t i;

	if (WARN_ON(count > NUMBERS_MAX) || !pmoled_prop_bool(props, name))
		return;

	if (device_property_count_u8(props->dev, name) != count * sizeof(u32) ||
	    device_property_read_u32_array(props->dev, name, given, count))
		pmoled_refuse(props, "%s must hold %zu number%s\n",
			      name, count, count == 1 ? "" : "s");

	for (i = 0; i < count && !props->error; i++)
		if (given[i] < min || given[i] > max)
			pmoled_refuse(props, "%s is %u, but must be %u to %u\n",
				      name, given[i], min, max);
	if (!props->error)
		memcpy(val, given, count * sizeof(u32));
}
EXPORT_SYMBOL_GPL(pmoled_prop_u32s);

void pmoled_prop_choice(struct pmoled_props *props, const char *name, u32 *val,
			const char *const *choices)
{
	const char *given = "";
	char list[96];
	int i, len = 0;

	if (!pmoled_prop_bool(props, name))
		return;

	device_property_read_string(props->dev, name, &given);
	i = match_string(choices, -1, given);
	if (i >= 0) {
		*val = i;
		return;
	}

	for (i = 0; choices[i]; i++)
		len += scnprintf(list + len, sizeof(list) - len, " \"%s\"", choices[i]);
	pmoled_refuse(props, "%s must be one of%.*s\n", name, len, list);
}
EXPORT_SYMBOL_GPL(pmoled_prop_choice);

/* Declare @name-@kind. Returns whether to go on and get it. */
static bool take(struct pmoled_props *props, const char *name, const char *kind)
{
	char property[NAME_MAX_LEN];

	snprintf(property, sizeof(property), "%s-%s", name, kind);
	pmoled_prop_bool(props, property);
	return !props->error;
}

static void *checked(struct pmoled_props *props, const char *name, const char *kind, void *got)
{
	if (!IS_ERR(got))
		return got;

	pmoled_props_fail(props, PTR_ERR(got), "cannot get %s-%s\n", name, kind);
	return NULL;
}

struct gpio_desc *pmoled_prop_gpio(struct pmoled_props *props, const char *name, bool required)
{
	struct gpio_desc *line;

	if (!take(props, name, "gpios"))
		return NULL;

	line = devm_gpiod_get_optional(props->dev, name, GPIOD_OUT_LOW);
	if (!line && required)
		pmoled_refuse(props, "%s-gpios is missing\n", name);
	return checked(props, name, "gpios", line);
}

struct gpio_descs *pmoled_prop_gpios(struct pmoled_props *props, const char *name)
{
	if (!take(props, name, "gpios"))
		return NULL;

	return checked(props, name, "gpios",
		       devm_gpiod_get_array_optional(props->dev, name, GPIOD_OUT_LOW));
}

struct regulator *pmoled_prop_supply(struct pmoled_props *props, const char *name)
{
	struct regulator *supply;

	if (!take(props, name, "supply"))
		return NULL;

	supply = devm_regulator_get_optional(props->dev, name);
	return supply == ERR_PTR(-ENODEV) ? NULL : checked(props, name, "supply", supply);
}
