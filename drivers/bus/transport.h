/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PMOLED_TRANSPORT_H
#define PMOLED_TRANSPORT_H

#include "core/property.h"
#include "core/stream.h"

/*
 * Check the wiring of props->dev and make a managed bus for it, sending nothing.
 * An error is left in @props.
 */
typedef struct pmoled_bus *(pmoled_transport_t)(struct pmoled_props *props,
						const struct pmoled_interface *iface);

pmoled_transport_t pmoled_spi_create, pmoled_spi_frames_create;
pmoled_transport_t pmoled_i2c_create, pmoled_backpack_create;
pmoled_transport_t pmoled_parallel_create;

/* For both SPI transports. Returns the time of one clock, in nanoseconds. */
u32 pmoled_spi_setup(struct pmoled_props *props, const struct pmoled_serial_timing *t);

#endif /* PMOLED_TRANSPORT_H */
