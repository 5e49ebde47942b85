// SPDX-License-Identifier: GPL-2.0-only
/* Joins models to ports, as their nodes say. */
#include "sim.h"

static LIST_HEAD(sim_ports);

static const struct sim_wire {
	const char *property;
	enum sim_pin pin;
	unsigned int count;
} sim_wires[] = {
	{ "data-gpios", SIM_D0, 8 },
	{ "dc-gpios", SIM_DC, 1 },
	{ "rs-gpios", SIM_DC, 1 },
	{ "enable-gpios", SIM_E, 1 },
	{ "rw-gpios", SIM_RW, 1 },
	{ "wr-gpios", SIM_WR, 1 },
	{ "rd-gpios", SIM_RD, 1 },
	{ "cs-gpios", SIM_CS, 2 },
	{ "reset-gpios", SIM_RESET, 1 },
	{ "sck-gpios", SIM_SCK, 1 },
	{ "mosi-gpios", SIM_SDA, 1 },
	{ "backlight-gpios", SIM_LIGHT, 1 },
	{ "irq-gpios", SIM_INT, 1 },
};

static void sim_port_remove(void *data)
{
	struct sim_port *port = data;

	spin_lock_irq(&sim_lock);
	list_del(&port->node);
	spin_unlock_irq(&sim_lock);
}

int sim_port_add(struct device *dev, struct sim_port *port)
{
	port->np = dev->of_node;
	INIT_LIST_HEAD(&port->taps);
	spin_lock_irq(&sim_lock);
	list_add(&port->node, &sim_ports);
	spin_unlock_irq(&sim_lock);
	return devm_add_action_or_reset(dev, sim_port_remove, port);
}

/* Turns a set of the port's lines into a set of the model's pins. */
u32 sim_tap_pins(const struct sim_tap *tap, u64 lines)
{
	u32 left, pins = 0;

	for (left = tap->pins; left; left &= left - 1)
		if (lines & BIT_ULL(tap->line[__ffs(left)]))
			pins |= BIT(__ffs(left));
	return pins;
}

void sim_port_drive(struct sim_port *port, s64 ns, u64 level, u64 driven)
{
	struct sim_tap *tap;

	port->level = level;
	port->driven = driven;
	list_for_each_entry(tap, &port->taps, node) {
		tap->model->now = ns;
		sim_pins(tap->model, tap->pins, sim_tap_pins(tap, level),
			 sim_tap_pins(tap, driven));
	}
}

struct sim_model *sim_port_target(struct sim_port *port, u32 address)
{
	struct sim_tap *tap;

	list_for_each_entry(tap, &port->taps, node)
		if (tap->address == address)
			return tap->model;
	return NULL;
}

struct sim_tap *sim_pin_tap(struct sim_model *m, enum sim_pin pin)
{
	unsigned int i;

	for (i = 0; i < m->n_taps; i++)
		if (m->taps[i].pins & BIT(pin))
			return &m->taps[i];
	return NULL;
}

/* The model's tap on the port that entry @index of @property names, and the cell after it. */
static struct sim_tap *sim_tap(struct sim_model *m, struct device_node *np, const char *property,
			       unsigned int cells, unsigned int index, u32 *cell)
{
	struct sim_port *port, *found = NULL;
	struct of_phandle_args args = { };
	struct sim_tap *tap;

	if (of_parse_phandle_with_fixed_args(np, property, cells, index, &args))
		return ERR_PTR(-EINVAL);
	*cell = args.args[0];

	spin_lock_irq(&sim_lock);
	list_for_each_entry(port, &sim_ports, node)
		if (port->np == args.np)
			found = port;
	spin_unlock_irq(&sim_lock);
	of_node_put(args.np);
	if (!found)
		return ERR_PTR(-EPROBE_DEFER);

	for (tap = m->taps; tap < m->taps + m->n_taps; tap++)
		if (tap->port == found)
			return tap;
	if (m->n_taps == SIM_MAX_TAPS)
		return ERR_PTR(-E2BIG);
	m->n_taps++;
	*tap = (struct sim_tap){ .port = found, .model = m };
	INIT_LIST_HEAD(&tap->node);
	return tap;
}

