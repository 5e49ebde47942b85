// SPDX-License-Identifier: GPL-2.0-only
/* The Solomon SSD1357, on the Winstar module's white glass or on colour glass. */
#include "ssd.h"

#define S57_ROWS	128
#define S57_MAX_LEVEL	63
#define S57_MAX_PULSE	180
#define S57_FRAME_NS	(NSEC_PER_SEC / 105)

/* The arguments of A0. */
#define S57_VERTICAL	BIT(0)
#define S57_MIRROR	BIT(1)
#define S57_SWAP	BIT(2)
#define S57_RESERVED	BIT(3)
#define S57_REVERSE	BIT(4)
#define S57_SPLIT	BIT(5)
#define S57_DEPTH(r)	((r)->remap[0] >> 6)
#define S57_DUAL_COM	BIT(4)

enum { S57_ALL_OFF, S57_ALL_ON, S57_NORMAL, S57_INVERSE };
/* The arguments of 96. */
enum { S57_DIRECTION, S57_FIRST_ROW, S57_LAST_ROW, S57_UNUSED, S57_INTERVAL };

struct s57_regs {
	/* The registers that change the picture come first. */
	u8 display, mode, remap[2], start_line, offset, mux;

	u8 locked, contrast[3], master_contrast;
	u8 clock, precharge, second_precharge, precharge_voltage, vcomh;
	u8 column_start, column_end, column, row_start, row_end, row;
	u8 lut_a[31], lut_b[63], lut_c[31];
	u8 scrolling, scroll_setup[5];
	u8 ram[S57_ROWS][SSD_COLUMNS][3];	/* by segment; colours C, B, A of six bits */
};

struct ssd1357 {
	struct ssd ssd;
	struct s57_regs regs;
	bool bgr;
	bool turned;		/* upright with the columns mirrored and the scan reversed */
	u8 line[S57_ROWS];	/* where each RAM row is on the glass */
	bool master_lut;	/* B8 has been sent */
	u32 pixel;
	unsigned int pixel_bytes;
};

/* Bits for C, B and A at each depth, sent in that order. At 262k each has its own byte. */
static const struct s57_format {
	u8 bytes, bits[3], shift[3];
} s57_formats[] = {
	{ 1, { 3, 3, 2 }, { 5, 2, 0 } },
	{ 2, { 5, 6, 5 }, { 11, 5, 0 } },
	{ 3, { 6, 6, 6 }, { 16, 8, 0 } },
	{ 3, { 6, 6, 6 }, { 16, 8, 0 } },
};

static const struct sim_reg s57_regs[] = {
	SIM_REG(struct s57_regs, display, 1),
	SIM_REG(struct s57_regs, locked, 1),
	SIM_ARRAY(struct s57_regs, contrast, 3, 0xff),
	SIM_REG(struct s57_regs, master_contrast, 0x0f),
	SIM_REG(struct s57_regs, mode, 3),
	SIM_ARRAY(struct s57_regs, remap, 2, 0xff),
	SIM_REG(struct s57_regs, column_start, 0x7f),
	SIM_REG(struct s57_regs, column_end, 0x7f),
	SIM_REG(struct s57_regs, column, 0x7f),
	SIM_REG(struct s57_regs, row_start, 0x7f),
	SIM_REG(struct s57_regs, row_end, 0x7f),
	SIM_REG(struct s57_regs, row, 0x7f),
	SIM_REG(struct s57_regs, start_line, 0x7f),
	SIM_REG(struct s57_regs, offset, 0x7f),
	SIM_REG(struct s57_regs, mux, 0x7f),
	SIM_REG(struct s57_regs, clock, 0xff),
	SIM_REG(struct s57_regs, precharge, 0xff),
	SIM_REG(struct s57_regs, second_precharge, 0x0f),
	SIM_REG(struct s57_regs, precharge_voltage, 0x1f),
	SIM_REG(struct s57_regs, vcomh, 7),
	SIM_ARRAY(struct s57_regs, lut_a, 31, 0xff),
	SIM_ARRAY(struct s57_regs, lut_b, 63, 0xff),
	SIM_ARRAY(struct s57_regs, lut_c, 31, 0xff),
	SIM_REG(struct s57_regs, scrolling, 1),
	SIM_ARRAY(struct s57_regs, scroll_setup, 5, 0xff),
	SIM_ARRAY(struct s57_regs, ram, S57_ROWS * SSD_COLUMNS * 3, S57_MAX_LEVEL),
	{ }
};

