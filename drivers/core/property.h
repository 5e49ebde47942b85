/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Firmware properties, checked. Each function fails with one line in the log
 * that names the property, and leaves *val alone if the property is absent.
 */
#ifndef PMOLED_PROPERTY_H
#define PMOLED_PROPERTY_H

#include <linux/types.h>

struct device;

int pmoled_read_u32s(struct device *dev, const char *name, u32 *val,
		     size_t count, u32 min, u32 max);

static inline int pmoled_read_u32(struct device *dev, const char *name,
				  u32 *val, u32 min, u32 max)
{
	return pmoled_read_u32s(dev, name, val, 1, min, max);
}

/* *val becomes an index into @choices, which ends with NULL. */
int pmoled_read_choice(struct device *dev, const char *name, u32 *val,
		       const char *const *choices);

/* Fail with "<name> <why>" if one of @names, which ends with NULL, is present. */
int pmoled_refuse_any(struct device *dev, const char *const *names, const char *why);

#define pmoled_refuse(dev, why, ...) \
	pmoled_refuse_any(dev, (const char *const []){ __VA_ARGS__, NULL }, why)

/* Properties that only some panels have, and the others refuse. */
#define PMOLED_TUNING_PROPERTIES \
	"pmoled,column-offset", "pmoled,row-offset", "pmoled,oscillator", \
	"pmoled,clock-divider", "pmoled,precharge-periods", "pmoled,vcomh"
#define PMOLED_SSD1309_PROPERTIES "pmoled,com-sequential", "pmoled,com-swap"
#define PMOLED_GRAY_PROPERTIES "pmoled,gray-levels", "pmoled,two-byte-gray"
#define PMOLED_COLOR_PROPERTIES \
	"pmoled,second-precharge", "pmoled,precharge-voltage", "pmoled,bgr", "pmoled,color-depth"

#endif /* PMOLED_PROPERTY_H */
