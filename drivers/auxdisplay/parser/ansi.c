// SPDX-License-Identifier: GPL-2.0-only
/* Reads ECMA-48 escapes to their end, so that the unknown ones leave no trace. */
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "parser.h"

/* The kind of an escape that has several such bytes. None of those acts. */
#define MIXED		0xff
/* The Linux console's ESC ] P has this many digits, and its ESC ] R none. Neither has an end. */
#define PALETTE_DIGITS	7

static enum pmoled_escape after_escape(struct pmoled_parser *p, u8 byte)
{
	switch (byte) {
	case '[':
		memset(p->args, 0, sizeof(p->args));
		p->arg = 0;
		p->kind = 0;
		return PMOLED_ESC_CSI;
	case ']':
		return PMOLED_ESC_OSC;
	case 'P':
	case '^':
	case '_':
		return PMOLED_ESC_STRING;
	case ' ' ... '/':
		p->kind = byte;
		return PMOLED_ESC_CHARSET;
	default:
		pmoled_terminal_escape(p, byte);
		return PMOLED_ESC_NONE;
	}
}

static enum pmoled_escape in_sequence(struct pmoled_parser *p, u8 byte)
{
	if (byte == 'L' && !p->len) {
		memcpy(p->command, "[L", 2);
		p->len = 2;
		return PMOLED_ESC_CHARLCD;
	}
	if (byte >= '@') {
		pmoled_terminal_sequence(p, byte);
		return PMOLED_ESC_NONE;
	}

	p->len = 1;
	if (isdigit(byte))
		p->args[p->arg] = pmoled_add_digit(p->args[p->arg], byte);
	else if (byte != ';')
		p->kind = p->kind ? MIXED : byte;
	else if (p->arg < ARRAY_SIZE(p->args) - 1)
		p->arg++;
	else
		p->kind = MIXED;
	return PMOLED_ESC_CSI;
}

enum pmoled_escape pmoled_ansi_escape(struct pmoled_parser *p, u8 byte)
{
	switch (p->escape) {
	case PMOLED_ESC_START:
		return after_escape(p, byte);
	case PMOLED_ESC_CSI:
		return in_sequence(p, byte);
	case PMOLED_ESC_CHARSET:
		if (byte < '0') {
			p->kind = MIXED;
			return PMOLED_ESC_CHARSET;
		}
		if (p->kind == '(' || p->kind == ')')
			p->cursor.modes.lines[p->kind == ')'] = byte == '0';
		return PMOLED_ESC_NONE;
	case PMOLED_ESC_PALETTE:
		return ++p->len < PALETTE_DIGITS ? PMOLED_ESC_PALETTE : PMOLED_ESC_NONE;
	case PMOLED_ESC_OSC:
		if (byte == 'P')
			return PMOLED_ESC_PALETTE;
		return byte == 'R' || byte == '\a' ? PMOLED_ESC_NONE : PMOLED_ESC_STRING;
	default:
		/* The other end of a string, ESC \, is an escape of its own. */
		return byte == '\a' ? PMOLED_ESC_NONE : PMOLED_ESC_STRING;
	}
}