/* The glass */

/* The RAM row on line @y of the glass. */
static u8 s57_row(struct sim_model *m, unsigned int y)
{
	struct ssd1357 *chip = m->state;
	const struct s57_regs *r = &chip->regs;
	u32 com, pin, row;

	/* The white glass needs dual COM and no split, the colour glass the opposite. */
	if (!(r->remap[1] & S57_DUAL_COM) != m->color && y % 2)
		return SSD_HIDDEN;
	com = y - chip->ssd.row_offset;
	com = (chip->turned ? S57_ROWS - 1 - com : com) % S57_ROWS;
	pin = m->color ? com / 2 + com % 2 * 64 : com;
	com = r->remap[0] & S57_SPLIT ? pin % 64 * 2 + pin / 64 : pin;

	/* 64x64 modules need offset 64 when reversed, so the reversal spans all 128 outputs. */
	row = ((r->remap[0] & S57_REVERSE ? S57_ROWS - 1 - com : com) + r->offset) % S57_ROWS;
	return row > r->mux ? SSD_HIDDEN : (row + r->start_line) % S57_ROWS;
}

static unsigned int s57_mirror(bool mirror, unsigned int column)
{
	return mirror ? SSD_COLUMNS - 1 - column : column;
}

static u32 s57_pixel(struct sim_model *m, unsigned int row, unsigned int segment)
{
	struct ssd1357 *chip = m->state;
	u32 i, level, rgb = 0, mode = chip->regs.mode;

	if (row == SSD_HIDDEN || mode == S57_ALL_OFF)
		return 0;
	if (mode == S57_ALL_ON)
		return 0xffffff;
	for (i = 0; i < 3; i++) {
		level = chip->regs.ram[row][segment][chip->bgr ? 2 - i : i];
		level ^= mode == S57_INVERSE ? S57_MAX_LEVEL : 0;
		/* Which outputs light a white pixel is not stated, so all three must agree. */
		rgb = rgb << 8 | (m->color ? level << 2 | level >> 4 : (level >> 2) * 0x11);
	}
	return rgb;
}

static void s57_draw(struct sim_model *m)
{
	struct ssd1357 *chip = m->state;
	u32 x, y, row, segment;

	if (!sim_light(m, chip->regs.display))
		return;
	memset(chip->line, SSD_HIDDEN, sizeof(chip->line));
	for (y = 0; y < m->height; y++) {
		row = s57_row(m, y);
		if (row != SSD_HIDDEN)
			chip->line[row] = y;
		for (x = 0; x < m->width; x++) {
			segment = s57_mirror(chip->turned, x + chip->ssd.column_offset);
			sim_plot(m, x, y, s57_pixel(m, row, segment));
		}
	}
}

static void s57_describe(struct sim_model *m, struct sim_glass *glass)
{
	struct s57_regs *r = m->bank[0];

	if (m->color)
		glass->mask = S57_DEPTH(r) >= 2 ? 0xfcfcfc : 0xf8fcf8;
	else
		glass->mask = 0xf0f0f0;
}

/* Scrolling moves RAM itself. The sheet names three speeds, but gives no figures for them. */
static void s57_tick(struct sim_model *m)
{
	static const u8 frames[] = { 1, 2, 8, 32 };
	struct s57_regs *r = m->bank[0];
	const u8 *setup = r->scroll_setup;
	u32 row, steps;

	steps = ssd_scroll_steps(m, r->scrolling && setup[S57_DIRECTION],
				 S57_FRAME_NS * frames[setup[S57_INTERVAL] & 3], SSD_COLUMNS);
	if (!steps)
		return;
	if (setup[S57_DIRECTION] >= 0x40)
		steps = SSD_COLUMNS - steps;
	for (row = setup[S57_FIRST_ROW]; row <= setup[S57_LAST_ROW] && row < S57_ROWS; row++)
		ssd_rotate((u8 *)&r->ram[row], sizeof(r->ram[row]), 3 * steps);
	s57_draw(m);
}

/* Commands */

