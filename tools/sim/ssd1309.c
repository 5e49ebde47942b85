// SPDX-License-Identifier: GPL-2.0-only
/* The Solomon SSD1309, on glass that is upright with A1 and C8. */
#include <linux/bitmap.h>

#include "ssd.h"

#define S09_ROWS	64
#define S09_PAGES	8
#define S09_CLOCK_NS	2222	/* typical, at the reset level; no other is specified */
#define S09_ALTERNATE	0x10
#define S09_SWAP	0x20

enum { S09_HORIZONTAL, S09_VERTICAL, S09_PAGE };
/* The arguments of the scroll commands. */
enum { S09_ACROSS, S09_FIRST_PAGE, S09_INTERVAL, S09_LAST_PAGE, S09_UP, S09_FIRST, S09_LAST };

struct s09_regs {
	/* The registers that change the picture come first. */
	u8 display, invert, all_on, start_line, offset, mux, com_reverse, com_pins;
	u8 scroll_area[2], scroll_rows;

	u8 locked, contrast, addressing, segment_remap, clock, precharge, vcomh, gpio;
	u8 column_start, column_end, column, page_start, page_end, page;
	u8 scrolling, scroll_command, scroll_setup[7];
	u8 ram[S09_PAGES][SSD_COLUMNS];		/* by segment */
};

struct ssd1309 {
	struct ssd ssd;
	struct s09_regs regs;
	u8 wiring;		/* the DA value that the glass needs */
	u8 line[S09_ROWS];	/* where each RAM row is on the glass */
	DECLARE_BITMAP(written, S09_PAGES * SSD_COLUMNS);
	bool wrapped;		/* page addressing has run past the last column */
	s64 nudge_ns;		/* the last 2C or 2D */
};

static const struct sim_reg s09_regs[] = {
	SIM_REG(struct s09_regs, display, 1),
	SIM_REG(struct s09_regs, locked, 1),
	SIM_REG(struct s09_regs, contrast, 0xff),
	SIM_REG(struct s09_regs, invert, 1),
	SIM_REG(struct s09_regs, all_on, 1),
	SIM_REG(struct s09_regs, addressing, 3),
	SIM_REG(struct s09_regs, column_start, 0x7f),
	SIM_REG(struct s09_regs, column_end, 0x7f),
	SIM_REG(struct s09_regs, column, 0x7f),
	SIM_REG(struct s09_regs, page_start, 7),
	SIM_REG(struct s09_regs, page_end, 7),
	SIM_REG(struct s09_regs, page, 7),
	SIM_REG(struct s09_regs, start_line, 0x3f),
	SIM_REG(struct s09_regs, offset, 0x3f),
	SIM_REG(struct s09_regs, mux, 0x3f),
	SIM_REG(struct s09_regs, segment_remap, 1),
	SIM_REG(struct s09_regs, com_reverse, 1),
	SIM_REG(struct s09_regs, com_pins, 0x32),
	SIM_REG(struct s09_regs, clock, 0xff),
	SIM_REG(struct s09_regs, precharge, 0xff),
	SIM_REG(struct s09_regs, vcomh, 0x3c),
	SIM_REG(struct s09_regs, gpio, 3),
	SIM_REG(struct s09_regs, scrolling, 1),
	SIM_REG(struct s09_regs, scroll_command, 0x2f),
	SIM_ARRAY(struct s09_regs, scroll_setup, 7, 0x7f),
	SIM_ARRAY(struct s09_regs, scroll_area, 2, 0x7f),
	SIM_REG(struct s09_regs, scroll_rows, 0x3f),
	SIM_ARRAY(struct s09_regs, ram, S09_PAGES * SSD_COLUMNS, 0xff),
	{ }
};

/* The glass */

/* The RAM row on line @y of the glass. */
static u8 s09_row(struct sim_model *m, unsigned int y)
{
	struct ssd1309 *chip = m->state;
	const struct s09_regs *r = &chip->regs;
	u32 com = (m->height - 1 - y + chip->ssd.row_offset) % S09_ROWS;
	u32 fixed = r->scroll_area[0], moving = r->scroll_area[1];
	u32 pin, row;

	/* The pin that this line is wired to, and then the COM signal that DA puts on it. */
	pin = chip->wiring & S09_ALTERNATE ? com / 2 + com % 2 * 32 : com;
	pin ^= (chip->wiring ^ r->com_pins) & S09_SWAP ? 32 : 0;
	com = r->com_pins & S09_ALTERNATE ? pin % 32 * 2 + pin / 32 : pin;

	row = ((r->com_reverse ? r->mux - com : com) + r->offset) % S09_ROWS;
	if (row > r->mux)
		return SSD_HIDDEN;
	if (r->scrolling && row >= fixed && row < fixed + moving)
		row = fixed + (row - fixed + r->scroll_rows) % moving;
	return (row + r->start_line) % S09_ROWS;
}

