// SPDX-License-Identifier: GPL-2.0-only
/*
 * 6800 and 8080 buses on GPIOs, 4 or 8 bits wide.
 *
 * The 6800 bus has one strobe, E, and a direction line. The 8080 bus has a
 * strobe for each direction. Either way the chip takes the data as the strobe
 * ends, and GPIOs may change one at a time, so a strobe always moves alone.
 */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "core/property.h"
#include "transport.h"

/* What the GPIO calls of one cycle cost, roughly; only the planner cares. */
#define CYCLE_OVERHEAD_NS	1000

struct parallel_bus {
	struct pmoled_bus bus;
	struct gpio_descs *data;
	struct gpio_descs *cs;
	struct gpio_desc *kind;
	struct gpio_desc *rw;
	struct gpio_desc *write_strobe;
	struct gpio_desc *read_strobe;
	struct pmoled_strobe write_timing;
	struct pmoled_strobe read_timing;
	bool active;
	bool reading;
	u8 run[256];
};

static struct parallel_bus *to_parallel(struct pmoled_bus *bus)
{
	return container_of(bus, struct parallel_bus, bus);
}

/* Turn the bus around, such that the two sides never drive it together. */
static int parallel_turn(struct parallel_bus *par, bool reading)
{
	unsigned int i;
	int ret = 0;

	if (!reading && !par->reading)
		return 0;

	if (reading)
		par->reading = true;
	else
		ret = pmoled_gpio_set(par->rw, false);

	for (i = 0; i < par->data->ndescs && !ret; i++)
		ret = reading ? gpiod_direction_input(par->data->desc[i]) :
				gpiod_direction_output(par->data->desc[i], 0);
	if (ret)
		return ret;

	par->reading = reading;
	return reading ? pmoled_gpio_set(par->rw, true) : 0;
}

static int parallel_address(struct parallel_bus *par, enum pmoled_kind kind, bool reading)
{
	int ret;

	ret = parallel_turn(par, reading) ?: pmoled_gpio_set(par->kind, kind == PMOLED_DATA);
	if (ret || par->active)
		return ret;

	par->active = true;
	return pmoled_gpio_set_array(par->cs, par->bus.selected);
}

/* One bus cycle. If @value is not NULL, the data lines are sampled into it. */
static int parallel_cycle(struct parallel_bus *par, unsigned long *value)
{
	const struct pmoled_strobe *t = value ? &par->read_timing : &par->write_timing;
	struct gpio_desc *strobe = value ? par->read_strobe : par->write_strobe;
	int ret, end;

	pmoled_wait_ns(t->before);
	ret = pmoled_gpio_set(strobe, true);
	pmoled_wait_ns(t->during);
	if (value && !ret)
		ret = gpiod_get_array_value_cansleep(par->data->ndescs, par->data->desc,
						     par->data->info, value);
	end = pmoled_gpio_set(strobe, false);
	pmoled_wait_ns(t->after);

	return ret ?: end;
}

static int parallel_put(struct parallel_bus *par, u8 value)
{
	return pmoled_gpio_set_array(par->data, value) ?: parallel_cycle(par, NULL);
}

static int parallel_write(struct pmoled_bus *bus, enum pmoled_kind kind, size_t len)
{
	struct parallel_bus *par = to_parallel(bus);
	size_t i;
	int ret;

	ret = parallel_address(par, kind, false);
	for (i = 0; i < len && !ret; i++) {
		if (bus->width == 4)
			ret = parallel_put(par, bus->run[i] >> 4) ?:
			      parallel_put(par, bus->run[i] & 0xf);
		else
			ret = parallel_put(par, bus->run[i]);
		pmoled_wait_ns(bus->gap_ns);
	}
	pmoled_bus_count(bus, i * 8 / bus->width, i);

	cond_resched();
	return ret;
}

static int parallel_nibble(struct pmoled_bus *bus, u8 nibble)
{
	struct parallel_bus *par = to_parallel(bus);
	int ret;

	ret = parallel_address(par, PMOLED_COMMAND, false) ?: parallel_put(par, nibble);
	pmoled_wait_ns(bus->gap_ns);
	pmoled_bus_count(bus, 1, 0);
	return ret;
}

static int parallel_read(struct pmoled_bus *bus, enum pmoled_kind kind)
{
	struct parallel_bus *par = to_parallel(bus);
	unsigned long high = 0, low = 0;
	int ret;

	ret = parallel_address(par, kind, true);
	if (!ret && bus->width == 4)
		ret = parallel_cycle(par, &high);
	if (!ret)
		ret = parallel_cycle(par, &low);
	pmoled_bus_count(bus, 8 / bus->width, 1);

	return ret ?: high << 4 | low;
}

