/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's sysfs files of one value. Their expressions can use the usual dev and buf. */
#ifndef PMOLED_ATTRIBUTE_H
#define PMOLED_ATTRIBUTE_H

#include <linux/string.h>
#include <linux/sysfs.h>

#include "panel.h"

#define PMOLED_ATTR_RO(name, ...)								\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{												\
	return sysfs_emit(buf, __VA_ARGS__);							\
}												\
static DEVICE_ATTR_RO(name)

/* @set gets what @parse made of the text, unless that is an error. */
#define PMOLED_ATTR_RW(name, format, value, set, parse)						\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{												\
	return sysfs_emit(buf, format, value);							\
}												\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,			\
			    const char *buf, size_t count)					\
{												\
	int ret = (parse);									\
												\
	if (ret >= 0)										\
		ret = set(dev, ret);								\
	return ret ? ret : (ssize_t)count;							\
}												\
static DEVICE_ATTR_RW(name)

static inline int pmoled_parse_number(const char *buf, u32 min, u32 max)
{
	u32 value;

	return kstrtou32(buf, 10, &value) || value < min || value > max ? -EINVAL : value;
}

#endif /* PMOLED_ATTRIBUTE_H */
