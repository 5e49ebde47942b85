// SPDX-License-Identifier: GPL-2.0-only
/*
 * A 4-bit 6800 bus behind a PCF8574.
 *
 * The expander sets its pins after every byte of an I2C write, so one message
 * can carry a whole waveform. Even a single I2C byte is longer than any set-up,
 * pulse or hold time, which leaves only the order of the edges to get right.
 */
#include "i2c-link.h"

enum { PIN_RS, PIN_RW, PIN_E, PIN_D4, NUM_PINS = PIN_D4 + 4 };

/* A PCF8574 and what is wired to it. */
struct backpack {
	struct pmoled_i2c_link link;
	u8 pin[NUM_PINS];	/* the port bit of each signal */
	u8 port;		/* the pins, once all that is queued has been sent */
	bool known;		/* false at first and after an error: @port cannot be trusted */
	size_t queued;		/* bytes waiting in the link's message */
};

static struct backpack *to_backpack(struct pmoled_bus *bus)
{
	return container_of(bus, struct backpack, link.bus);
}

static void backpack_flush(struct pmoled_bus *bus)
{
	struct backpack *bp = to_backpack(bus);

	if (bp->queued)
		pmoled_i2c_link_send(&bp->link, bp->queued);
	bp->queued = 0;
	if (bus->error)
		bp->known = false;
}

static void backpack_queue(struct backpack *bp, u8 port)
{
	if (bp->link.bus.error)
		return;

	bp->port = port;
	bp->link.message[bp->queued++] = port;
	if (bp->queued == bp->link.max_len)
		backpack_flush(&bp->link.bus);
}

/* The port with E low. The spare pin stays high, as it is from power-on. */
static u8 backpack_port(struct backpack *bp, enum pmoled_kind kind, bool read, u8 nibble)
{
	u8 low = bp->pin[PIN_E];
	int i;

	if (kind != PMOLED_DATA)
		low |= bp->pin[PIN_RS];
	if (!read)
		low |= bp->pin[PIN_RW];
	for (i = 0; i < 4; i++)
		if (!(nibble & BIT(i)))
			low |= bp->pin[PIN_D4 + i];
	return ~low;
}

/* RS and R/W must be steady before E rises; the data, only before it falls. */
static void backpack_raise(struct backpack *bp, u8 port)
{
	if (!bp->known) {
		/* All pins are high from power-on. End that cycle, and change no more. */
		backpack_queue(bp, backpack_port(bp, PMOLED_DATA, false, 0xf));
		bp->known = true;
	}
	if ((port ^ bp->port) & (bp->pin[PIN_RS] | bp->pin[PIN_RW]))
		backpack_queue(bp, port);
	backpack_queue(bp, port | bp->pin[PIN_E]);
}

static void backpack_put(struct backpack *bp, enum pmoled_kind kind, u8 nibble)
{
	u8 port = backpack_port(bp, kind, false, nibble);

	backpack_raise(bp, port);
	backpack_queue(bp, port);
}

/* Two bytes pass before E can fall again. Idle bytes make up the rest. */
static void backpack_gap(struct backpack *bp)
{
	u32 ns;

	for (ns = 2 * bp->link.byte_ns; ns < bp->link.bus.gap_ns; ns += bp->link.byte_ns)
		backpack_queue(bp, bp->port);
}

static void backpack_write(struct pmoled_bus *bus, enum pmoled_kind kind, size_t len)
{
	struct backpack *bp = to_backpack(bus);
	size_t i;

	for (i = 0; i < len; i++) {
		backpack_put(bp, kind, bus->run[i] >> 4);
		backpack_put(bp, kind, bus->run[i] & 0xf);
		backpack_gap(bp);
	}
}

static void backpack_nibble(struct pmoled_bus *bus, u8 nibble)
{
	struct backpack *bp = to_backpack(bus);

	backpack_put(bp, PMOLED_COMMAND, nibble);
	backpack_gap(bp);
}

static u8 backpack_get(struct backpack *bp, enum pmoled_kind kind)
{
	/* A pin that was written high is an input with a weak pull-up. */
	u8 port = backpack_port(bp, kind, true, 0xf), nibble = 0;
	struct pmoled_bus *bus = &bp->link.bus;
	int i, pins;

	backpack_raise(bp, port);
	backpack_flush(bus);
	if (bus->error)
		return 0;

	pins = i2c_smbus_read_byte(bp->link.client);
	pmoled_bus_transferred(bus, pins, 2);
	backpack_queue(bp, port);

	for (i = 0; i < 4; i++)
		if (pins & bp->pin[PIN_D4 + i])
			nibble |= BIT(i);
	return nibble;
}

static void backpack_read(struct pmoled_bus *bus, enum pmoled_kind kind, u8 *buf, size_t len)
{
	struct backpack *bp = to_backpack(bus);

	for (; len--; buf++) {
		*buf = backpack_get(bp, kind) << 4;
		*buf |= backpack_get(bp, kind);
	}
}

static const struct pmoled_bus_ops backpack_ops = {
	.write = backpack_write,
	.nibble = backpack_nibble,
	.read = backpack_read,
	.flush = backpack_flush,
};

static void backpack_map_pins(struct backpack *bp, struct pmoled_props *props)
{
	u32 map[NUM_PINS] = { 0, 1, 2, 4, 5, 6, 7 };
	u8 used = 0;
	int i;

	pmoled_prop_u32s(props, "pmoled,backpack-pins", map, NUM_PINS, 0, 7);
	for (i = 0; i < NUM_PINS; i++) {
		bp->pin[i] = BIT(map[i]);
		if (used & bp->pin[i])
			pmoled_refuse(props, "pmoled,backpack-pins names P%u twice\n", map[i]);
		used |= bp->pin[i];
	}
}

struct pmoled_bus *pmoled_backpack_create(struct pmoled_props *props,
					  const struct pmoled_interface *iface)
{
	struct backpack *bp = pmoled_bus_alloc(props, sizeof(*bp), &backpack_ops, "pcf8574", 64);
	struct pmoled_bus *bus;

	if (!bp)
		return NULL;
	bus = &bp->link.bus;

	pmoled_i2c_link_init(&bp->link, props, 1);
	backpack_map_pins(bp, props);
	if (bus->read_back &&
	    !i2c_check_functionality(bp->link.client->adapter, I2C_FUNC_SMBUS_READ_BYTE))
		pmoled_props_fail(props, -EOPNOTSUPP,
				  "pmoled,read-back: this adapter cannot read\n");

	bus->width = 4;
	bus->run_ns = bp->link.byte_ns;
	bus->byte_ns = 4 * bp->link.byte_ns;
	return bus;
}
