// SPDX-License-Identifier: GPL-2.0-only
/* The escapes of mainline's charlcd, with its treatment of malformed ones. */
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "parser.h"

/* charlcd gives up on an escape after this many bytes. */
#define CHARLCD_MAX	24

/* "x12y3;", in any order, the last of each counting. */
static void go_to(struct pmoled_cursor *c, const char *text)
{
	struct pmoled_text *t = c->text;
	unsigned int x = c->x, y = c->y;

	while (*text != ';') {
		char axis = *text++;
		unsigned int *number = axis == 'x' ? &x : &y;

		if ((axis != 'x' && axis != 'y') || !isdigit(*text))
			return;
		for (*number = 0; isdigit(*text); text++)
			*number = pmoled_add_digit(*number, *text);
	}

	/* Only two bits of the row reach an HD44780. A console keeps to its rows. */
	if (t->console && y != c->y)
		y = min(y, t->height - 1);
	else if (!t->console && t->folded)
		y %= 4;
	pmoled_cursor_move(c, x, y);
}

/*
 * The glyph's number, then two hex digits a row. Any other character uses up a
 * digit. A @tall glyph, for the 5x10 font, fills an even slot and the next.
 */
static void define_glyph(struct pmoled_cursor *c, const char *text, bool tall)
{
	unsigned int rows = tall ? 2 * PMOLED_GLYPH_ROWS : PMOLED_GLYPH_ROWS;
	unsigned int i, y = 0, glyph = *text++ - '0';
	struct pmoled_text *t = c->text;
	u8 dots = 0;

	if (glyph >= PMOLED_GLYPHS)
		return;

	for (i = 0; text[i] && y < rows; i++) {
		u8 digit = isdigit(text[i]) ? text[i] - '0' : tolower(text[i]) - 'a' + 10;

		if (!isxdigit(text[i]))
			continue;
		if (i % 2) {
			unsigned int slot = tall ? (glyph & ~1) + y / PMOLED_GLYPH_ROWS : glyph;

			t->state.glyphs[slot][y++ % PMOLED_GLYPH_ROWS] = (dots | digit) & 0x1f;
			t->defined |= 1 << slot;
			dots = 0;
		} else {
			dots |= digit << 4;
		}
	}
	c->parked = false;
}

/* Act on what follows "ESC [ L". Returns false if more must follow. */
static bool command(struct pmoled_parser *p, const char *text, u8 last)
{
	struct pmoled_cursor *c = &p->cursor;
	struct pmoled_text *t = c->text;

	switch (*text) {
	case 'D':
	case 'd':
		t->state.hidden = *text == 'd';
		break;
	case 'C':
	case 'c':
		t->state.cursor = *text == 'C';
		break;
	case 'B':
	case 'b':
		t->state.blink = *text == 'B';
		break;
	case 'F':
	case 'f':
		t->state.large_font = *text == 'F';
		break;
	case 'N':
	case 'n':
		t->state.one_line = *text == 'n';
		break;
	case '+':
	case '-':
		t->light = *text == '+';
		break;
	case '*':
		t->flash = true;
		break;
	case 'l':
		if (c->x)
			pmoled_cursor_move(c, c->x - 1, c->y);
		break;
	case 'r':
		if (c->x < t->width)
			pmoled_cursor_move(c, c->x + 1, c->y);
		break;
	case 'L':
	case 'R':
		pmoled_text_shift(t, *text == 'L' ? 1 : -1);
		break;
	case 'k':
		pmoled_text_erase(t, c->y, c->x, t->width);
		pmoled_cursor_move(c, c->x, c->y);
		break;
	case 'I':
		pmoled_text_reset(t);
		pmoled_cursor_reset(c);
		pmoled_cursor_clear(c);
		t->state.cursor = true;
		t->state.blink = true;
		t->reinit = true;
		break;
	case 'G':
		if (last != ';')
			return false;
		define_glyph(c, text + 1, p->len > CHARLCD_MAX);
		break;
	case 'x':
	case 'y':
		if (last != ';')
			return false;
		go_to(c, text);
		break;
	default:
		/* charlcd waits for an unknown command to end, and loses text. */
		return p->encoding != PMOLED_RAW;
	}
	return true;
}

enum pmoled_escape pmoled_charlcd_escape(struct pmoled_parser *p, u8 byte)
{
	bool done = true, glyph;

	p->command[p->len++] = byte;
	p->command[p->len] = '\0';

	if (p->len > 2 && p->command[0] == '[' && p->command[1] == 'L')
		done = command(p, p->command + 2, byte);
	else if (!strcmp(p->command, "[2J"))
		pmoled_cursor_clear(&p->cursor);
	else if (!strcmp(p->command, "[H"))
		pmoled_cursor_move(&p->cursor, 0, 0);
	else
		done = false;

	glyph = p->encoding != PMOLED_RAW && p->command[2] == 'G';
	if (done || p->len == (glyph ? PMOLED_ESCAPE_MAX : CHARLCD_MAX))
		return PMOLED_ESC_NONE;
	return PMOLED_ESC_CHARLCD;
}