static unsigned int s57_arguments(u8 opcode)
{
	switch (opcode) {
	case 0xa1: case 0xa2: case 0xb1: case 0xb3: case 0xb6:
	case 0xbb: case 0xbe: case 0xc7: case 0xca: case 0xfd:
		return 1;
	case 0x15: case 0x75: case 0xa0:
		return 2;
	case 0xc1:
		return 3;
	case 0x96:
		return 5;
	case 0xbc: case 0xbd:
		return 31;
	case 0xb8:
		return 63;
	}
	return 0;
}

static bool s57_window(const u8 *arg, u8 *first, u8 *last, u8 *pointer)
{
	*first = arg[0] & 0x7f;
	*last = arg[1] & 0x7f;
	*pointer = *first;
	return arg[0] <= arg[1] && arg[1] <= 0x7f;
}

static bool s57_load_lut(u8 *lut, const u8 *arg, unsigned int count)
{
	unsigned int i;

	memcpy(lut, arg, count);
	for (i = 1; i < count; i++)
		if (arg[i] <= arg[i - 1])
			return false;
	return arg[count - 1] <= S57_MAX_PULSE;
}

/* Colours A and C take every other entry of the master table. */
static void s57_follow_master(struct s57_regs *r)
{
	unsigned int i;

	for (i = 0; i < sizeof(r->lut_a); i++) {
		r->lut_a[i] = r->lut_b[2 * i];
		r->lut_c[i] = r->lut_b[2 * i];
	}
}

static void s57_linear_lut(struct ssd1357 *chip)
{
	unsigned int i;

	for (i = 0; i < sizeof(chip->regs.lut_b); i++)
		chip->regs.lut_b[i] = 2 * i;
	s57_follow_master(&chip->regs);
	chip->master_lut = false;
}

/* Stores an argument that has only the bits of @mask, and returns whether it had no others. */
static bool s57_store(u8 *reg, u8 value, u8 mask)
{
	*reg = value & mask;
	return value == *reg;
}

static void s57_execute(struct sim_model *m, u8 opcode, const u8 *arg)
{
	struct ssd1357 *chip = m->state;
	struct s57_regs *r = &chip->regs;
	bool valid = true;

	switch (opcode) {
	case 0x15:
		valid = s57_window(arg, &r->column_start, &r->column_end, &r->column);
		break;
	case 0x75:
		valid = s57_window(arg, &r->row_start, &r->row_end, &r->row);
		break;
	case 0x5c: case 0x5d: case 0xe3:
		break;
	case 0x96:
		valid = arg[S57_FIRST_ROW] <= arg[S57_LAST_ROW] && arg[S57_LAST_ROW] < S57_ROWS &&
			!arg[S57_UNUSED] && arg[S57_INTERVAL] >= 1 && arg[S57_INTERVAL] <= 3;
		memcpy(r->scroll_setup, arg, sizeof(r->scroll_setup));
		break;
	case 0x9e ... 0x9f:
		r->scrolling = opcode & 1;
		break;
	case 0xa0:
		memcpy(r->remap, arg, sizeof(r->remap));
		/* The fourth depth is for a 16-bit bus. */
		valid = !(arg[0] & S57_RESERVED) && S57_DEPTH(r) != 3 && !(arg[1] & ~S57_DUAL_COM);
		break;
	case 0xa1 ... 0xa2:
		valid = s57_store(opcode == 0xa1 ? &r->start_line : &r->offset, arg[0], 0x7f);
		/* Nobody has published where rows wrap in dual COM mode. */
		ssd_require(m, m->color || !arg[0], RULE_DUAL_COM);
		break;
	case 0xa4 ... 0xa7:
		r->mode = opcode & 3;
		break;
	case 0xae ... 0xaf:
		if (opcode & 1 && !r->display)
			ssd_display_on(m);
		r->display = opcode & 1;
		break;
	case 0xb1:
		valid = arg[0] & 0x0f && arg[0] & 0xf0;
		r->precharge = arg[0];
		break;
	case 0xb3:
		valid = (arg[0] & 0x0f) <= 8;
		r->clock = arg[0];
		break;
	case 0xb6:
		valid = s57_store(&r->second_precharge, arg[0], 0x0f) && arg[0];
		break;
	case 0xb8:
		valid = s57_load_lut(r->lut_b, arg, sizeof(r->lut_b));
		s57_follow_master(r);
		chip->master_lut = true;
		break;
	case 0xb9:
		s57_linear_lut(chip);
		break;
	case 0xbb:
		valid = s57_store(&r->precharge_voltage, arg[0], 0x1f);
		break;
	case 0xbc ... 0xbd:
		ssd_require(m, chip->master_lut, RULE_LUT_ORDER);
		valid = s57_load_lut(opcode == 0xbc ? r->lut_a : r->lut_c, arg, sizeof(r->lut_a));
		break;
	case 0xbe:
		valid = s57_store(&r->vcomh, arg[0], 7);
		break;
	case 0xc1:
		memcpy(r->contrast, arg, sizeof(r->contrast));
		break;
	case 0xc7:
		valid = s57_store(&r->master_contrast, arg[0], 0x0f);
		break;
	case 0xca:
		valid = s57_store(&r->mux, arg[0], 0x7f) && arg[0] >= 3;
		break;
	case 0xfd:
		valid = arg[0] == 0x12 || arg[0] == 0x16;
		if (valid)
			r->locked = arg[0] == 0x16;
		break;
	default:
		ssd_require(m, false, RULE_OPCODE);
	}
	ssd_require(m, valid, RULE_ARGUMENT);
}

