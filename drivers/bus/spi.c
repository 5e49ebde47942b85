// SPDX-License-Identifier: GPL-2.0-only
/* SPI: plain bytes beside a D/C line, or ten-bit frames of RS, R/W and a byte. */
#include <linux/spi/spi.h>

#include "core/property.h"
#include "transport.h"

/* Long enough for DMA to pay, short enough to share the bus. */
#define RUN_MAX			4096
/* What a message costs besides its bits, roughly; only the planner cares. */
#define MESSAGE_NS		10000

#define FRAME_BITS		10
#define FRAME_RS		BIT(9)
#define FRAME_READ		BIT(8)
/* A read is the two header bits, eight idle clocks and the answer. */
#define READ_BYTES		3
#define READ_PAD_BITS		6

struct spi_bus {
	struct pmoled_bus bus;
	struct spi_device *spi;
	struct gpio_desc *dc;
	u8 *tx;
	u8 *rx;
};

static struct spi_bus *to_spi_bus(struct pmoled_bus *bus)
{
	return container_of(bus, struct spi_bus, bus);
}

static int spi_bus_transfer(struct spi_bus *sb, struct spi_transfer *xfer)
{
	int ret = spi_sync_transfer(sb->spi, xfer, 1);

	if (!ret)
		pmoled_bus_count(&sb->bus, 1, xfer->len);
	return ret;
}

static int spi_dc_write(struct pmoled_bus *bus, enum pmoled_kind kind, size_t len)
{
	struct spi_transfer xfer = { .tx_buf = bus->run, .len = len };
	struct spi_bus *sb = to_spi_bus(bus);

	return pmoled_gpio_set(sb->dc, kind == PMOLED_DATA) ?: spi_bus_transfer(sb, &xfer);
}

static const struct pmoled_bus_ops spi_dc_ops = {
	.write = spi_dc_write,
};

/* Padding goes last: the chip drops an unfinished byte as chip select ends. */
static void spi_frame_pad(u8 *tx, u16 frame)
{
	tx[0] = frame >> (FRAME_BITS - 8);
	tx[1] = frame << (16 - FRAME_BITS);
	tx[2] = 0;
}

/* The datasheets disagree on bursts; one frame per chip select suits them all. */
static int spi_frame_write(struct pmoled_bus *bus, enum pmoled_kind kind, size_t len)
{
	struct spi_bus *sb = to_spi_bus(bus);
	bool exact = spi_is_bpw_supported(sb->spi, FRAME_BITS);
	int ret = 0;
	size_t i;

	for (i = 0; i < len && !ret; i++) {
		u16 frame = (kind == PMOLED_DATA ? FRAME_RS : 0) | bus->run[i];
		struct spi_transfer xfer = {
			.tx_buf = sb->tx,
			.len = sizeof(frame),
			.bits_per_word = exact ? FRAME_BITS : 8,
		};

		if (exact)
			memcpy(sb->tx, &frame, sizeof(frame));
		else
			spi_frame_pad(sb->tx, frame);

		ret = spi_bus_transfer(sb, &xfer);
		pmoled_wait_ns(bus->gap_ns);
	}
	return ret;
}

static int spi_frame_read(struct pmoled_bus *bus, enum pmoled_kind kind)
{
	struct spi_bus *sb = to_spi_bus(bus);
	struct spi_transfer xfer = { .tx_buf = sb->tx, .rx_buf = sb->rx, .len = READ_BYTES };

	spi_frame_pad(sb->tx, (kind == PMOLED_DATA ? FRAME_RS : 0) | FRAME_READ);
	return spi_bus_transfer(sb, &xfer) ?: (u8)((sb->rx[1] << 8 | sb->rx[2]) >> READ_PAD_BITS);
}

static const struct pmoled_bus_ops spi_frame_ops = {
	.write = spi_frame_write,
	.read = spi_frame_read,
};