/* Turns a glass column into its segment, and back. */
static unsigned int s09_segment(const struct ssd1309 *chip, unsigned int x)
{
	return SSD_COLUMNS - 1 - x - chip->ssd.column_offset;
}

static u32 s09_pixel(const struct s09_regs *r, unsigned int row, unsigned int segment)
{
	if (row == SSD_HIDDEN)
		return 0;
	return r->all_on || (r->ram[row / 8][segment] >> row % 8 & 1) != r->invert ? 0xffffff : 0;
}

static void s09_draw(struct sim_model *m)
{
	struct ssd1309 *chip = m->state;
	u32 x, y, row;

	if (!sim_light(m, chip->regs.display))
		return;
	memset(chip->line, SSD_HIDDEN, sizeof(chip->line));
	for (y = 0; y < m->height; y++) {
		row = s09_row(m, y);
		if (row != SSD_HIDDEN)
			chip->line[row] = y;
		for (x = 0; x < m->width; x++)
			sim_plot(m, x, y, s09_pixel(&chip->regs, row, s09_segment(chip, x)));
	}
}

/* The Hicenda sheet has the screen cleared before VCC comes up and before AF. */
static void s09_check_cleared(struct sim_model *m)
{
	struct ssd1309 *chip = m->state;
	u32 x, y, row, byte;

	for (y = 0; y < m->height; y++) {
		row = s09_row(m, y);
		for (x = 0; row != SSD_HIDDEN && x < m->width; x++) {
			byte = row / 8 * SSD_COLUMNS + s09_segment(chip, x);
			if (!test_bit(byte, chip->written)) {
				sim_breach(m, RULE_RAM_NOT_CLEARED, "pixel %u,%u", x, y);
				return;
			}
		}
	}
}

/* Scrolling */

static u32 s09_frame_ns(const struct s09_regs *r)
{
	u32 row_clocks = (r->precharge & 15) + (r->precharge >> 4) + 65;

	return ((r->clock & 15) + 1) * row_clocks * (r->mux + 1) * S09_CLOCK_NS;
}

static bool s09_is_vertical(u8 opcode)
{
	return opcode == 0x29 || opcode == 0x2a;
}

/* Sideways scrolling moves RAM itself. Right is towards higher column addresses. */
static void s09_scroll_ram(struct s09_regs *r, const u8 *setup, bool right, u32 steps)
{
	u32 page, first = setup[S09_FIRST] & 0x7f, last = setup[S09_LAST] & 0x7f;
	u32 count = last - first + 1;

	if (last < first)
		return;
	steps %= count;
	for (page = setup[S09_FIRST_PAGE] & 7; page <= (setup[S09_LAST_PAGE] & 7); page++)
		ssd_rotate(&r->ram[page][r->segment_remap ? SSD_COLUMNS - 1 - last : first], count,
			   right != r->segment_remap ? steps : count - steps);
}

static void s09_tick(struct sim_model *m)
{
	static const u16 frames[] = { 5, 64, 128, 256, 2, 3, 4, 1 };
	struct s09_regs *r = m->bank[0];
	const u8 *setup = r->scroll_setup;
	bool vertical = s09_is_vertical(r->scroll_command);
	u32 rows = clamp_t(u32, r->scroll_area[1], 1, S09_ROWS);
	u32 columns = max(setup[S09_LAST] - setup[S09_FIRST] + 1, 1);
	u64 step_ns = (u64)s09_frame_ns(r) * frames[setup[S09_INTERVAL] & 7];
	u32 steps = ssd_scroll_steps(m, r->scrolling, step_ns, rows * columns);

	if (!steps)
		return;
	if (vertical)
		r->scroll_rows = (r->scroll_rows + steps * setup[S09_UP]) % rows;
	if (!vertical || setup[S09_ACROSS] & 1)
		s09_scroll_ram(r, setup, r->scroll_command == 0x26 || r->scroll_command == 0x29,
			       steps);
	s09_draw(m);
}

