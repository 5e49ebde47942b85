// SPDX-License-Identifier: GPL-2.0-only
/* The Winstar module's GT911: one touch point, on a 256x128 grid. */
#include "sim.h"

#define GT_FIRST	0x8040
#define GT_CONFIG	0x8047
#define GT_ID		0x8140
#define GT_STATUS	0x814e
#define GT_END		0x8180
#define GT_READY	0x80

struct gt911 {
	u8 memory[GT_END - GT_FIRST];
	u16 address;
	unsigned int written;	/* bytes of this message so far */
};

static u8 *gt_at(struct gt911 *gt, u16 address)
{
	return address >= GT_FIRST && address < GT_END ? &gt->memory[address - GT_FIRST] : NULL;
}

static int gt_probe(struct sim_model *m, struct device_node *np)
{
	return 0;
}

static void gt_reset(struct sim_model *m)
{
	/* Version, width, height, one contact, interrupt on the falling edge. */
	static const u8 config[] = { 'A', 0x00, 0x01, 0x80, 0x00, 1, 1 };
	static const u8 id[] = { '9', '1', '1', 0, 0x60, 0x10, 0x00, 0x01, 0x80, 0x00 };
	struct gt911 *gt = m->state;

	memset(gt, 0, sizeof(*gt));
	memcpy(&gt->memory[GT_CONFIG - GT_FIRST], config, sizeof(config));
	memcpy(&gt->memory[GT_ID - GT_FIRST], id, sizeof(id));
}

/* The level of INT as reset ends chooses the address. */
static void gt_supplies(struct sim_model *m, u32 changed)
{
	if (changed & m->level & PIN(RESET))
		m->host->address = m->level & PIN(INT) ? 0x14 : 0x5d;
}

static void gt_start(struct sim_model *m)
{
	struct gt911 *gt = m->state;

	sim_awake(m);
	gt->written = 0;
}

static void gt_write(struct sim_model *m, u8 byte)
{
	struct gt911 *gt = m->state;
	u8 *at;

	if (gt->written++ < 2) {
		gt->address = gt->address << 8 | byte;
		return;
	}
	at = gt_at(gt, gt->address++);
	if (at)
		*at = byte;
}

static u8 gt_read(struct sim_model *m)
{
	struct gt911 *gt = m->state;
	u8 *at = gt_at(gt, gt->address++);

	return at ? *at : 0;
}

int sim_gt911_touch(struct sim_model *m, bool down, u32 x, u32 y)
{
	const u8 report[] = { GT_READY | down, 0, x, x >> 8, y, y >> 8, 8, 0 };
	struct sim_tap *tap = sim_pin_tap(m, SIM_INT);
	struct gt911 *gt = m->state;

	if (m->chip != &sim_gt911 || !tap || !tap->port->interrupt)
		return -ENODEV;
	if (x >= 256 || y >= 128)
		return -ERANGE;
	spin_lock_irq(&sim_lock);
	memcpy(&gt->memory[GT_STATUS - GT_FIRST], report, sizeof(report));
	spin_unlock_irq(&sim_lock);
	tap->port->interrupt(tap->port, tap->line[SIM_INT]);
	return 0;
}

static const struct sim_i2c_ops gt_i2c = {
	.start = gt_start,
	.write = gt_write,
	.read = gt_read,
};

const struct sim_chip sim_gt911 = {
	.name = "gt911",
	.state_size = sizeof(struct gt911),
	.reset_pulse_ns = 100 * NSEC_PER_USEC,
	.i2c = &gt_i2c,
	.probe = gt_probe,
	.reset = gt_reset,
	.supplies = gt_supplies,
};
