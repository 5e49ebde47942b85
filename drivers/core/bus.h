/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How bytes travel.
 *
 * Every controller takes a stream of bytes, each marked as command or data.
 * Chips write that stream here. Neighbouring bytes with the same mark gather
 * into a run, and a transport sends each run in as few transfers as it can.
 *
 * The first error sticks: all that follows is dropped until pmoled_bus_finish()
 * returns it. So a chip's command sequence needs no error paths, and no error
 * can get lost.
 *
 * Only the panel's worker uses a bus, so nothing here locks. All of it sleeps.
 */
#ifndef PMOLED_BUS_H
#define PMOLED_BUS_H

#include <linux/atomic.h>
#include <linux/types.h>

#include "timing.h"

struct device;
struct pmoled_bus;

/* The level of the RS or D/C pin. */
enum pmoled_kind {
	PMOLED_COMMAND,
	PMOLED_DATA,
};

/**
 * enum pmoled_family - the conventions that a controller's pins follow
 * @PMOLED_HD44780:	an RS pin and 4 or 8 data lines, perhaps to two chips.
 *			Ten-bit frames on SPI. No I2C but through an expander.
 * @PMOLED_SOLOMON:	a D/C pin, also on SPI, and 8 data lines. A control
 *			byte on I2C.
 */
enum pmoled_family {
	PMOLED_HD44780,
	PMOLED_SOLOMON,
};

/* What a transport needs to know of the controller. */
struct pmoled_interface {
	enum pmoled_family family;
	struct pmoled_parallel_timing parallel;
	struct pmoled_serial_timing serial;
};

/**
 * struct pmoled_bus_ops - a transport
 * @write:	send the run in &pmoled_bus.run, or queue it until @flush
 * @nibble:	make one command cycle on a 4-bit bus
 * @read:	return one byte; needed for &pmoled_bus.read_back
 * @flush:	send what is queued and leave the bus idle; optional
 */
struct pmoled_bus_ops {
	int (*write)(struct pmoled_bus *bus, enum pmoled_kind kind, size_t len);
	int (*nibble)(struct pmoled_bus *bus, u8 nibble);
	int (*read)(struct pmoled_bus *bus, enum pmoled_kind kind);
	int (*flush)(struct pmoled_bus *bus);
};

/**
 * struct pmoled_bus - one panel's connection
 * @dev:	the device on the bus
 * @ops:	the transport
 * @name:	its name in sysfs
 * @width:	data lines at the controller: 4, 8, or 1 if serial
 * @chips:	controllers behind it, each with its own chip select
 * @read_back:	the user allows reading
 * @run_ns:	what a run costs, besides its bytes
 * @byte_ns:	what a byte costs, besides @gap_ns
 * @gap_ns:	pause after each byte, set by a %PMOLED_HD44780 chip
 * @selected:	mask of the chips that are listening
 * @run:	DMA-safe memory, owned by the transport
 * @run_max:	its size
 * @run_len:	bytes gathered in it
 * @run_kind:	their mark
 * @error:	the first error since pmoled_bus_finish()
 * @bytes:	statistics
 * @transfers:	statistics
 */
struct pmoled_bus {
	struct device *dev;
	const struct pmoled_bus_ops *ops;
	const char *name;
	unsigned int width;
	unsigned int chips;
	bool read_back;
	u32 run_ns;
	u32 byte_ns;
	u32 gap_ns;
	unsigned int selected;

	u8 *run;
	size_t run_max;
	size_t run_len;
	enum pmoled_kind run_kind;
	int error;

	atomic64_t bytes;
	atomic64_t transfers;
};

/* For transports. */
int pmoled_bus_init(struct pmoled_bus *bus, struct device *dev,
		    const struct pmoled_bus_ops *ops, const char *name);

static inline void pmoled_bus_count(struct pmoled_bus *bus, size_t transfers, size_t bytes)
{
	atomic64_add(transfers, &bus->transfers);
	atomic64_add(bytes, &bus->bytes);
}

/* For chips. */
void pmoled_bus_write(struct pmoled_bus *bus, enum pmoled_kind kind,
		      const u8 *buf, size_t len);
void pmoled_bus_nibble(struct pmoled_bus *bus, u8 nibble);
u8 pmoled_bus_read(struct pmoled_bus *bus, enum pmoled_kind kind);
void pmoled_bus_select(struct pmoled_bus *bus, unsigned int chips);
void pmoled_bus_pause(struct pmoled_bus *bus, u32 us);
void pmoled_bus_poll(struct pmoled_bus *bus, u8 busy_mask, u32 timeout_us);

#define pmoled_bus_bytes(bus, kind, ...) \
	pmoled_bus_write(bus, kind, (const u8 []){ __VA_ARGS__ }, \
			 sizeof((const u8 []){ __VA_ARGS__ }))

/* For the core: send what is left, and take the error. */
int __must_check pmoled_bus_finish(struct pmoled_bus *bus);

#endif /* PMOLED_BUS_H */