static void s09_scroll_command(struct sim_model *m, u8 opcode, const u8 *arg)
{
	struct ssd1309 *chip = m->state;
	struct s09_regs *r = &chip->regs;
	bool vertical = s09_is_vertical(opcode), once = opcode >= 0x2c;
	unsigned int i;

	ssd_require(m, !r->scrolling, RULE_WHILE_SCROLLING);
	ssd_require(m, arg[S09_ACROSS] <= vertical && arg[S09_UP] <= (vertical ? 63 : 0) &&
		    (once ? arg[S09_INTERVAL] == 1 : arg[S09_INTERVAL] < 8) &&
		    arg[S09_FIRST_PAGE] <= arg[S09_LAST_PAGE] && arg[S09_LAST_PAGE] < S09_PAGES &&
		    arg[S09_FIRST] + once <= arg[S09_LAST] && arg[S09_LAST] < SSD_COLUMNS,
		    RULE_ARGUMENT);
	if (once) {
		sim_after(m, RULE_SCROLL_STEP, chip->nudge_ns, 2 * s09_frame_ns(r));
		chip->nudge_ns = m->now;
		s09_scroll_ram(r, arg, opcode == 0x2c, 1);
		s09_draw(m);
		return;
	}
	r->scroll_command = opcode;
	for (i = 0; i < sizeof(r->scroll_setup); i++)
		r->scroll_setup[i] = arg[i] & 0x7f;
}

static void s09_scroll_start(struct sim_model *m, struct s09_regs *r)
{
	u32 moving = r->scroll_area[1];

	if (s09_is_vertical(r->scroll_command))
		ssd_require(m, r->scroll_area[0] + moving <= r->mux + 1 &&
			    r->scroll_setup[S09_UP] < moving && r->start_line < moving,
			    RULE_SCROLL_AREA);
	r->scrolling = 1;
}

/* Commands */

static unsigned int s09_arguments(u8 opcode)
{
	switch (opcode) {
	case 0x20: case 0x81: case 0xa8: case 0xd3: case 0xd5:
	case 0xd9: case 0xda: case 0xdb: case 0xdc: case 0xfd:
		return 1;
	case 0x21: case 0x22: case 0xa3:
		return 2;
	case 0x26: case 0x27: case 0x29: case 0x2a: case 0x2c: case 0x2d:
		return 7;
	}
	return 0;
}

/* Whether the page commands work in the other modes is disputed; here they do not. */
static void s09_page_command(struct sim_model *m, u8 opcode)
{
	struct ssd1309 *chip = m->state;
	struct s09_regs *r = &chip->regs;

	if (!ssd_require(m, r->addressing >= S09_PAGE, RULE_ADDRESSING_MODE))
		return;
	if (opcode >= 0xb0) {
		r->page = opcode & 7;
		return;
	}
	ssd_require(m, opcode < 0x18, RULE_ARGUMENT);
	if (opcode < 0x10)
		r->column = (r->column & 0x70) | opcode;
	else
		r->column = (r->column & 0x0f) | (opcode & 7) << 4;
	chip->wrapped = false;
}

static void s09_window(struct sim_model *m, u8 *first, u8 *last, u8 *pointer, u8 mask)
{
	struct ssd1309 *chip = m->state;
	const u8 *arg = chip->ssd.args;

	ssd_require(m, chip->regs.addressing < S09_PAGE, RULE_ADDRESSING_MODE);
	ssd_require(m, arg[0] <= arg[1] && arg[1] <= mask, RULE_ARGUMENT);
	*first = arg[0] & mask;
	*last = arg[1] & mask;
	*pointer = *first;
}

