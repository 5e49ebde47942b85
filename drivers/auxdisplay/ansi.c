// SPDX-License-Identifier: GPL-2.0-only
/*
 * ECMA-48 escapes. Those that move and erase work. The rest, such as colours,
 * window titles and links, are read to their end and dropped.
 */
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "parser.h"

/* Move, stopping at the edges. A console's next row counts once it is reached. */
static void move_within(struct pmoled_screen *s, int x, int y)
{
	int bottom = s->console && s->y == s->height ? s->height : s->height - 1;

	pmoled_screen_move(s, min_t(int, max(x, 0), s->width - 1), min(max(y, 0), bottom));
}

/* @part is 0 for from the cursor on, 1 for up to the cursor, 2 for all. */
static void erase_in_row(struct pmoled_screen *s, unsigned int part)
{
	if (part <= 2)
		pmoled_screen_erase(s, s->y, part ? 0 : s->x, part == 1 ? s->x + 1 : s->width);
}

static void erase_in_screen(struct pmoled_screen *s, unsigned int part)
{
	unsigned int y;

	if (part == 2)
		pmoled_screen_clear(s);
	if (part >= 2)
		return;

	erase_in_row(s, part);
	for (y = 0; y < s->height; y++)
		if (part ? y < s->y : y > s->y)
			pmoled_screen_erase(s, y, 0, s->width);
}

static void save(struct pmoled_parser *p)
{
	pmoled_screen_scroll_if_due(&p->screen);
	p->saved_x = p->screen.x;
	p->saved_y = p->screen.y;
}

static void control_sequence(struct pmoled_parser *p, u8 final)
{
	struct pmoled_screen *s = &p->screen;
	int x = s->x, y = s->y;
	int n = p->args[0] ?: 1, m = p->args[1] ?: 1;
	int row = min_t(int, n, s->height) - 1;

	switch (final) {
	case 'A':
		move_within(s, x, y - n);
		break;
	case 'B':
		move_within(s, x, y + n);
		break;
	case 'C':
		move_within(s, x + n, y);
		break;
	case 'D':
		move_within(s, x - n, y);
		break;
	case 'E':
		move_within(s, 0, y + n);
		break;
	case 'F':
		move_within(s, 0, y - n);
		break;
	case 'G':
		move_within(s, n - 1, y);
		break;
	case 'd':
		move_within(s, x, row);
		break;
	case 'H':
	case 'f':
		move_within(s, m - 1, row);
		break;
	case 'J':
		erase_in_screen(s, p->args[0]);
		break;
	case 'K':
		erase_in_row(s, p->args[0]);
		break;
	case 's':
		save(p);
		break;
	case 'u':
		move_within(s, p->saved_x, p->saved_y);
		break;
	}
}

static enum pmoled_escape after_escape(struct pmoled_parser *p, u8 byte)
{
	struct pmoled_screen *s = &p->screen;

	switch (byte) {
	case '[':
		memset(p->args, 0, sizeof(p->args));
		p->arg = 0;
		return PMOLED_ESC_BRACKET;
	case ']':
	case 'P':
	case '^':
	case '_':
		return PMOLED_ESC_STRING;
	case ' ' ... '/':
		return PMOLED_ESC_CHARSET;
	case '7':
		save(p);
		break;
	case '8':
		move_within(s, p->saved_x, p->saved_y);
		break;
	case 'c':
		pmoled_screen_reset(s);
		memset(s->state.glyphs, 0, sizeof(s->state.glyphs));
		s->defined = 0;
		break;
	}
	return PMOLED_ESC_NONE;
}

static enum pmoled_escape after_bracket(struct pmoled_parser *p, u8 byte)
{
	if (byte == 'L' && p->escape == PMOLED_ESC_BRACKET) {
		pmoled_charlcd_escape(p, '[');
		pmoled_charlcd_escape(p, 'L');
		return PMOLED_ESC_CHARLCD;
	}
	if (byte >= '@') {
		control_sequence(p, byte);
		return PMOLED_ESC_NONE;
	}

	if (isdigit(byte))
		p->args[p->arg] = pmoled_add_digit(p->args[p->arg], byte);
	else if (byte != ';' || ++p->arg == ARRAY_SIZE(p->args))
		return PMOLED_ESC_FOREIGN;
	return PMOLED_ESC_CSI;
}

void pmoled_ansi_escape(struct pmoled_parser *p, u8 byte)
{
	switch (p->escape) {
	case PMOLED_ESC_START:
		p->escape = after_escape(p, byte);
		break;
	case PMOLED_ESC_BRACKET:
	case PMOLED_ESC_CSI:
		p->escape = after_bracket(p, byte);
		break;
	case PMOLED_ESC_CHARSET:
		if (byte >= '0')
			p->escape = PMOLED_ESC_NONE;
		break;
	case PMOLED_ESC_FOREIGN:
		if (byte >= '@')
			p->escape = PMOLED_ESC_NONE;
		break;
	default:
		/* The other end of a string, ESC \, is an escape of its own. */
		if (byte == '\a')
			p->escape = PMOLED_ESC_NONE;
	}
}