static void s57_command(struct sim_model *m, bool dc, u8 byte)
{
	struct ssd1357 *chip = m->state;
	struct ssd *ssd = &chip->ssd;
	u8 before[offsetof(struct s57_regs, locked)];

	m->count.commands++;
	if (!dc) {
		ssd_cut_short(m);
		ssd_require(m, !chip->pixel_bytes || ssd->opcode != 0x5c, RULE_PARTIAL_PIXEL);
		chip->pixel_bytes = 0;
		ssd_begin(m, byte, s57_arguments(byte));
	} else if (ssd->have < ssd->want) {
		ssd->args[ssd->have++] = byte;
	} else {
		ssd_require(m, chip->regs.locked, RULE_STRAY_DATA);
		return;
	}
	if (ssd->have < ssd->want || (chip->regs.locked && ssd->opcode != 0xfd))
		return;

	s57_tick(m);
	memcpy(before, &chip->regs, sizeof(before));
	s57_execute(m, ssd->opcode, ssd->args);
	if (memcmp(before, &chip->regs, sizeof(before)))
		s57_draw(m);
}

/* RAM */

static void s57_advance(struct s57_regs *r)
{
	if (r->remap[0] & S57_VERTICAL) {
		if (ssd_advance(&r->row, r->row_start, r->row_end, 0x7f))
			ssd_advance(&r->column, r->column_start, r->column_end, 0x7f);
	} else if (ssd_advance(&r->column, r->column_start, r->column_end, 0x7f)) {
		ssd_advance(&r->row, r->row_start, r->row_end, 0x7f);
	}
}

/* The RAM that the @field-th colour sent goes to. */
static u8 *s57_level(struct s57_regs *r, unsigned int field)
{
	return &r->ram[r->row][s57_mirror(r->remap[0] & S57_MIRROR, r->column)]
		      [r->remap[0] & S57_SWAP ? 2 - field : field];
}

static void s57_store_pixel(struct sim_model *m, const struct s57_format *format, u32 word)
{
	struct ssd1357 *chip = m->state;
	struct s57_regs *r = &chip->regs;
	u32 i, bits, level, segment = s57_mirror(r->remap[0] & S57_MIRROR, r->column);

	for (i = 0; i < 3; i++) {
		bits = format->bits[i];
		level = (word >> format->shift[i]) << (6 - bits) & S57_MAX_LEVEL;
		*s57_level(r, i) = level | level >> bits | level >> 2 * bits;
	}
	if (m->lit)
		sim_plot(m, s57_mirror(chip->turned, segment) - chip->ssd.column_offset,
			 chip->line[r->row], s57_pixel(m, r->row, segment));
	s57_advance(r);
}

static void s57_write(struct sim_model *m, u32 banks, bool dc, u8 byte)
{
	struct ssd1357 *chip = m->state;
	const struct s57_format *format = &s57_formats[S57_DEPTH(&chip->regs)];

	ssd_received(m, dc, byte);
	if (!dc || chip->ssd.opcode != 0x5c) {
		s57_command(m, dc, byte);
		return;
	}
	m->count.pixel_bytes++;
	if (chip->regs.locked)
		return;
	chip->pixel = chip->pixel << 8 | byte;
	if (++chip->pixel_bytes >= format->bytes) {
		chip->pixel_bytes = 0;
		s57_store_pixel(m, format, chip->pixel);
	}
}