static void s09_execute(struct sim_model *m, u8 opcode, const u8 *arg)
{
	struct s09_regs *r = m->bank[0];
	bool valid = true;

	switch (opcode) {
	case 0x00 ... 0x1f:
	case 0xb0 ... 0xb7:
		s09_page_command(m, opcode);
		break;
	case 0x20:
		valid = arg[0] <= S09_PAGE;
		r->addressing = arg[0] & 3;
		break;
	case 0x21:
		s09_window(m, &r->column_start, &r->column_end, &r->column, SSD_COLUMNS - 1);
		break;
	case 0x22:
		s09_window(m, &r->page_start, &r->page_end, &r->page, S09_PAGES - 1);
		break;
	case 0x26: case 0x27: case 0x29: case 0x2a: case 0x2c: case 0x2d:
		s09_scroll_command(m, opcode, arg);
		break;
	case 0x2e:
		r->scrolling = 0;
		r->scroll_rows = 0;
		break;
	case 0x2f:
		s09_scroll_start(m, r);
		break;
	case 0x40 ... 0x7f:
		r->start_line = opcode & 0x3f;
		break;
	case 0x81:
		r->contrast = arg[0];
		break;
	case 0xa0 ... 0xa1:
		r->segment_remap = opcode & 1;
		break;
	case 0xa3:
		ssd_require(m, !r->scrolling, RULE_WHILE_SCROLLING);
		valid = arg[0] < S09_ROWS && arg[1] <= S09_ROWS;
		r->scroll_area[0] = arg[0] & 0x3f;
		r->scroll_area[1] = arg[1] & 0x7f;
		break;
	case 0xa4 ... 0xa5:
		r->all_on = opcode & 1;
		break;
	case 0xa6 ... 0xa7:
		r->invert = opcode & 1;
		break;
	case 0xa8:
		valid = arg[0] >= 15 && arg[0] < S09_ROWS;
		r->mux = arg[0] & 0x3f;
		break;
	case 0xae:
		r->display = 0;
		break;
	case 0xaf:
		if (!r->display) {
			ssd_display_on(m);
			s09_check_cleared(m);
		}
		r->display = 1;
		break;
	case 0xc0: case 0xc8:
		r->com_reverse = opcode == 0xc8;
		break;
	case 0xd3:
		valid = arg[0] < S09_ROWS;
		r->offset = arg[0] & 0x3f;
		break;
	case 0xd5:
		r->clock = arg[0];
		break;
	case 0xd9:
		valid = arg[0] & 0x0f && arg[0] & 0xf0;
		r->precharge = arg[0];
		break;
	case 0xda:
		valid = (arg[0] & ~(S09_ALTERNATE | S09_SWAP)) == 2;
		r->com_pins = arg[0] & 0x32;
		break;
	case 0xdb:
		valid = !(arg[0] & ~0x3c);
		r->vcomh = arg[0] & 0x3c;
		break;
	case 0xdc:
		valid = arg[0] < 4;
		r->gpio = arg[0] & 3;
		break;
	case 0xe3:
		break;
	case 0xfd:
		valid = (arg[0] & ~4) == 0x12;
		r->locked = arg[0] >> 2 & 1;
		break;
	default:
		ssd_require(m, false, RULE_OPCODE);
	}
	ssd_require(m, valid, RULE_ARGUMENT);
}

/* Arguments come with D/C# low, so nothing tells them from opcodes. */
static void s09_command(struct sim_model *m, u8 byte)
{
	struct ssd1309 *chip = m->state;
	struct ssd *ssd = &chip->ssd;
	u8 before[offsetof(struct s09_regs, locked)];

	m->count.commands++;
	if (ssd->have < ssd->want)
		ssd->args[ssd->have++] = byte;
	else if (!chip->regs.locked || byte == 0xfd)
		ssd_begin(m, byte, s09_arguments(byte));
	else
		return;
	if (ssd->have < ssd->want)
		return;

	s09_tick(m);
	memcpy(before, &chip->regs, sizeof(before));
	s09_execute(m, ssd->opcode, ssd->args);
	if (memcmp(before, &chip->regs, sizeof(before)))
		s09_draw(m);
}

/* RAM */

/* The segment under the pointer, which then moves on. */
static unsigned int s09_access(struct sim_model *m, unsigned int *page)
{
	struct ssd1309 *chip = m->state;
	struct s09_regs *r = &chip->regs;
	u32 segment = r->segment_remap ? SSD_COLUMNS - 1 - r->column : r->column;

	if (r->scrolling)
		sim_breach(m, RULE_WHILE_SCROLLING, "RAM access");
	*page = r->page;
	if (r->addressing == S09_HORIZONTAL) {
		if (ssd_advance(&r->column, r->column_start, r->column_end, SSD_COLUMNS - 1))
			ssd_advance(&r->page, r->page_start, r->page_end, S09_PAGES - 1);
	} else if (r->addressing == S09_VERTICAL) {
		if (ssd_advance(&r->page, r->page_start, r->page_end, S09_PAGES - 1))
			ssd_advance(&r->column, r->column_start, r->column_end, SSD_COLUMNS - 1);
	} else {
		if (chip->wrapped)
			sim_breach(m, RULE_ADDRESS_WRAP, "data past the last column");
		chip->wrapped |= ssd_advance(&r->column, 0, SSD_COLUMNS - 1, SSD_COLUMNS - 1);
	}
	return segment;
}

