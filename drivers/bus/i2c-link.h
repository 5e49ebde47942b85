/* SPDX-License-Identifier: GPL-2.0-only */
/* Raw I2C messages, on whatever the adapter offers. */
#ifndef PMOLED_I2C_LINK_H
#define PMOLED_I2C_LINK_H

#include <linux/i2c.h>

#include "transport.h"

/* The base of both I2C transports. */
struct pmoled_i2c_link {
	struct pmoled_bus bus;
	struct i2c_client *client;
	u8 *message;	/* DMA-safe memory for one message */
	size_t max_len;	/* the longest message, without its address byte */
	u32 hz;
	u32 byte_ns;	/* the time of one byte and its acknowledge */
};

void pmoled_i2c_link_init(struct pmoled_i2c_link *link, struct pmoled_props *props,
			  size_t min_len);
void pmoled_i2c_link_send(struct pmoled_i2c_link *link, size_t len);

#endif /* PMOLED_I2C_LINK_H */
