// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the codes for a character module. A character comes from the ROM,
 * else from our font through a user-glyph slot, else from a look-alike, else
 * it is a question mark. The choice is made afresh for each screen, so a
 * stand-in gives way to the real character as soon as a slot is free.
 */
#include <linux/bitops.h>

#include "font.h"
#include "render.h"
#include "rom.h"
#include "unicode.h"

#define MAX_CELLS	(2 * PMOLED_LINE_CELLS)
#define EVEN_SLOTS	0x55

/* The slots that are the user's. A 5x10 glyph fills a pair. */
static u8 user_slots(const struct pmoled_screen *s)
{
	u8 pairs = (s->defined | s->defined >> 1) & EVEN_SLOTS;

	return s->state.large_font ? pairs | pairs << 1 : s->defined;
}

static int find_slot(const struct pmoled_slots *slots, u32 c)
{
	int i;

	for (i = 0; i < PMOLED_GLYPHS; i++)
		if (slots->holds[i] == c)
			return i;
	return -1;
}

/* The glyph of our font that would serve @cell better than the ROM does, or 0. */
static u32 wanted_glyph(enum pmoled_rom rom, u32 cell)
{
	u8 rows[PMOLED_GLYPH_ROWS];
	u32 c;

	if (cell & PMOLED_CODE)
		return 0;

	for (c = cell; c && pmoled_rom_code(rom, c) < 0; c = pmoled_look_alike(c)) {
		c = pmoled_twin(c);
		if (pmoled_font_glyph(c, rows))
			return c;
	}
	return 0;
}

/* Give @c one of the slots in *@spare, if it has none. */
static void borrow(struct pmoled_slots *slots, u8 *spare, u32 c)
{
	/* A slot still on the glass would show its new glyph in its old cells first. */
	u8 choice = *spare & ~slots->shown ?: *spare;
	int i = find_slot(slots, c);

	if (i < 0 && !choice)
		return;
	if (i < 0)
		i = __ffs(choice);
	slots->holds[i] = c;
	*spare &= ~(1 << i);
}

static void allot_slots(const struct pmoled_screen *s, enum pmoled_rom rom,
			struct pmoled_slots *slots)
{
	u8 usable = ~user_slots(s) & (s->state.large_font ? EVEN_SLOTS : 0xff);
	unsigned int i, count = 0;
	u32 wanted[MAX_CELLS];
	u8 spare = usable;

	for (i = 0; i < PMOLED_GLYPHS; i++)
		if (!(usable & 1 << i))
			slots->holds[i] = 0;

	for (i = 0; i < s->width * s->height; i++) {
		u32 c = wanted_glyph(rom, pmoled_screen_at(s, i % s->width, i / s->width));

		if (c)
			wanted[count++] = c;
	}

	/* Those in place stay. Next come those that would be question marks. */
	for (i = 0; i < count; i++)
		if (find_slot(slots, wanted[i]) >= 0)
			borrow(slots, &spare, wanted[i]);
	for (i = 0; i < count; i++)
		if (!pmoled_look_alike(wanted[i]))
			borrow(slots, &spare, wanted[i]);
	for (i = 0; i < count; i++)
		borrow(slots, &spare, wanted[i]);

	slots->shown = usable & ~spare;
}

static u8 choose_code(const struct pmoled_screen *s, enum pmoled_rom rom,
		      const struct pmoled_slots *slots, u32 cell)
{
	u8 code = cell;
	u32 c;

	if (cell & PMOLED_CODE) {
		/* A glyph that the user has not defined must not show one of ours. */
		if (code < PMOLED_ROM_FIRST && !(user_slots(s) & 1 << code % PMOLED_GLYPHS))
			return ' ';
		return code;
	}

	for (c = cell; c; c = pmoled_look_alike(pmoled_twin(c))) {
		int found = pmoled_rom_code(rom, c);

		if (found < 0)
			found = find_slot(slots, pmoled_twin(c));
		if (found >= 0)
			return found;
	}
	return '?';
}

/* Fill @codes with the visible cells, row after row, and @state to match. */
void pmoled_render_cells(const struct pmoled_screen *s, enum pmoled_rom rom,
			 struct pmoled_slots *slots, u8 *codes, struct pmoled_text_state *state)
{
	unsigned int i, x, y;

	allot_slots(s, rom, slots);
	for (y = 0; y < s->height; y++)
		for (x = 0; x < s->width; x++)
			*codes++ = choose_code(s, rom, slots, pmoled_screen_at(s, x, y));

	*state = s->state;
	for (i = 0; i < PMOLED_GLYPHS; i++)
		if (slots->holds[i])
			pmoled_font_glyph(slots->holds[i], state->glyphs[i]);

	/* Moving a cursor that nobody sees is not worth bus time. */
	if (!(state->cursor || state->blink) ||
	    !pmoled_screen_cursor(s, &state->cursor_x, &state->cursor_y)) {
		state->cursor_x = s->width;
		state->cursor_y = s->height;
	}
}
