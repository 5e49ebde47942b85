// SPDX-License-Identifier: GPL-2.0-only
/* I2C as Solomon's chips speak it: a control byte, then bytes of one kind. */
#include "core/property.h"
#include "i2c-link.h"
#include "transport.h"

#define CONTROL_COMMANDS	0x00
#define CONTROL_DATA		0x40

static int i2c_bus_write(struct pmoled_bus *bus, enum pmoled_kind kind, size_t len)
{
	struct pmoled_i2c_link *link = container_of(bus, struct pmoled_i2c_link, bus);

	link->message[0] = kind == PMOLED_DATA ? CONTROL_DATA : CONTROL_COMMANDS;
	return pmoled_i2c_link_send(link, 1 + len);
}

static const struct pmoled_bus_ops i2c_bus_ops = {
	.write = i2c_bus_write,
};

struct pmoled_bus *pmoled_i2c_create(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct pmoled_i2c_link *link;
	struct pmoled_bus *bus;
	int ret;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return ERR_PTR(-ENOMEM);
	bus = &link->bus;

	ret = pmoled_bus_init(bus, dev, &i2c_bus_ops, "i2c") ?:
	      pmoled_refuse(dev, "has no use: this chip speaks I2C itself",
			    "pmoled,backpack-pins") ?:
	      pmoled_i2c_link_init(link, client, 2);
	if (ret)
		return ERR_PTR(ret);

	/* The clock is the adapter's, and many boards get away with this. */
	if (link->hz > I2C_MAX_FAST_MODE_FREQ)
		dev_warn(dev, "the bus runs at %u Hz, but the chip is rated for 400 kHz\n",
			 link->hz);

	bus->run = link->message + 1;
	bus->run_max = link->max_len - 1;

	/* The address and the control byte, again for each piece of a long run. */
	bus->run_ns = 2 * link->byte_ns;
	bus->byte_ns = link->byte_ns + bus->run_ns / bus->run_max;
	return bus;
}