static void s09_write(struct sim_model *m, u32 banks, bool dc, u8 byte)
{
	struct ssd1309 *chip = m->state;
	struct s09_regs *r = &chip->regs;
	u32 page, segment, row, changed;

	ssd_received(m, dc, byte);
	if (!dc) {
		s09_command(m, byte);
		return;
	}
	m->count.pixel_bytes++;
	ssd_require(m, chip->ssd.have == chip->ssd.want, RULE_MISSING_ARGUMENT);
	if (r->locked)
		return;

	segment = s09_access(m, &page);
	__set_bit(page * SSD_COLUMNS + segment, chip->written);
	changed = m->lit ? r->ram[page][segment] ^ byte : 0;
	r->ram[page][segment] = byte;
	for (row = page * 8; changed; row++, changed >>= 1)
		if (changed & 1)
			sim_plot(m, s09_segment(chip, segment), chip->line[row],
				 s09_pixel(r, row, segment));
}

/* RAM is read through a latch, which is why the first read is a dummy. */
static u8 s09_read(struct sim_model *m, u32 banks, bool dc)
{
	struct ssd1309 *chip = m->state;
	u8 value = chip->ssd.read_latch;
	u32 page, segment;

	if (!dc)
		return chip->regs.display ? 0 : SSD_STATUS_OFF;
	if (!chip->regs.locked) {
		segment = s09_access(m, &page);
		chip->ssd.read_latch = chip->regs.ram[page][segment];
	}
	return value;
}

/* Power */

static void s09_power_on(struct sim_model *m)
{
	struct ssd1309 *chip = m->state;

	ssd_power_on(m);
	bitmap_zero(chip->written, S09_PAGES * SSD_COLUMNS);
}

static void s09_reset(struct sim_model *m)
{
	struct ssd1309 *chip = m->state;
	struct s09_regs *r = &chip->regs;

	ssd_reset(m);
	memset(r, 0, offsetof(struct s09_regs, ram));
	r->contrast = 0x7f;
	r->addressing = S09_PAGE;
	r->column_end = SSD_COLUMNS - 1;
	r->page_end = S09_PAGES - 1;
	r->mux = S09_ROWS - 1;
	r->scroll_area[1] = S09_ROWS;
	r->com_pins = 0x12;
	r->clock = 0x70;
	r->precharge = 0x22;
	r->vcomh = 0x34;
	r->gpio = 2;
	chip->wrapped = false;
	chip->nudge_ns = SIM_LONG_AGO;
}

static void s09_supplies(struct sim_model *m, u32 changed)
{
	ssd_supplies(m, changed);
	if (changed & m->level & PIN(VCC) && m->powered)
		s09_check_cleared(m);
}

static void s09_warm(struct sim_model *m, u32 *seed)
{
	static const u8 scrolls[] = { 0x26, 0x27, 0x29, 0x2a };
	struct ssd1309 *chip = m->state;
	u8 opcode;

	do {
		opcode = chip->regs.locked ? 0xfd : sim_random(seed);
	} while (!s09_arguments(opcode));
	ssd_warm(m, seed, opcode, s09_arguments(opcode));
	chip->regs.scroll_command = scrolls[sim_random(seed) % ARRAY_SIZE(scrolls)];
	bitmap_fill(chip->written, S09_PAGES * SSD_COLUMNS);
}

static int s09_probe(struct sim_model *m, struct device_node *np)
{
	struct ssd1309 *chip = m->state;

	m->bank[0] = &chip->regs;
	m->width = sim_property(np, "width", SSD_COLUMNS);
	m->height = sim_property(np, "height", S09_ROWS);
	chip->ssd.display = &chip->regs.display;
	chip->ssd.vcc_settle_ns = 100 * NSEC_PER_MSEC;
	chip->ssd.column_offset = sim_property(np, "column-offset", 0);
	chip->ssd.row_offset = sim_property(np, "row-offset", 0);
	chip->wiring = (of_property_read_bool(np, "com-sequential") ? 0 : S09_ALTERNATE) |
		       (of_property_read_bool(np, "com-swap") ? S09_SWAP : 0);
	return m->width + chip->ssd.column_offset > SSD_COLUMNS || m->height > S09_ROWS ?
	       -EINVAL : 0;
}

const struct sim_chip sim_ssd1309 = {
	.name = "ssd1309",
	.state_size = sizeof(struct ssd1309),
	.regs = s09_regs,
	.reset_pulse_ns = 3000,
	.m6800 = &ssd_6800,
	.i8080 = &ssd_8080,
	.serial = &ssd_serial,
	.i2c = &ssd_i2c,
	.probe = s09_probe,
	.power_on = s09_power_on,
	.reset = s09_reset,
	.supplies = s09_supplies,
	.warm = s09_warm,
	.write = s09_write,
	.read = s09_read,
	.shift = ssd_shift,
	.deselect = ssd_deselect,
	.tick = s09_tick,
	.draw = s09_draw,
};
