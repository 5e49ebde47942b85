// SPDX-License-Identifier: GPL-2.0-only
#include "i2c-link.h"

/* Other devices get their turn between messages: every 6 ms at 400 kHz. */
#define MESSAGE_MAX	(1 + 256)

static size_t link_max_len(struct i2c_adapter *adapter)
{
	size_t len;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		len = MESSAGE_MAX;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		len = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		len = 2;
	else
		len = i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE);

	if (adapter->quirks && adapter->quirks->max_write_len)
		len = min_t(size_t, len, adapter->quirks->max_write_len);
	return len;
}

void pmoled_i2c_link_init(struct pmoled_i2c_link *link, struct pmoled_props *props,
			  size_t min_len)
{
	struct i2c_timings timings = {};

	link->client = to_i2c_client(props->dev);
	link->max_len = link_max_len(link->client->adapter);
	if (link->max_len < min_len)
		pmoled_props_fail(props, -EOPNOTSUPP,
				  "this I2C adapter cannot write %zu-byte messages\n", min_len);
	link->message = pmoled_props_alloc(props, link->max_len);

	/* An unknown clock counts as fast, so that pauses come out long enough. */
	i2c_parse_fw_timings(&link->client->adapter->dev, &timings, false);
	link->hz = timings.bus_freq_hz ?: I2C_MAX_FAST_MODE_FREQ;
	link->byte_ns = 9 * (NSEC_PER_SEC / clamp(link->hz, 1000U, 10000000U));
}

static int link_send(struct i2c_client *client, const u8 *buf, size_t len)
{
	int ret;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		ret = i2c_master_send_dmasafe(client, buf, len);
		if (ret < 0)
			return ret;
		return ret == len ? 0 : -EIO;
	}

	/* On the wire, an SMBus command code is just the first byte. */
	if (len == 1)
		return i2c_smbus_write_byte(client, buf[0]);
	if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return i2c_smbus_write_i2c_block_data(client, buf[0], len - 1, buf + 1);
	return i2c_smbus_write_byte_data(client, buf[0], buf[1]);
}

void pmoled_i2c_link_send(struct pmoled_i2c_link *link, size_t len)
{
	pmoled_bus_transferred(&link->bus, link_send(link->client, link->message, len), 1 + len);
}