static int spi_dc_prepare(struct spi_bus *sb)
{
	struct spi_device *spi = sb->spi;
	u32 mode = spi->mode & SPI_MODE_X_MASK;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol and spi-cpha go together: the chip takes mode 0 or 3\n");

	sb->bus.run_ns = MESSAGE_NS;
	return pmoled_bus_init(&sb->bus, &spi->dev, &spi_dc_ops, "spi") ?:
	       pmoled_gpio_require(&spi->dev, "dc", &sb->dc);
}

static int spi_frame_prepare(struct spi_bus *sb)
{
	struct spi_device *spi = sb->spi;
	struct device *dev = &spi->dev;

	if ((spi->controller->mode_bits & SPI_MODE_3) != SPI_MODE_3)
		return dev_err_probe(dev, -EINVAL,
				     "the chip needs SPI mode 3, which this controller lacks\n");
	if (spi_max_transfer_size(spi) < READ_BYTES)
		return dev_err_probe(dev, -EINVAL,
				     "this controller's transfers are too short for a frame\n");
	spi->mode |= SPI_MODE_3;

	/* Apart, so that each has its own cache lines for DMA. */
	sb->tx = devm_kzalloc(dev, READ_BYTES, GFP_KERNEL);
	sb->rx = devm_kzalloc(dev, READ_BYTES, GFP_KERNEL);
	if (!sb->tx || !sb->rx)
		return -ENOMEM;

	return pmoled_bus_init(&sb->bus, dev, &spi_frame_ops, "spi") ?:
	       pmoled_refuse(dev, "is not used: RS travels in the serial frame", "dc-gpios");
}

/* A longer delay from the device tree stands. */
static void spi_bus_raise_delay(struct spi_delay *delay, u16 ns)
{
	if (spi_delay_to_ns(delay, NULL) < ns)
		*delay = (struct spi_delay){ .value = ns, .unit = SPI_DELAY_UNIT_NSECS };
}

static int spi_bus_setup(struct spi_device *spi, const struct pmoled_serial_timing *t)
{
	u32 max_hz = NSEC_PER_SEC / t->cycle_ns;
	int ret;

	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, max_hz);
	if (spi->max_speed_hz < spi->controller->min_speed_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency: this controller cannot go as slow as %u Hz\n",
				     spi->max_speed_hz);

	spi->bits_per_word = 8;
	spi_bus_raise_delay(&spi->cs_setup, t->cs_setup_ns);
	spi_bus_raise_delay(&spi->cs_hold, t->cs_hold_ns);
	/* No datasheet says how long chip select rests; give it one clock. */
	spi_bus_raise_delay(&spi->cs_inactive, t->cycle_ns);

	ret = spi_setup(spi);
	return ret ? dev_err_probe(&spi->dev, ret, "the SPI controller refuses the set-up\n") : 0;
}

struct pmoled_bus *pmoled_spi_create(struct spi_device *spi,
				     const struct pmoled_interface *iface)
{
	bool frames = iface->family == PMOLED_HD44780;
	struct device *dev = &spi->dev;
	struct pmoled_bus *bus;
	struct spi_bus *sb;
	int ret;

	sb = devm_kzalloc(dev, sizeof(*sb), GFP_KERNEL);
	if (!sb)
		return ERR_PTR(-ENOMEM);
	sb->spi = spi;
	bus = &sb->bus;

	ret = pmoled_refuse(dev, "has no use on SPI", PMOLED_PARALLEL_PROPERTIES,
			    "pmoled,backpack-pins", "spi-lsb-first");
	if (!ret)
		ret = frames ? spi_frame_prepare(sb) : spi_dc_prepare(sb);
	if (!ret)
		ret = spi_bus_setup(spi, &iface->serial);
	if (ret)
		return ERR_PTR(ret);

	bus->run_max = min_t(size_t, spi_max_transfer_size(spi), RUN_MAX);
	bus->run = devm_kmalloc(dev, bus->run_max, GFP_KERNEL);
	if (!bus->run)
		return ERR_PTR(-ENOMEM);

	bus->byte_ns = 8 * (NSEC_PER_SEC / max(spi->max_speed_hz, 1000U));
	if (frames)
		bus->byte_ns = 2 * bus->byte_ns + MESSAGE_NS;
	return bus;
}