/* A chip that is not selected ignores noise on the strobe. */
static int parallel_flush(struct pmoled_bus *bus)
{
	struct parallel_bus *par = to_parallel(bus);
	int ret = 0;

	if (par->active) {
		par->active = false;
		ret = pmoled_gpio_set_array(par->cs, 0);
		pmoled_wait_ns(par->write_timing.after);
	}
	return parallel_turn(par, false) ?: ret;
}

static const struct pmoled_bus_ops parallel_ops = {
	.write = parallel_write,
	.nibble = parallel_nibble,
	.read = parallel_read,
	.flush = parallel_flush,
};

/* The line that allows reading is taken first, so that it is never active. */
static int parallel_get_strobes(struct parallel_bus *par, bool is_8080)
{
	struct device *dev = par->bus.dev;
	int ret;

	if (is_8080) {
		ret = pmoled_refuse(dev, "is for a 6800 bus, but wr-gpios means 8080",
				    "enable-gpios", "rw-gpios") ?:
		      pmoled_gpio_get(dev, "rd", &par->read_strobe) ?:
		      pmoled_gpio_require(dev, "wr", &par->write_strobe);
	} else if (device_property_present(dev, "enable-gpios")) {
		ret = pmoled_refuse(dev, "is for an 8080 bus, but enable-gpios means 6800",
				    "rd-gpios") ?:
		      pmoled_gpio_get(dev, "rw", &par->rw) ?:
		      pmoled_gpio_require(dev, "enable", &par->write_strobe);
		par->read_strobe = par->rw ? par->write_strobe : NULL;
	} else {
		ret = dev_err_probe(dev, -EINVAL,
				    "enable-gpios (6800 bus) or wr-gpios (8080 bus) is missing\n");
	}

	if (!ret && par->bus.read_back && !par->read_strobe)
		return dev_err_probe(dev, -EINVAL, "pmoled,read-back needs %s-gpios\n",
				     is_8080 ? "rd" : "rw");
	return ret;
}

static int parallel_get_lines(struct parallel_bus *par, bool hd44780)
{
	struct device *dev = par->bus.dev;
	int ret;

	par->cs = devm_gpiod_get_array_optional(dev, "cs", GPIOD_OUT_LOW);
	if (IS_ERR(par->cs))
		return dev_err_probe(dev, PTR_ERR(par->cs), "cannot get cs-gpios\n");
	if (par->cs)
		par->bus.chips = par->cs->ndescs;
	if (par->bus.chips > (hd44780 ? 2 : 1))
		return dev_err_probe(dev, -EINVAL, "cs-gpios has too many lines: %u\n",
				     par->bus.chips);

	if (hd44780)
		ret = pmoled_refuse(dev, "is called rs-gpios on this chip", "dc-gpios") ?:
		      pmoled_gpio_require(dev, "rs", &par->kind);
	else
		ret = pmoled_refuse(dev, "is called dc-gpios on this chip", "rs-gpios") ?:
		      pmoled_gpio_require(dev, "dc", &par->kind);
	if (ret)
		return ret;

	par->data = devm_gpiod_get_array_optional(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(par->data))
		return dev_err_probe(dev, PTR_ERR(par->data), "cannot get data-gpios\n");

	par->bus.width = par->data ? par->data->ndescs : 0;
	if (par->bus.width != 8 && !(hd44780 && par->bus.width == 4))
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u lines, but must have %s\n",
				     par->bus.width, hd44780 ? "4 or 8" : "8");
	return 0;
}

struct pmoled_bus *pmoled_parallel_create(struct device *dev,
					  const struct pmoled_interface *iface)
{
	static const char *const names[2][2] = {
		{ "6800-4bit", "6800-8bit" },
		{ "8080-4bit", "8080-8bit" },
	};
	bool is_8080 = device_property_present(dev, "wr-gpios");
	struct parallel_bus *par;
	struct pmoled_bus *bus;
	int ret;

	par = devm_kzalloc(dev, sizeof(*par), GFP_KERNEL);
	if (!par)
		return ERR_PTR(-ENOMEM);
	bus = &par->bus;

	ret = pmoled_bus_init(bus, dev, &parallel_ops, NULL) ?:
	      pmoled_refuse(dev, "is for an I2C backpack", "pmoled,backpack-pins") ?:
	      parallel_get_strobes(par, is_8080) ?:
	      parallel_get_lines(par, iface->family == PMOLED_HD44780);
	if (ret)
		return ERR_PTR(ret);

	par->write_timing = pmoled_write_strobe(&iface->parallel);
	par->read_timing = pmoled_read_strobe(&iface->parallel);

	bus->name = names[is_8080][bus->width == 8];
	bus->run = par->run;
	bus->run_max = sizeof(par->run);
	bus->run_ns = CYCLE_OVERHEAD_NS / 2;
	bus->byte_ns = (iface->parallel.cycle + CYCLE_OVERHEAD_NS) * 8 / bus->width;
	return bus;
}
