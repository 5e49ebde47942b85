// SPDX-License-Identifier: GPL-2.0-only
/* What the SSD1309 and SSD1357 have in common. */
#include <linux/math64.h>

#include "ssd.h"

#define SSD_RESET_TO_VCC_NS	3000
#define SSD_DISCHARGE_NS	(100 * NSEC_PER_MSEC)

/* The SSD1309's figures. None are public for the SSD1357; its sibling the SSD1351 has these. */
const struct sim_parallel_timing ssd_6800 = {
	.cycle = 300, .write_pulse = 60, .read_pulse = 120, .gap = 60,
	.address_setup = 20, .data_setup = 40, .data_hold = 20,
	.access = 140, .output_disable = 70,
};

const struct sim_parallel_timing ssd_8080 = {
	.cycle = 300, .write_pulse = 60, .read_pulse = 120, .gap = 60,
	.address_setup = 20, .data_setup = 40, .data_hold = 15, .select_hold = 20,
	.access = 140, .output_disable = 70,
};

const struct sim_serial_timing ssd_serial = {
	.period = 100, .low = 50, .high = 50, .select_setup = 20, .select_hold = 50,
	.data_setup = 15, .data_hold = 15, .dc_setup = 15, .dc_hold = 15,
	.modes = BIT(0) | BIT(3),
};

/* Supplies and reset */

void ssd_power_on(struct sim_model *m)
{
	struct ssd *ssd = m->state;

	ssd->was_reset = !(m->wired & PIN(RESET));
	ssd->vcc_ns = m->wired & m->level & PIN(VCC) ? m->now : SIM_LONG_AGO;
}

void ssd_reset(struct sim_model *m)
{
	struct ssd *ssd = m->state;

	ssd->have = 0;
	ssd->want = 0;
	ssd->shifted = 0;
}

static void ssd_vcc_on(struct sim_model *m)
{
	struct ssd *ssd = m->state;

	if (!m->powered)
		sim_breach(m, RULE_VCC_EARLY, "VCC before VDD");
	else if (*ssd->display)
		sim_breach(m, RULE_VCC_EARLY, "VCC with the display on");
	else if (!(m->level & PIN(RESET)))
		sim_after(m, RULE_VCC_EARLY, m->reset_ns, SSD_RESET_TO_VCC_NS);
	else if (!ssd->was_reset)
		sim_breach(m, RULE_VCC_EARLY, "VCC before the reset");
}

void ssd_supplies(struct sim_model *m, u32 changed)
{
	u32 rose = changed & m->level, fell = changed & ~m->level;
	struct ssd *ssd = m->state;

	if (rose & PIN(RESET) && m->powered) {
		ssd->was_reset = true;
		if (ssd->reset_wait_ns)
			sim_after(m, RULE_RESET_EARLY, m->power_ns,
				  ssd->reset_wait_ns + m->chip->reset_pulse_ns);
	}
	if (rose & PIN(VCC))
		ssd_vcc_on(m);
	if (changed & PIN(VCC))
		ssd->vcc_ns = m->now;

	if (fell & (PIN(VDD) | PIN(VCC)) && m->powered && *ssd->display)
		sim_breach(m, RULE_OFF_WHILE_LIT, "a supply went off before AE");
	if (fell & PIN(VDD) && m->wired & PIN(VCC)) {
		if (m->level & PIN(VCC))
			sim_breach(m, RULE_VDD_BEFORE_VCC, "VCC is still on");
		else
			sim_after(m, RULE_VCC_DISCHARGE, ssd->vcc_ns, SSD_DISCHARGE_NS);
	}
}

/* The checks on AF. */
void ssd_display_on(struct sim_model *m)
{
	struct ssd *ssd = m->state;

	if (m->level & PIN(VCC))
		sim_after(m, RULE_VCC_SETTLE, ssd->vcc_ns, ssd->vcc_settle_ns);
	else
		sim_breach(m, RULE_VCC_SETTLE, "AF while VCC is off");
}

/* Half of the time, leaves the chip waiting for some of the @args arguments of @opcode. */
void ssd_warm(struct sim_model *m, u32 *seed, u8 opcode, unsigned int args)
{
	struct ssd *ssd = m->state;
	unsigned int i;

	ssd->was_reset = true;
	ssd->vcc_ns = SIM_LONG_AGO;
	ssd->scroll_ns = m->now;
	ssd->opcode = opcode;
	ssd->want = sim_random(seed) & 1 ? args : 0;
	ssd->have = ssd->want ? sim_random(seed) % args : 0;
	for (i = 0; i < ssd->have; i++)
		ssd->args[i] = sim_random(seed);
}

