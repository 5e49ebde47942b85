/* SPDX-License-Identifier: GPL-2.0-only */
/* The little that a small display must know about characters. */
#ifndef PMOLED_CHARSET_H
#define PMOLED_CHARSET_H

#include <linux/nls.h>

#include "core/frame.h"

#define PMOLED_FONT_WIDTH	5
/* Codes below this show the user glyphs, twice over. */
#define PMOLED_ROM_FIRST	0x10
#define PMOLED_REPLACEMENT	0xfffd

/* Replaces each character of @from with the one at the same place in @to. */
struct pmoled_char_map {
	const wchar_t *from;
	const wchar_t *to;
};

/* unicode.c */
int pmoled_char_index(const wchar_t *chars, u32 c);
u32 pmoled_char_lookup(const struct pmoled_char_map *map, u32 c);
bool pmoled_is_zero_width(u32 c);
bool pmoled_is_wide(u32 c);
u32 pmoled_compose(u32 base, u32 mark);
u32 pmoled_split(u32 *c);
u32 pmoled_twin(u32 c);
u32 pmoled_look_alike(u32 c);

/* rom.c, font.c */
u32 pmoled_rom_char(enum pmoled_rom rom, u8 code);
int pmoled_rom_code(enum pmoled_rom rom, u32 c);
bool pmoled_font_glyph(u32 c, u8 rows[PMOLED_GLYPH_ROWS]);

#endif /* PMOLED_CHARSET_H */
