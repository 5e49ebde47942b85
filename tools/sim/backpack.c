// SPDX-License-Identifier: GPL-2.0-only
/* A PCF8574 in front of a 4-bit 6800 interface. All its outputs move together, at the ACK. */
#include "sim.h"

static const u8 sim_backpack_pins[] = {
	SIM_DC, SIM_RW, SIM_E, SIM_D0 + 4, SIM_D0 + 5, SIM_D0 + 6, SIM_D0 + 7
};

#define SIM_BACKPACK	(PIN(DC) | PIN(RW) | PIN(E) | 0xf0)

int sim_backpack_probe(struct sim_model *m, struct device_node *np)
{
	static const u32 common[] = { 0, 1, 2, 4, 5, 6, 7 };
	u32 i, used = 0;

	memcpy(m->expander.pins, common, sizeof(common));
	of_property_read_u32_array(np, "backpack-pins", m->expander.pins, ARRAY_SIZE(common));
	for (i = 0; i < ARRAY_SIZE(common); i++)
		used |= m->expander.pins[i] < 8 ? BIT(m->expander.pins[i]) : 0;
	m->backpack = true;
	m->wired |= SIM_BACKPACK;
	return hweight32(used) == ARRAY_SIZE(common) ? 0 : -EINVAL;
}

void sim_backpack_power_on(struct sim_model *m)
{
	m->expander.port = 0xff;
	m->level |= SIM_BACKPACK | PIN(LIGHT);
	m->driven |= SIM_BACKPACK;
	sim_parallel_idle(m);
	m->parallel.inherited = true;
}

static void sim_backpack_write(struct sim_model *m, u8 byte)
{
	u32 i, level = 0, spare = byte;

	m->expander.port = byte;
	for (i = 0; i < ARRAY_SIZE(sim_backpack_pins); i++) {
		if (byte & BIT(m->expander.pins[i]))
			level |= BIT(sim_backpack_pins[i]);
		spare &= ~BIT(m->expander.pins[i]);
	}
	sim_pins(m, SIM_BACKPACK | PIN(LIGHT), level | (spare ? PIN(LIGHT) : 0), ~0);
}

static u8 sim_backpack_read(struct sim_model *m)
{
	u8 i, data, port = m->expander.port;

	if (sim_parallel_sample(m, &data))
		for (i = 0; i < ARRAY_SIZE(sim_backpack_pins); i++)
			if (BIT(sim_backpack_pins[i]) & SIM_DATA & ~data)
				port &= ~BIT(m->expander.pins[i]);
	return port;
}

const struct sim_i2c_ops sim_backpack_ops = {
	.write = sim_backpack_write,
	.read = sim_backpack_read,
};