/* Commands */

void ssd_received(struct sim_model *m, bool dc, u8 byte)
{
	struct ssd *ssd = m->state;

	sim_log(m, SIM_EV_BYTE, byte, dc, 0);
	if (!ssd->was_reset)
		sim_breach(m, RULE_RESET_MISSING, "no reset pulse since power-on");
}

void ssd_begin(struct sim_model *m, u8 opcode, unsigned int args)
{
	struct ssd *ssd = m->state;

	ssd->opcode = opcode;
	ssd->have = 0;
	ssd->want = args;
	m->excused = false;
}

/* Something other than an argument has come. */
void ssd_cut_short(struct sim_model *m)
{
	struct ssd *ssd = m->state;

	ssd_require(m, ssd->have == ssd->want, RULE_MISSING_ARGUMENT);
	ssd->have = 0;
	ssd->want = 0;
}

/* Holds the command in progress to @rule, and returns @ok. */
bool ssd_require(struct sim_model *m, bool ok, enum sim_rule rule)
{
	struct ssd *ssd = m->state;

	if (!ok && !m->excused)
		sim_breach(m, rule, "%02x %*ph", ssd->opcode, min_t(int, ssd->have, 12), ssd->args);
	return ok;
}

/* Steps a RAM pointer through its window, and returns whether it wrapped. */
bool ssd_advance(u8 *pointer, u8 first, u8 last, u8 mask)
{
	bool wrap = *pointer == last;

	*pointer = wrap ? first : (*pointer + 1) & mask;
	return wrap;
}

/* The scroll steps taken since the last call, modulo @modulus. */
u32 ssd_scroll_steps(struct sim_model *m, bool running, u64 step_ns, u32 modulus)
{
	struct ssd *ssd = m->state;
	u64 steps;

	if (!running || !m->lit)
		ssd->scroll_ns = m->now;
	if (m->now - ssd->scroll_ns < (s64)step_ns)
		return 0;
	steps = div64_u64(m->now - ssd->scroll_ns, step_ns);
	ssd->scroll_ns += steps * step_ns;
	return do_div(steps, modulus);
}

/* Moves @count bytes, at most a row of pixels, @up places towards their end, and round. */
void ssd_rotate(u8 *bytes, unsigned int count, unsigned int up)
{
	u8 tail[3 * SSD_COLUMNS];

	memcpy(tail, bytes + count - up, up);
	memmove(bytes + up, bytes, count - up);
	memcpy(bytes, tail, up);
}

/* SPI: D/C# is read at the eighth clock */

u32 ssd_shift(struct sim_model *m, u32 word, unsigned int bits)
{
	struct ssd *ssd = m->state;

	ssd->shifter = ssd->shifter << bits | (word & (BIT_ULL(bits) - 1));
	for (ssd->shifted += bits; ssd->shifted >= 8; ) {
		ssd->shifted -= 8;
		m->chip->write(m, 1, m->level & PIN(DC), ssd->shifter >> ssd->shifted);
	}
	return 0;
}

void ssd_deselect(struct sim_model *m)
{
	struct ssd *ssd = m->state;

	if (ssd->shifted)
		sim_breach(m, RULE_FRAMING, "CS rose after %u bits of a byte", ssd->shifted);
	ssd->shifted = 0;
}

/* I2C: a control byte has Co, D/C# and six zeros */

static void ssd_i2c_start(struct sim_model *m)
{
	struct ssd *ssd = m->state;

	ssd->control_next = true;
}

static void ssd_i2c_write(struct sim_model *m, u8 byte)
{
	struct ssd *ssd = m->state;

	if (!ssd->control_next) {
		ssd->control_next = ssd->one_byte;
		if (sim_awake(m))
			m->chip->write(m, 1, ssd->dc, byte);
		return;
	}
	if (byte & 0x3f)
		sim_breach(m, RULE_CONTROL_BYTE, "%02x", byte);
	ssd->one_byte = byte & 0x80;
	ssd->dc = byte & 0x40;
	ssd->control_next = false;
}

/* Only the parallel buses can be read. */
static u8 ssd_i2c_read(struct sim_model *m)
{
	sim_count_read(m);
	return 0xff;
}

const struct sim_i2c_ops ssd_i2c = {
	.start = ssd_i2c_start,
	.write = ssd_i2c_write,
	.read = ssd_i2c_read,
};
