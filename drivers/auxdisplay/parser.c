// SPDX-License-Identifier: GPL-2.0-only
/* Control characters and encodings. Escapes are in charlcd.c and ansi.c. */
#include "parser.h"
#include "unicode.h"

#define ESC	0x1b
#define DEL	0x7f

/* Files called Latin-1 are mostly Windows-1252, which prints 0x80-0x9f too. */
static const wchar_t *const windows_1252 =
	/* 80 */ L"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f"
	/* 90 */ L"\x90‘’“”•–—˜™š›œ\x9džŸ";

static unsigned int utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;
	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/* The second byte rules out overlong forms, surrogates and all past U+10FFFF. */
static bool utf8_continues(const struct pmoled_parser *p, u8 byte)
{
	u8 lead = p->utf8_len == 1 ? p->utf8[0] : 0;
	u8 low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return byte >= low && byte <= high;
}

static void utf8_add(struct pmoled_parser *p, u8 byte)
{
	unsigned int i;
	u32 c;

	p->utf8[p->utf8_len++] = byte;
	if (p->utf8_len < utf8_length(p->utf8[0]))
		return;

	c = p->utf8[0] & (0x7f >> p->utf8_len);
	for (i = 1; i < p->utf8_len; i++)
		c = c << 6 | (p->utf8[i] & 0x3f);
	p->utf8_len = 0;
	pmoled_screen_print(&p->screen, c);
}

/* Print the start of a character as the ROM codes that it may well have been. */
static void print_unfinished(const struct pmoled_parser *p, struct pmoled_screen *s)
{
	unsigned int i;

	for (i = 0; i < p->utf8_len; i++)
		pmoled_screen_print(s, PMOLED_CODE | p->utf8[i]);
}

static void print_byte(struct pmoled_parser *p, u8 byte)
{
	struct pmoled_screen *s = &p->screen;

	if (p->encoding == PMOLED_RAW || byte < ' ' || byte == DEL)
		pmoled_screen_print(s, PMOLED_CODE | byte);
	else if (byte < 0x80)
		pmoled_screen_print(s, byte);
	else if (p->encoding == PMOLED_LATIN1)
		pmoled_screen_print(s, byte < 0xa0 ? windows_1252[byte - 0x80] : byte);
	else if (utf8_length(byte) > 1)
		utf8_add(p, byte);
	else
		pmoled_screen_print(s, PMOLED_CODE | byte);
}

/* Bells and the like are noise in a log, unless they are glyphs of the user's. */
static bool is_noise(const struct pmoled_parser *p, u8 byte)
{
	return p->screen.console && p->encoding != PMOLED_RAW && byte < ' ' &&
	       !(byte < PMOLED_GLYPHS && p->screen.defined & 1 << byte);
}

static void plain_byte(struct pmoled_parser *p, u8 byte)
{
	struct pmoled_screen *s = &p->screen;

	p->escape = PMOLED_ESC_NONE;
	switch (byte) {
	case ESC:
		p->escape = p->encoding == PMOLED_RAW ? PMOLED_ESC_CHARLCD : PMOLED_ESC_START;
		p->len = 0;
		break;
	case '\b':
		pmoled_screen_backspace(s);
		break;
	case '\t':
		pmoled_screen_print(s, ' ');
		break;
	case '\n':
		pmoled_screen_newline(s);
		break;
	case '\f':
		pmoled_screen_clear(s);
		break;
	case '\r':
		if (p->encoding == PMOLED_RAW)
			pmoled_screen_move(s, 0, s->y);
		else
			pmoled_screen_return(s);
		break;
	default:
		if (!is_noise(p, byte))
			print_byte(p, byte);
	}
}

/* A byte that cannot be part of the escape cancels it, and then acts as usual. */
static bool continues_escape(const struct pmoled_parser *p, u8 byte)
{
	if (p->escape == PMOLED_ESC_NONE || byte == '\n')
		return false;
	if (p->encoding == PMOLED_RAW)
		return true;
	if (p->escape == PMOLED_ESC_STRING)
		return byte != ESC && byte != '\f';
	return byte >= ' ' && byte < DEL;
}

static void parse_byte(struct pmoled_parser *p, u8 byte)
{
	if (p->utf8_len) {
		if (utf8_continues(p, byte)) {
			utf8_add(p, byte);
			return;
		}
		print_unfinished(p, &p->screen);
		p->utf8_len = 0;
	}

	if (!continues_escape(p, byte))
		plain_byte(p, byte);
	else if (p->escape == PMOLED_ESC_CHARLCD)
		pmoled_charlcd_escape(p, byte);
	else
		pmoled_ansi_escape(p, byte);
}

void pmoled_parse(struct pmoled_parser *p, const u8 *bytes, size_t count)
{
	while (count--)
		parse_byte(p, *bytes++);
}

/* Also ends any unfinished character or escape. */
void pmoled_parser_set_encoding(struct pmoled_parser *p, enum pmoled_encoding encoding)
{
	print_unfinished(p, &p->screen);
	p->utf8_len = 0;
	p->escape = PMOLED_ESC_NONE;
	p->encoding = encoding;
}

/*
 * What to show if no more bytes come. A final 0xdf is either a degree sign or
 * half a character, so it is printed on this copy alone: it shows at once, and
 * the next byte can still complete it.
 */
void pmoled_parser_snapshot(const struct pmoled_parser *p, struct pmoled_screen *view)
{
	*view = p->screen;
	print_unfinished(p, view);
	if (view->state.cursor || view->state.blink)
		pmoled_screen_scroll_if_due(view);
}
