/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel's firmware properties, checked.
 *
 * Each part of a panel declares what it takes by reading it here. What no part
 * has read is refused at the end, so no part needs to know another's properties.
 *
 * The first error sticks, and is logged in one line that names its property.
 * A property that is absent or wrong, or read after an error, leaves *val alone.
 */
#ifndef PMOLED_PROPERTY_H
#define PMOLED_PROPERTY_H

#include <linux/types.h>

struct device;

/**
 * struct pmoled_props - the reading of one node, during probe
 * @dev:	the device on the bus
 * @lacking:	while this is set, a property that is read must be absent,
 *		and the error says that it needs this
 * @taken:	a bit for each property that was read, in the node's order
 * @error:	the first error
 */
struct pmoled_props {
	struct device *dev;
	const char *lacking;
	u64 taken;
	int error;
};

__printf(3, 4) void pmoled_props_fail(struct pmoled_props *props, int error, const char *fmt, ...);
#define pmoled_refuse(props, ...) pmoled_props_fail(props, -EINVAL, __VA_ARGS__)
int pmoled_props_finish(struct pmoled_props *props, const char *bus);

/* Managed, zeroed and DMA-safe, or NULL with the error left in @props. */
void *pmoled_props_alloc(struct pmoled_props *props, size_t size);

bool pmoled_prop_bool(struct pmoled_props *props, const char *name);
void pmoled_prop_u32s(struct pmoled_props *props, const char *name, u32 *val,
		      size_t count, u32 min, u32 max);

static inline void pmoled_prop_u32(struct pmoled_props *props, const char *name,
				   u32 *val, u32 min, u32 max)
{
	pmoled_prop_u32s(props, name, val, 1, min, max);
}

/* *val becomes an index into @choices, which ends with NULL. */
void pmoled_prop_choice(struct pmoled_props *props, const char *name, u32 *val,
			const char *const *choices);

/* @name-gpios and @name-supply, managed, or NULL. Lines are outputs, inactive at first. */
struct gpio_desc *pmoled_prop_gpio(struct pmoled_props *props, const char *name, bool required);
struct gpio_descs *pmoled_prop_gpios(struct pmoled_props *props, const char *name);
struct regulator *pmoled_prop_supply(struct pmoled_props *props, const char *name);

#endif /* PMOLED_PROPERTY_H */
