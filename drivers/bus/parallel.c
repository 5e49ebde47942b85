// SPDX-License-Identifier: GPL-2.0-only
/*
 * 6800 and 8080 buses on GPIOs, 4 or 8 bits wide.
 *
 * The 6800 bus has one strobe, E, and a direction line. The 8080 bus has a
 * strobe for each direction. Either way the chip takes the data as the strobe
 * ends, and GPIOs may change one at a time, so a strobe always moves alone.
 *
 * A board's GPIO calls often outlast the chip's limits. So each wait counts
 * from the edge that it follows, and most find that their time has passed.
 */
#include <linux/device.h>
#include <linux/of.h>
#include <linux/sched.h>

#include "core/gpio.h"
#include "transport.h"

/* What the GPIO calls of one cycle cost, roughly; only the planner cares. */
#define CYCLE_OVERHEAD_NS	1000
#define UNKNOWN			(-1)

struct parallel_bus {
	struct pmoled_bus bus;
	const struct pmoled_parallel_timing *t;
	struct gpio_descs *data;	/* lowest bit first */
	struct gpio_descs *cs;		/* may be NULL, like @rw and @read_strobe */
	struct gpio_desc *kind;		/* RS or D/C */
	struct gpio_desc *rw;		/* R/W on a 6800 bus */
	struct gpio_desc *write_strobe;	/* E or /WR */
	struct gpio_desc *read_strobe;	/* E or /RD */
	bool posted;			/* writes to the lines can land late */
	bool reading;			/* the data lines may be inputs */
	int value;			/* on the data lines, or UNKNOWN */
	int address;			/* the level of @kind while selected, else UNKNOWN */
	ktime_t started;		/* no earlier than the start of the last strobe */
	ktime_t ended;			/* no earlier than its end */
	u32 busy_ns;			/* what the chip needs from then on */
};

static struct parallel_bus *to_parallel(struct pmoled_bus *bus)
{
	return container_of(bus, struct parallel_bus, bus);
}

/* After an error, lines only go inactive. */
static void parallel_set_lines(struct parallel_bus *par, unsigned int count,
			       struct gpio_desc **lines, unsigned long levels)
{
	if (!par->bus.error || !levels)
		pmoled_bus_result(&par->bus, pmoled_gpios_set(count, lines, levels, par->posted));
}

static void parallel_set(struct parallel_bus *par, struct gpio_desc *line, bool value)
{
	if (line)
		parallel_set_lines(par, 1, &line, value);
}

/* Turn the bus around, such that the two sides never drive it together. */
static void parallel_turn(struct parallel_bus *par, bool reading)
{
	struct pmoled_bus *bus = &par->bus;
	unsigned int i;

	if (!reading && !par->reading)
		return;

	par->value = UNKNOWN;
	pmoled_wait_since(par->ended, par->t->release);
	if (!reading)
		parallel_set(par, par->rw, false);
	for (i = 0; i < par->data->ndescs && !bus->error; i++)
		bus->error = reading ? gpiod_direction_input(par->data->desc[i]) :
				       gpiod_direction_output(par->data->desc[i], 0);
	if (reading)
		parallel_set(par, par->rw, true);
	par->reading = reading || bus->error;
}

static void parallel_address(struct parallel_bus *par, enum pmoled_kind kind, bool reading)
{
	if (par->address == kind && par->reading == reading)
		return;

	pmoled_wait_since(par->ended, par->t->hold);
	parallel_turn(par, reading);
	parallel_set(par, par->kind, kind == PMOLED_DATA);
	if (par->cs && par->address == UNKNOWN)
		parallel_set_lines(par, par->cs->ndescs, par->cs->desc, par->bus.selected);
	par->address = kind;
	pmoled_wait_since(ktime_get(), par->t->address_setup);
}

/* One bus cycle. Returns what the data lines held, if it is a read. */
static u8 parallel_cycle(struct parallel_bus *par)
{
	struct gpio_desc *strobe = par->reading ? par->read_strobe : par->write_strobe;
	const struct pmoled_parallel_timing *t = par->t;
	unsigned long value = 0;

	pmoled_wait_since(par->ended, max_t(u32, par->busy_ns, t->rest));
	pmoled_wait_since(par->started, t->cycle);
	parallel_set(par, strobe, true);
	par->started = ktime_get();

	pmoled_wait_since(par->started, par->reading ? max(t->read_pulse, t->access) :
						       max(t->write_pulse, t->data_setup));
	if (par->reading && !par->bus.error)
		par->bus.error = gpiod_get_array_value_cansleep(par->data->ndescs, par->data->desc,
								par->data->info, &value);
	parallel_set(par, strobe, false);
	par->ended = ktime_get();
	par->busy_ns = 0;
	return value;
}

/* Only the lines that change: a Raspberry Pi sets them one by one. */
static void parallel_put(struct parallel_bus *par, u8 value)
{
	unsigned long bit, levels = 0, changed = par->value == UNKNOWN ? ~0 : par->value ^ value;
	struct gpio_desc *lines[8];
	unsigned int count = 0;

	for_each_set_bit(bit, &changed, par->bus.width) {
		levels |= (value >> bit & 1) << count;
		lines[count++] = par->data->desc[bit];
	}
	if (count && !par->bus.error) {
		par->value = value;
		pmoled_wait_since(par->ended, par->t->hold);
		parallel_set_lines(par, count, lines, levels);
	}
	parallel_cycle(par);
}

