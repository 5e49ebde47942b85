// SPDX-License-Identifier: GPL-2.0-only
/* The escapes of mainline's charlcd, with its treatment of malformed ones. */
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "parser.h"

/* "x12y3;", in any order, the last of each counting. */
static void go_to(struct pmoled_screen *s, const char *text)
{
	unsigned int x = s->x, y = s->y;

	while (*text != ';') {
		char axis = *text++;
		unsigned int *number = axis == 'x' ? &x : &y;

		if ((axis != 'x' && axis != 'y') || !isdigit(*text))
			return;
		for (*number = 0; isdigit(*text); text++)
			*number = pmoled_add_digit(*number, *text);
	}

	/* Only two bits of the row reach an HD44780. A console keeps to its rows. */
	if (s->console && y != s->y)
		y = min(y, s->height - 1);
	else if (!s->console && s->folded)
		y %= 4;
	pmoled_screen_move(s, x, y);
}

/* The glyph's number, then two hex digits a row. Any other character uses up a digit. */
static void define_glyph(struct pmoled_screen *s, const char *text)
{
	unsigned int i, y = 0, glyph = *text++ - '0';
	u8 dots = 0;

	if (glyph >= PMOLED_GLYPHS)
		return;

	for (i = 0; text[i] && y < PMOLED_GLYPH_ROWS; i++) {
		u8 digit = isdigit(text[i]) ? text[i] - '0' : tolower(text[i]) - 'a' + 10;

		if (!isxdigit(text[i]))
			continue;
		if (i % 2) {
			s->state.glyphs[glyph][y++] = (dots | digit) & 0x1f;
			s->defined |= 1 << glyph;
			dots = 0;
		} else {
			dots |= digit << 4;
		}
	}
	s->parked = false;
}

/* Act on what follows "ESC [ L". Returns false if more must follow. */
static bool command(struct pmoled_parser *p, const char *text, u8 last)
{
	struct pmoled_screen *s = &p->screen;

	switch (*text) {
	case 'D':
	case 'd':
		s->state.hidden = *text == 'd';
		break;
	case 'C':
	case 'c':
		s->state.cursor = *text == 'C';
		break;
	case 'B':
	case 'b':
		s->state.blink = *text == 'B';
		break;
	case 'F':
	case 'f':
		s->state.large_font = *text == 'F';
		break;
	case 'N':
	case 'n':
		s->state.one_line = *text == 'n';
		break;
	case '+':
	case '-':
		s->light = *text == '+';
		break;
	case '*':
		p->flash = true;
		break;
	case 'l':
		if (s->x)
			pmoled_screen_move(s, s->x - 1, s->y);
		break;
	case 'r':
		if (s->x < s->width)
			pmoled_screen_move(s, s->x + 1, s->y);
		break;
	case 'L':
	case 'R':
		pmoled_screen_shift(s, *text == 'L' ? 1 : -1);
		break;
	case 'k':
		pmoled_screen_erase(s, s->y, s->x, s->width);
		pmoled_screen_move(s, s->x, s->y);
		break;
	case 'I':
		pmoled_screen_reset(s);
		s->state.cursor = true;
		s->state.blink = true;
		p->reinit = true;
		break;
	case 'G':
		if (!strchr(text, ';'))
			return false;
		define_glyph(s, text + 1);
		break;
	case 'x':
	case 'y':
		if (last != ';')
			return false;
		go_to(s, text);
		break;
	default:
		/* charlcd waits for an unknown command to end, and loses text. */
		return p->encoding != PMOLED_RAW;
	}
	return true;
}

void pmoled_charlcd_escape(struct pmoled_parser *p, u8 byte)
{
	bool done = true;

	p->text[p->len++] = byte;
	p->text[p->len] = '\0';

	if (!strcmp(p->text, "[2J"))
		pmoled_screen_clear(&p->screen);
	else if (!strcmp(p->text, "[H"))
		pmoled_screen_move(&p->screen, 0, 0);
	else
		done = p->len > 2 && !strncmp(p->text, "[L", 2) && command(p, p->text + 2, byte);

	if (done || p->len == PMOLED_ESCAPE_MAX)
		p->escape = PMOLED_ESC_NONE;
}