/* Wires the entries of @property, if it is there, to the pins from @pin on. */
static int sim_wire_pins(struct sim_model *m, struct device_node *np, const char *property,
			 unsigned int cells, enum sim_pin pin, int most)
{
	int i, count = of_property_count_elems_of_size(np, property, (cells + 1) * sizeof(u32));
	struct sim_tap *tap;
	u32 line;

	if (count > most)
		return -E2BIG;
	if (pin == SIM_D0 && count == 4)
		pin += 4;
	for (i = 0; i < count; i++, pin++) {
		tap = sim_tap(m, np, property, cells, i, &line);
		if (IS_ERR(tap))
			return PTR_ERR(tap);
		if (line >= 64)
			return -ERANGE;
		tap->line[pin] = line;
		tap->pins |= BIT(pin);
		m->wired |= BIT(pin);
	}
	return 0;
}

static bool sim_same_line(struct device_node *a, struct device_node *b, const char *property)
{
	u32 x[2], y[2];

	return !of_property_read_u32_array(a, property, x, 2) &&
	       !of_property_read_u32_array(b, property, y, 2) && !memcmp(x, y, sizeof(x));
}

static struct device_node *sim_find_panel(struct sim_model *m, struct device_node *np)
{
	const char *strobe = m->bus == SIM_BUS_6800 ? "enable-gpios" : "wr-gpios";
	struct device_node *other = of_parse_phandle(np, "driven-by", 0);

	if (other)
		return other;
	if (m->host) {
		for_each_available_child_of_node(m->host->port->np, other)
			if (sim_property(other, "reg", ~0) == m->host->address)
				return other;
		return NULL;
	}
	for_each_node_with_property(other, strobe)
		if (of_device_is_available(other) && sim_same_line(np, other, strobe) &&
		    !of_match_node(sim_model_driver.driver.of_match_table, other))
			return other;
	return NULL;
}

static int sim_wire_host(struct sim_model *m, struct device_node *np, const char *property)
{
	struct sim_tap *tap;
	u32 address;

	tap = sim_tap(m, np, property, 1, 0, &address);
	if (IS_ERR(tap))
		return PTR_ERR(tap);
	tap->address = address;
	m->host = tap;
	return 0;
}

int sim_wire(struct device *dev, struct sim_model *m)
{
	struct device_node *np = dev->of_node;
	const struct sim_wire *wire;
	int err = 0;

	for (wire = sim_wires; !err && wire < sim_wires + ARRAY_SIZE(sim_wires); wire++)
		err = sim_wire_pins(m, np, wire->property, 2, wire->pin, wire->count);
	err = err ?: sim_wire_pins(m, np, "vdd-supply", 0, SIM_VDD, 1);
	err = err ?: sim_wire_pins(m, np, "vcc-supply", 0, SIM_VCC, 1);
	if (err)
		return err;

	if (of_find_property(np, "on-i2c", NULL)) {
		m->bus = SIM_BUS_I2C;
		err = sim_wire_host(m, np, "on-i2c");
	} else if (!m->chip->write) {
		return -EINVAL;
	} else if (of_find_property(np, "on-spi", NULL)) {
		m->bus = SIM_BUS_SPI;
		m->wired |= PIN(CS);
		err = sim_wire_host(m, np, "on-spi");
	} else if (m->wired & PIN(SCK)) {
		m->bus = SIM_BUS_BITBANG;
	} else {
		m->bus = m->wired & PIN(WR) ? SIM_BUS_8080 : SIM_BUS_6800;
	}
	if (!err)
		m->panel = sim_find_panel(m, np);
	return err;
}

void sim_connect(struct sim_model *m)
{
	u32 level = 0, driven = 0;
	struct sim_tap *tap;

	spin_lock_irq(&sim_lock);
	for (tap = m->taps; tap < m->taps + m->n_taps; tap++) {
		list_add_tail(&tap->node, &tap->port->taps);
		level |= sim_tap_pins(tap, tap->port->level);
		driven |= sim_tap_pins(tap, tap->port->driven);
	}
	m->now = sim_clock();
	sim_pins_init(m, level, driven);
	spin_unlock_irq(&sim_lock);
}

void sim_disconnect(struct sim_model *m)
{
	unsigned int i;

	spin_lock_irq(&sim_lock);
	for (i = 0; i < m->n_taps; i++)
		list_del(&m->taps[i].node);
	spin_unlock_irq(&sim_lock);
}
