// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bitmap.h>
#include <linux/bug.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "property.h"
#include "stream.h"

#define POLL_INTERVAL_US	20

void *pmoled_bus_alloc(struct pmoled_props *props, size_t size, const struct pmoled_bus_ops *ops,
		       const char *name, size_t run_max)
{
	struct pmoled_bus *bus = pmoled_props_alloc(props, size);

	if (!bus)
		return NULL;

	bus->ops = ops;
	bus->name = name;
	bus->width = 1;
	bus->chips = 1;
	bus->selected = 1;
	bus->run = pmoled_props_alloc(props, run_max);
	bus->run_max = run_max;
	bus->read_back = pmoled_prop_bool(props, "pmoled,read-back");
	if (bus->read_back && !ops->read)
		pmoled_refuse(props,
			      "pmoled,read-back is set, but this chip cannot be read over %s\n",
			      name);
	return bus;
}

static void end_run(struct pmoled_bus *bus)
{
	if (bus->run_len && !bus->error)
		bus->ops->write(bus, bus->run_kind, bus->run_len);
	bus->run_len = 0;
}

/* Also after an error, so that no line is left active. */
static void flush(struct pmoled_bus *bus)
{
	end_run(bus);
	if (bus->ops->flush)
		bus->ops->flush(bus);
}

void pmoled_bus_write(struct pmoled_bus *bus, enum pmoled_kind kind,
		      const u8 *buf, size_t len)
{
	if (kind != bus->run_kind)
		end_run(bus);
	bus->run_kind = kind;

	while (len && !bus->error) {
		size_t n = min(len, bus->run_max - bus->run_len);

		memcpy(bus->run + bus->run_len, buf, n);
		bus->run_len += n;
		buf += n;
		len -= n;
		if (bus->run_len == bus->run_max)
			end_run(bus);
	}
}
EXPORT_SYMBOL_GPL(pmoled_bus_write);

void pmoled_bus_nibble(struct pmoled_bus *bus, u8 nibble)
{
	end_run(bus);
	if (!bus->error)
		bus->ops->nibble(bus, nibble);
}
EXPORT_SYMBOL_GPL(pmoled_bus_nibble);

/* Gives zeros after an error. Needs read_back, and one chip selected. */
void pmoled_bus_read_run(struct pmoled_bus *bus, enum pmoled_kind kind, u8 *buf, size_t len)
{
	end_run(bus);

	/* A 5 V module that drives its data lines destroys 3.3 V GPIOs. */
	if (WARN_ON_ONCE(!bus->read_back))
		bus->error = -EPERM;
	if (!bus->error)
		bus->ops->read(bus, kind, buf, len);
	if (bus->error)
		memset(buf, 0, len);
}
EXPORT_SYMBOL_GPL(pmoled_bus_read_run);

void pmoled_bus_select(struct pmoled_bus *bus, unsigned int chips)
{
	if (chips == bus->selected)
		return;

	flush(bus);
	bus->selected = chips;
}
EXPORT_SYMBOL_GPL(pmoled_bus_select);

/* Give the chip time to execute what was written so far. */
void pmoled_bus_pause(struct pmoled_bus *bus, u32 us)
{
	flush(bus);
	if (!bus->error)
		pmoled_wait_us(us);
}
EXPORT_SYMBOL_GPL(pmoled_bus_pause);

static void poll_one(struct pmoled_bus *bus, u8 busy_mask, u32 timeout_us)
{
	ktime_t deadline = ktime_add_us(ktime_get(), timeout_us);

	for (;;) {
		/* Look at the clock first: being preempted is no time-out. */
		bool late = ktime_after(ktime_get(), deadline);

		if (!(pmoled_bus_read(bus, PMOLED_COMMAND) & busy_mask))
			return;
		if (late) {
			bus->error = -ETIMEDOUT;
			return;
		}
		pmoled_wait_us(POLL_INTERVAL_US);
	}
}

/* Wait until no selected chip has @busy_mask set in its status. */
void pmoled_bus_poll(struct pmoled_bus *bus, u8 busy_mask, u32 timeout_us)
{
	unsigned long selected = bus->selected;
	unsigned int chip;

	end_run(bus);

	/* One at a time, or their outputs would fight. */
	for_each_set_bit(chip, &selected, bus->chips) {
		pmoled_bus_select(bus, BIT(chip));
		poll_one(bus, busy_mask, timeout_us);
	}
	pmoled_bus_select(bus, selected);
}
EXPORT_SYMBOL_GPL(pmoled_bus_poll);

int pmoled_bus_finish(struct pmoled_bus *bus)
{
	int ret;

	flush(bus);
	ret = bus->error;
	bus->error = 0;
	return ret;
}
