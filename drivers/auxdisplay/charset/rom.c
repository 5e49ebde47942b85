// SPDX-License-Identifier: GPL-2.0-only
/*
 * The WS0010's four character ROMs.
 *
 * The tables are model-labelled: an AI model named the glyphs from enlarged
 * pictures of them, and nothing was checked on a real module. The pictures are
 * those of Winstar's WS0010 specification (rev A, pages 7-10) and of luma.oled
 * (MIT, Richard Hull and contributors). The names were cross-checked against
 * luma.oled's mappings, lcdproc's weh001602a_1 map (GPL) and the Cyrillic table
 * of blob111/lcd-ws0010 (MIT). No bitmap or code of theirs is included.
 */
#include "charset.h"

/* The white square, which no ROM has, marks blank and unidentified codes. */
#define UNKNOWN		0x25a1

static const struct {
	const wchar_t *chars;
	/* Further characters that a glyph of this ROM serves for */
	struct pmoled_char_map aliases;
} roms[] = {
	[PMOLED_ROM_JAPANESE] = {
		.chars =
		/* 10 */ L"אבגדהוזחטיךכלםמן"
		/* 20 */ L" !\"#$%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"@ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZ[¥]^_"
		/* 60 */ L"`abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyz{|}→←"
		/* 80 */ L"נסעףפץצקרשת□□□□□"
		/* 90 */ L"□□□□□□□□□□□□□□□□"
		/* a0 */ L"□｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
		/* b0 */ L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		/* c0 */ L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		/* d0 */ L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
		/* e0 */ L"αäβεμσρ□√□□ˣ¢£ñö"
		/* f0 */ L"□□θ∞ΩüΣπ□□千万円÷□█",
		.aliases = { L"·°", L"･ﾟ" },
	},
	[PMOLED_ROM_EUROPEAN1] = {
		.chars =
		/* 10 */ L"□□□□□□□□□□□□□□□□"
		/* 20 */ L" !\"#$%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"@ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZ[¥]^_"
		/* 60 */ L"`abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyz{|}→←"
		/* 80 */ L"ÛÙÚÜûùúÔÒÓºôòóö¿"
		/* 90 */ L"ÊÈÉËêèéëÅÄåâàáä□"
		/* a0 */ L"ªîìíï¡Ññ□□□□□□□Æ"
		/* b0 */ L"§±ĳ↑↓↵ƒ£□□□□¶½⅓¼"
		/* c0 */ L"øĿÐßç□¤□µØÿÃ¢ãÕõ"
		/* d0 */ L"˙¨°ˋ´˜÷«»ŀ\\×®©™≡"
		/* e0 */ L"α□□□⅔¾ρ□↕□□▯□ЯЮШ"
		/* f0 */ L"□□θ∞ΩβΣ□Ф□Б□ЙЦ□█",
		.aliases = { L"μ~", L"µ˜" },
	},
	[PMOLED_ROM_RUSSIAN] = {
		.chars =
		/* 10 */ L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		/* 20 */ L" !\"#$%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"@ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZ[¢]^_"
		/* 60 */ L"`abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyz□□□↵□"
		/* 80 */ L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
		/* 90 */ L"àáâãäåæçèéêëìíîï"
		/* a0 */ L"БГЁЖЗИЙЛПУФЧШЪЫЭ"
		/* b0 */ L"ЮЯбвгёжзийклмнпт"
		/* c0 */ L"чшъыьэюя«»„”№¿ƒ£"
		/* d0 */ L"□□□□□□□□□↑↓□□□□·"
		/* e0 */ L"ДЦЩдфцщ´¨˜éçĳ□□○"
		/* f0 */ L"¼⅓½¾□□□□□□□□□§¶█",
		.aliases = { L"Ь°~", L"b·˜" },
	},
	[PMOLED_ROM_EUROPEAN2] = {
		.chars =
		/* 10 */ L"±≡□□□□□□□□≈∫‗∼²³"
		/* 20 */ L" !\"#$%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"@ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZ[\\]^_"
		/* 60 */ L"`abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyz{|}~⌂"
		/* 80 */ L"ÇüéâäàåçêëèïîìÄÅ"
		/* 90 */ L"ÉæÆôöòûùÿÖÜñÑªº¿"
		/* a0 */ L"áíóú¢£¥₧ƒ¡ÃãÕõØø"
		/* b0 */ L"˙¨°ˋ´½¼×÷≤≥«»≠√‾"
		/* c0 */ L"⌠⌡∞◸↵↑↓→←┌┐└┘·®©"
		/* d0 */ L"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
		/* e0 */ L"βγδεζηθικλμνξπρσ"
		/* f0 */ L"τυχψω▼▶◀□□□□▯□□□",
		.aliases = { L"ß", L"β" },
	},
};

/* The character that @code shows, or 0 if it has no name. */
u32 pmoled_rom_char(enum pmoled_rom rom, u8 code)
{
	u32 c = code < PMOLED_ROM_FIRST ? UNKNOWN : roms[rom].chars[code - PMOLED_ROM_FIRST];

	return c == UNKNOWN ? 0 : c;
}

static int find(enum pmoled_rom rom, u32 c)
{
	int i;

	if (c < 0x80 && pmoled_rom_char(rom, c) == c)
		return c;
	if (c == UNKNOWN)
		return -1;

	c = pmoled_char_lookup(&roms[rom].aliases, c) ?: c;
	i = pmoled_char_index(roms[rom].chars, c);
	return i < 0 ? -1 : PMOLED_ROM_FIRST + i;
}

/* The code that shows @c or its twin, or -1. */
int pmoled_rom_code(enum pmoled_rom rom, u32 c)
{
	int code = find(rom, c);

	return code < 0 ? find(rom, pmoled_twin(c)) : code;
}