static void parallel_write(struct pmoled_bus *bus, enum pmoled_kind kind, size_t len)
{
	struct parallel_bus *par = to_parallel(bus);
	size_t i;

	parallel_address(par, kind, false);
	for (i = 0; i < len && !bus->error; i++) {
		if (bus->width == 4)
			parallel_put(par, bus->run[i] >> 4);
		parallel_put(par, bus->run[i]);
		par->busy_ns = bus->gap_ns;
		cond_resched();
	}
	pmoled_bus_count(bus, i * 8 / bus->width, i);
}

static void parallel_nibble(struct pmoled_bus *bus, u8 nibble)
{
	struct parallel_bus *par = to_parallel(bus);

	parallel_address(par, PMOLED_COMMAND, false);
	parallel_put(par, nibble);
	par->busy_ns = bus->gap_ns;
	pmoled_bus_count(bus, 1, 0);
}

static void parallel_read(struct pmoled_bus *bus, enum pmoled_kind kind, u8 *buf, size_t len)
{
	struct parallel_bus *par = to_parallel(bus);

	parallel_address(par, kind, true);
	for (; len-- && !bus->error; buf++) {
		*buf = parallel_cycle(par);
		if (bus->width == 4)
			*buf = *buf << 4 | parallel_cycle(par);
		pmoled_bus_count(bus, 8 / bus->width, 1);
	}
}

/* A chip that is not selected ignores noise on the strobe. */
static void parallel_flush(struct pmoled_bus *bus)
{
	struct parallel_bus *par = to_parallel(bus);

	if (par->address != UNKNOWN) {
		pmoled_wait_since(par->ended, par->t->hold);
		if (par->cs)
			parallel_set_lines(par, par->cs->ndescs, par->cs->desc, 0);
		par->ended = ktime_get();
	}
	par->address = UNKNOWN;
	par->value = UNKNOWN;
	parallel_turn(par, false);
}

static const struct pmoled_bus_ops parallel_ops = {
	.write = parallel_write,
	.nibble = parallel_nibble,
	.read = parallel_read,
	.flush = parallel_flush,
};

/* Is the controller of the first line in @property behind PCI, as on a Raspberry Pi 5? */
static bool posts_writes(struct device *dev, const char *property)
{
	struct device_node *np = of_parse_phandle(dev_of_node(dev), property, 0);

	while (np && !of_node_is_type(np, "pci"))
		np = of_get_next_parent(np);
	of_node_put(np);
	return np;
}

/* The line that allows reading is taken first, so that it is never active. */
static void parallel_get_strobes(struct parallel_bus *par, struct pmoled_props *props, bool is_8080)
{
	bool is_6800 = pmoled_prop_bool(props, "enable-gpios");

	if (!is_6800 && !is_8080)
		pmoled_refuse(props, "enable-gpios (6800 bus) or wr-gpios (8080 bus) is missing\n");
	if (is_8080 ? is_6800 || pmoled_prop_bool(props, "rw-gpios") :
		      pmoled_prop_bool(props, "rd-gpios"))
		pmoled_refuse(props, "give enable-gpios and rw-gpios, or wr-gpios and rd-gpios\n");

	if (is_8080) {
		par->read_strobe = pmoled_prop_gpio(props, "rd", false);
		par->write_strobe = pmoled_prop_gpio(props, "wr", true);
	} else {
		par->rw = pmoled_prop_gpio(props, "rw", false);
		par->write_strobe = pmoled_prop_gpio(props, "enable", true);
		par->read_strobe = par->rw ? par->write_strobe : NULL;
	}
	if (par->bus.read_back && !par->read_strobe)
		pmoled_refuse(props, "pmoled,read-back needs %s-gpios\n", is_8080 ? "rd" : "rw");

	par->posted = posts_writes(props->dev, is_8080 ? "wr-gpios" : "enable-gpios") ||
		      posts_writes(props->dev, "data-gpios");
}

struct pmoled_bus *pmoled_parallel_create(struct pmoled_props *props,
					  const struct pmoled_interface *iface)
{
	static const char *const names[2][2] = {
		{ "6800-4bit", "6800-8bit" },
		{ "8080-4bit", "8080-8bit" },
	};
	struct parallel_bus *par = pmoled_bus_alloc(props, sizeof(*par), &parallel_ops, NULL, 256);
	bool is_8080 = pmoled_prop_bool(props, "wr-gpios");
	struct pmoled_bus *bus;

	if (!par)
		return NULL;
	bus = &par->bus;
	parallel_get_strobes(par, props, is_8080);

	par->cs = pmoled_prop_gpios(props, "cs");
	if (par->cs)
		bus->chips = par->cs->ndescs;
	if (bus->chips > (iface->twins ? 2 : 1))
		pmoled_refuse(props, "cs-gpios has too many lines: %u\n", bus->chips);

	par->kind = pmoled_prop_gpio(props, iface->kind_pin, true);
	par->data = pmoled_prop_gpios(props, "data");
	bus->width = par->data ? par->data->ndescs : 0;
	if (bus->width != 8 && !(iface->four_bit && bus->width == 4))
		pmoled_refuse(props, "data-gpios has %u lines, but must have %s\n",
			      bus->width, iface->four_bit ? "4 or 8" : "8");
	if (props->error)
		return NULL;

	par->t = &iface->parallel;
	par->value = UNKNOWN;
	par->address = UNKNOWN;
	bus->name = names[is_8080][bus->width == 8];
	bus->run_ns = CYCLE_OVERHEAD_NS / 2;
	bus->byte_ns = (par->t->cycle + CYCLE_OVERHEAD_NS) * 8 / bus->width;
	return bus;
}