/* As on the SSD1309, for want of the chip's own sheet; pixels come back as they are written. */
static u8 s57_read(struct sim_model *m, u32 banks, bool dc)
{
	struct ssd1357 *chip = m->state;
	struct s57_regs *r = &chip->regs;
	const struct s57_format *format = &s57_formats[S57_DEPTH(r)];
	u8 value = chip->ssd.read_latch;
	u32 i, word = 0;

	if (!dc)
		return r->display ? 0 : SSD_STATUS_OFF;
	if (r->locked || !ssd_require(m, chip->ssd.opcode == 0x5d, RULE_STRAY_DATA))
		return value;
	for (i = 0; i < 3; i++)
		word |= *s57_level(r, i) >> (6 - format->bits[i]) << format->shift[i];
	if (++chip->pixel_bytes >= format->bytes) {
		chip->pixel_bytes = 0;
		s57_advance(r);
	} else {
		word >>= 8 * (format->bytes - chip->pixel_bytes);
	}
	chip->ssd.read_latch = word;
	return value;
}

/* Power */

static void s57_reset(struct sim_model *m)
{
	struct ssd1357 *chip = m->state;
	struct s57_regs *r = &chip->regs;

	ssd_reset(m);
	chip->ssd.opcode = 0xe3;
	chip->pixel_bytes = 0;
	memset(r, 0, offsetof(struct s57_regs, ram));
	memset(r->contrast, 0x7f, sizeof(r->contrast));
	r->master_contrast = 0x0f;
	r->mode = S57_NORMAL;
	r->remap[0] = 0x60;
	r->column_end = SSD_COLUMNS - 1;
	r->row_end = S57_ROWS - 1;
	r->mux = S57_ROWS - 1;
	r->clock = 0x20;
	r->precharge = 0x84;
	r->second_precharge = 8;
	r->precharge_voltage = 0x1e;
	r->vcomh = 5;
	s57_linear_lut(chip);
}

static void s57_warm(struct sim_model *m, u32 *seed)
{
	struct ssd1357 *chip = m->state;
	u8 opcode;

	do {
		opcode = sim_random(seed);
	} while (!s57_arguments(opcode) && opcode != 0x5c);
	ssd_warm(m, seed, opcode, s57_arguments(opcode));
	chip->pixel_bytes = opcode == 0x5c;
}

static int s57_probe(struct sim_model *m, struct device_node *np)
{
	struct ssd1357 *chip = m->state;
	struct ssd *ssd = &chip->ssd;

	m->bank[0] = &chip->regs;
	m->color = !of_property_read_bool(np, "white");
	m->width = sim_property(np, "width", SSD_COLUMNS);
	m->height = sim_property(np, "height", m->color ? S57_ROWS : 64);
	chip->bgr = of_property_read_bool(np, "bgr");
	chip->turned = m->height == 64;
	ssd->display = &chip->regs.display;
	ssd->reset_wait_ns = 20 * NSEC_PER_MSEC;
	ssd->column_offset = sim_property(np, "column-offset", (SSD_COLUMNS - m->width) / 2);
	ssd->row_offset = sim_property(np, "row-offset", m->color && chip->turned ? 64 : 0);
	return m->width > SSD_COLUMNS || m->width + ssd->column_offset > SSD_COLUMNS ||
	       m->height > S57_ROWS ? -EINVAL : 0;
}

const struct sim_chip sim_ssd1357 = {
	.name = "ssd1357",
	.state_size = sizeof(struct ssd1357),
	.regs = s57_regs,
	.power_on_ns = 300 * NSEC_PER_MSEC,
	.reset_pulse_ns = 3000,
	.m6800 = &ssd_6800,
	.i8080 = &ssd_8080,
	.serial = &ssd_serial,
	.i2c = &ssd_i2c,
	.probe = s57_probe,
	.power_on = ssd_power_on,
	.reset = s57_reset,
	.supplies = ssd_supplies,
	.warm = s57_warm,
	.write = s57_write,
	.read = s57_read,
	.shift = ssd_shift,
	.deselect = ssd_deselect,
	.tick = s57_tick,
	.draw = s57_draw,
	.describe = s57_describe,
};
