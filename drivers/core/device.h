/* SPDX-License-Identifier: GPL-2.0-only */
/* For whoever assembles a panel. */
#ifndef PMOLED_DEVICE_H
#define PMOLED_DEVICE_H

#include "chip.h"

struct pmoled_panel *devm_pmoled_create(struct pmoled_props *props,
					const struct pmoled_model *model, struct pmoled_bus *bus);
int devm_pmoled_start(struct pmoled_panel *panel, const struct attribute_group **groups);

#endif /* PMOLED_DEVICE_H */
