// SPDX-License-Identifier: GPL-2.0-only
/* From bytes to characters. The kernel's own decoders need CONFIG_NLS, and whole strings. */
#include "auxdisplay/charset/charset.h"
#include "parser.h"

/* Files called Latin-1 are mostly Windows-1252, which prints 0x80-0x9f too. */
static const wchar_t *const windows_1252 =
	/* 80 */ L"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f"
	/* 90 */ L"\x90‘’“”•–—˜™š›œ\x9džŸ";

/* What a byte means on its own. */
static u32 lone_byte(const struct pmoled_parser *p, u8 byte)
{
	if (byte < 0x80)
		return byte;
	if (p->encoding != PMOLED_LATIN1)
		return PMOLED_CODE | byte;
	return byte < 0xa0 ? windows_1252[byte - 0x80] : byte;
}

/* Print the start of a character as the ROM codes that it may well have been. */
void pmoled_parse_held(struct pmoled_parser *p)
{
	unsigned int i;

	for (i = 0; i < p->held_len && p->mark < PMOLED_MARK_UTF16LE; i++)
		pmoled_parse_char(p, lone_byte(p, p->held[i]));
	p->held_len = 0;
}

static unsigned int utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;
	return 2 + (lead >= 0xe0) + (lead >= 0xf0);
}

/* The second byte rules out overlong forms, surrogates and all past U+10FFFF. */
static bool utf8_continues(const struct pmoled_parser *p, u8 byte)
{
	u8 lead = p->held_len == 1 ? p->held[0] : 0;
	u8 low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return lead < 0xfe && byte >= low && byte <= high;
}

static void utf8_add(struct pmoled_parser *p, u8 byte)
{
	unsigned int i;
	u32 c;

	p->held[p->held_len++] = byte;
	if (p->held_len < utf8_length(p->held[0]))
		return;

	c = p->held[0] & (0x7f >> p->held_len);
	for (i = 1; i < p->held_len; i++)
		c = c << 6 | (p->held[i] & 0x3f);
	p->held_len = 0;
	pmoled_parse_char(p, c);
}

static u32 utf16_unit(const struct pmoled_parser *p, const u8 *bytes)
{
	return p->mark == PMOLED_MARK_UTF16LE ? bytes[1] << 8 | bytes[0] : bytes[0] << 8 | bytes[1];
}

static void utf16_add(struct pmoled_parser *p, u8 byte)
{
	const u8 *last;
	u32 c;

	p->held[p->held_len++] = byte;
	if (p->held_len % 2)
		return;

	last = p->held + p->held_len - 2;
	c = utf16_unit(p, last);
	if (p->held_len == 4 && (c & 0xfc00) == 0xdc00)
		c = 0x10000 + (utf16_unit(p, p->held) % 0x400 << 10) + c % 0x400;
	else if (p->held_len == 4)
		pmoled_parse_char(p, PMOLED_REPLACEMENT);

	p->held_len = 0;
	if (c >= 0xd800 && c < 0xdc00) {
		p->held[p->held_len++] = last[0];
		p->held[p->held_len++] = last[1];
	} else if (c) {
		/* Without its NULs, little-endian UTF-32 reads the same. */
		pmoled_parse_char(p, c >= 0xdc00 && c < 0xe000 ? PMOLED_REPLACEMENT : c);
	}
}

static void decode(struct pmoled_parser *p, u8 byte)
{
	bool first = p->mark == PMOLED_MARK_POSSIBLE && p->encoding != PMOLED_RAW;

	if (p->mark >= PMOLED_MARK_UTF16LE) {
		utf16_add(p, byte);
		return;
	}
	p->mark = PMOLED_MARK_NONE;

	if (p->held_len) {
		if (utf8_continues(p, byte)) {
			utf8_add(p, byte);
			return;
		}
		if (byte >= 0xfe && p->held[0] == (byte ^ 1)) {
			p->mark = byte == 0xfe ? PMOLED_MARK_UTF16LE : PMOLED_MARK_UTF16BE;
			p->held_len = 0;
			p->escape = PMOLED_ESC_NONE;
			return;
		}
		pmoled_parse_held(p);
	}

	if ((first && byte >= 0xfe) || (p->encoding == PMOLED_UTF8 && utf8_length(byte) > 1))
		p->held[p->held_len++] = byte;
	else
		pmoled_parse_char(p, lone_byte(p, byte));
}

void pmoled_parse(struct pmoled_parser *p, const u8 *bytes, size_t count)
{
	while (count--)
		decode(p, *bytes++);
}
