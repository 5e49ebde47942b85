// SPDX-License-Identifier: GPL-2.0-only
/* Accents, invisible characters, and what may stand in for what. */
#include <linux/kernel.h>

#include "charset.h"

struct char_range {
	u32 first, last;
};

static const struct char_range zero_width[] = {
	{ 0x0080, 0x009f },	/* controls */
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x0300, 0x036f },	/* accents */
	{ 0x0591, 0x05bd },	/* Hebrew points */
	{ 0x05c1, 0x05c2 },
	{ 0x1ab0, 0x1aff },	/* rarer accents */
	{ 0x1dc0, 0x1dff },
	{ 0x200b, 0x200f },	/* joiners and direction marks */
	{ 0x202a, 0x202e },
	{ 0x2060, 0x206f },
	{ 0x20d0, 0x20ff },	/* marks on symbols */
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfe20, 0xfe2f },
	{ 0xfeff, 0xfeff },	/* byte-order mark */
	{ 0x1f3fb, 0x1f3ff },	/* skin tones */
	{ 0xe0000, 0xe0fff },	/* tags */
};

/* What takes two columns of a terminal: Unicode's East Asian widths W and F. */
static const struct char_range wide[] = {
	{ 0x1100, 0x115f }, { 0x231a, 0x231b }, { 0x2329, 0x232a }, { 0x23e9, 0x23ec },
	{ 0x23f0, 0x23f0 }, { 0x23f3, 0x23f3 }, { 0x25fd, 0x25fe }, { 0x2614, 0x2615 },
	{ 0x2648, 0x2653 }, { 0x267f, 0x267f }, { 0x2693, 0x2693 }, { 0x26a1, 0x26a1 },
	{ 0x26aa, 0x26ab }, { 0x26bd, 0x26be }, { 0x26c4, 0x26c5 }, { 0x26ce, 0x26ce },
	{ 0x26d4, 0x26d4 }, { 0x26ea, 0x26ea }, { 0x26f2, 0x26f3 }, { 0x26f5, 0x26f5 },
	{ 0x26fa, 0x26fa }, { 0x26fd, 0x26fd }, { 0x2705, 0x2705 }, { 0x270a, 0x270b },
	{ 0x2728, 0x2728 }, { 0x274c, 0x274c }, { 0x274e, 0x274e }, { 0x2753, 0x2755 },
	{ 0x2757, 0x2757 }, { 0x2795, 0x2797 }, { 0x27b0, 0x27b0 }, { 0x27bf, 0x27bf },
	{ 0x2b1b, 0x2b1c }, { 0x2b50, 0x2b50 }, { 0x2b55, 0x2b55 }, { 0x2e80, 0x303e },
	{ 0x3041, 0x3247 }, { 0x3250, 0x4dbf }, { 0x4e00, 0xa4c6 }, { 0xa960, 0xa97c },
	{ 0xac00, 0xd7a3 }, { 0xf900, 0xfad9 }, { 0xfe10, 0xfe19 }, { 0xfe30, 0xfe6b },
	{ 0xff01, 0xff60 }, { 0xffe0, 0xffe6 }, { 0x16fe0, 0x1b2fb }, { 0x1f004, 0x1f004 },
	{ 0x1f0cf, 0x1f0cf }, { 0x1f18e, 0x1f18e }, { 0x1f191, 0x1f19a }, { 0x1f200, 0x1f320 },
	{ 0x1f32d, 0x1f335 }, { 0x1f337, 0x1f37c }, { 0x1f37e, 0x1f393 }, { 0x1f3a0, 0x1f3ca },
	{ 0x1f3cf, 0x1f3d3 }, { 0x1f3e0, 0x1f3f0 }, { 0x1f3f4, 0x1f3f4 }, { 0x1f3f8, 0x1f43e },
	{ 0x1f440, 0x1f440 }, { 0x1f442, 0x1f4fc }, { 0x1f4ff, 0x1f53d }, { 0x1f54b, 0x1f54e },
	{ 0x1f550, 0x1f567 }, { 0x1f57a, 0x1f57a }, { 0x1f595, 0x1f596 }, { 0x1f5a4, 0x1f5a4 },
	{ 0x1f5fb, 0x1f64f }, { 0x1f680, 0x1f6c5 }, { 0x1f6cc, 0x1f6cc }, { 0x1f6d0, 0x1f6d2 },
	{ 0x1f6d5, 0x1f6df }, { 0x1f6eb, 0x1f6ec }, { 0x1f6f4, 0x1f6fc }, { 0x1f7e0, 0x1f7f0 },
	{ 0x1f90c, 0x1f93a }, { 0x1f93c, 0x1f945 }, { 0x1f947, 0x1f9ff }, { 0x1fa70, 0x1faff },
	{ 0x20000, 0x3ffff },
};

/* Letters before and after a combining mark. */
static const struct {
	u32 mark;
	struct pmoled_char_map map;
} accents[] = {
	{ 0x0300, { L"AEIOUaeiouЕИеиÂâĂăÊêÔôƠơƯưYy",
		    L"ÀÈÌÒÙàèìòùЀЍѐѝẦầẰằỀềỒồỜờỪừỲỳ" } },
	{ 0x0301, { L"AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩϊ",
		    L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏΐ" } },
	{ 0x0301, { L"αεηιϋουωГКгкÂâĂăÊêÔôƠơƯư",
		    L"άέήίΰόύώЃЌѓќẤấẮắẾếỐốỚớỨứ" } },
	{ 0x0302, { L"AEIOUaeiouCcGgHhJjSsWwYyẠạẸẹỌọ",
		    L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẬậỆệỘộ" } },
	{ 0x0303, { L"ANOanoIiUuÂâĂăEeÊêÔôƠơƯưYy",
		    L"ÃÑÕãñõĨĩŨũẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ" } },
	{ 0x0304, { L"AaEeIiOoUu", L"ĀāĒēĪīŌōŪū" } },
	{ 0x0306, { L"AaEeGgIiOoUuУИиуẠạ",
		    L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўẶặ" } },
	{ 0x0307, { L"CcEeGgIZz", L"ĊċĖėĠġİŻż" } },
	{ 0x0308, { L"AEIOUaeiouyYΙΥιυЕІеі",
		    L"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї" } },
	{ 0x0309, { L"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy",
		    L"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ" } },
	{ 0x030a, { L"AaUu", L"ÅåŮů" } },
	{ 0x030b, { L"OoUu", L"ŐőŰű" } },
	{ 0x030c, { L"CcDdEeLlNnRrSsTtZzAaIiOoUu",
		    L"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔ" } },
	{ 0x031b, { L"OoUu", L"ƠơƯư" } },
	{ 0x0323, { L"AaEeIiOoƠơUuƯưYy",
		    L"ẠạẸẹỊịỌọỢợỤụỰựỴỵ" } },
	{ 0x0326, { L"SsTt", L"ȘșȚț" } },
	{ 0x0327, { L"CcGgKkLlNnRrSsTt",
		    L"ÇçĢģĶķĻļŅņŖŗŞşŢţ" } },
	{ 0x0328, { L"AaEeIiUu", L"ĄąĘęĮįŲų" } },
};

/* Characters that take two cells: @first, then @second. */
static const struct {
	struct pmoled_char_map first;
	u32 second;
} pairs[] = {
	{ { L"ガギグゲゴザジズゼゾダヂヅデドバビブベボヴ",
	    L"カキクケコサシスセソタチツテトハヒフヘホウ" }, 0x309b },
	{ { L"パピプペポ", L"ハヒフヘホ" }, 0x309c },
	{ { L"㎡", L"m" }, 0xb2 },
	{ { L"㎥", L"m" }, 0xb3 },
	{ { L"ﬀ", L"f" }, 'f' },
	{ { L"ﬁ", L"f" }, 'i' },
	{ { L"ﬂ", L"f" }, 'l' },
};

/* Characters that look the same in 5x8 dots. No twin has a twin itself. */
static const struct pmoled_char_map twins[] = {
	/* Cyrillic */
	{ L"АВЕЅІЈКМНОРСТХаеѕіјорсухЁЇёї",
	  L"ABESIJKMHOPCTXaesijopcyxËÏëï" },
	/* Greek */
	{ L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοόκΓΠΦΪΆΈΊΌΎ",
	  L"ABEZHIKMNOPTYXoóкГПФÏÁÉÍÓÝ" },
	{ L"ĐȘșˋ∼‾⎺⎽", L"ÐŞş`~¯¯_" },
	/* Spaces */
	{ L"\x00a0\x2002\x2003\x2007\x2008\x2009\x200a\x2028\x2029\x202f\x3000",
	  L"           " },
	{ L"‘’‚′ʼ“”″‐‑‒–−—―‹›⁄∗⋅∙˚",
	  L"'',''\"\"\"-----──<>/*··°" },
	/* Micro, ohm, kelvin, angstrom, increment and sum signs */
	{ L"\x00b5\x2126\x212a\x212b\x2206\x2211", L"μΩKÅΔΣ" },
	/* Katakana, which the ROM has in half width */
	{ L"。「」、・･ヲァィゥェォャュョッーアイウエオ",
	  L"｡｢｣､··ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵ" },
	{ L"カキクケコサシスセソタチツテトナニヌネノハヒ",
	  L"ｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋ" },
	{ L"フヘホマミムメモヤユヨラリルレロワン゛゜ﾟ",
	  L"ﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°°" },
	/* The voicing marks, where they follow their kana */
	{ L"\x3099\x309a", L"ﾞ°" },
	{ L"✔✅✕✖✘❌❤►◄▴▾⬅⬆➡⬇⏎▎▋▉",
	  L"✓✓✗✗✗✗♥▶◀▲▼←↑→↓↵▏▌▊" },
	{ L"━═┃║╭╔┏╮╗┓╰╚┗╯╝┛╠╣╦╩╬",
	  L"──││┌┌┌┐┐┐└└└┘┘┘├┤┬┴┼" },
};

/* Plainer characters that a reader will still understand. "5±1" is not "5+1". */
static const struct pmoled_char_map look_alikes[] = {
	{ L"{|}~¡¢£¥¦¨©ª«¬®¯°²³´·¸¹º»×÷",
	  L"(!)-!cLY|\"ca<-R-o23'.,1o>x/" },
	{ L"ÆÐØÞßæðøþđĦħıŁłŒœ",
	  L"ADOPβadopdHhiLlOo" },
	{ L"ЗУШЩЬЯЄҐбвгзикмнптшщьъяєґ",
	  L"3YWШbREГ6Br3ukmHnTwшbьReг" },
	{ L"αβγεηιμνρςτυχω",
	  L"aByeniuvpstuxw" },
	{ L"€₽…•„℃℉№≈✓✗⚠₀₁₂₃₄",
	  L"EP_·\"CFN~vx!01234" },
	{ L"←↑→↓↔↕▲▶▼◀■□●○★",
	  L"<^>v-|^>v<█o*o*" },
	{ L"▁▂▃▄▅▆▇█▏▍▌▊▐▀░▒▓",
	  L"____███#||████:##" },
	{ L"─│┌┐└┘├┤┬┴┼⎻⎼◆",
	  L"-|+++++++++--*" },
	/* The Japanese ROM's punctuation, which old programs use as symbols */
	{ L"｡｢｣､ｰﾞﾛ", L"°┌┘,-\"□" },
};

/* The place of @c in @chars, or -1. */
int pmoled_char_index(const wchar_t *chars, u32 c)
{
	int i;

	for (i = 0; chars[i]; i++)
		if (chars[i] == c)
			return i;
	return -1;
}

/* What replaces @c, or 0. */
u32 pmoled_char_lookup(const struct pmoled_char_map *map, u32 c)
{
	int i = pmoled_char_index(map->from, c);

	return i < 0 ? 0 : map->to[i];
}

static bool in_ranges(u32 c, const struct char_range *range, unsigned int count)
{
	for (; count-- && c >= range->first; range++)
		if (c <= range->last)
			return true;
	return false;
}

bool pmoled_is_zero_width(u32 c)
{
	return in_ranges(c, zero_width, ARRAY_SIZE(zero_width));
}

bool pmoled_is_wide(u32 c)
{
	return in_ranges(c, wide, ARRAY_SIZE(wide));
}

/* @base with @mark on it; without the mark if there is no such letter. */
u32 pmoled_compose(u32 base, u32 mark)
{
	unsigned int i;
	u32 c = 0;

	for (i = 0; i < ARRAY_SIZE(accents) && !c; i++)
		if (accents[i].mark == mark)
			c = pmoled_char_lookup(&accents[i].map, base);
	return c ?: base;
}

/* If *@c takes two cells, make it the first and return the second; else 0. */
u32 pmoled_split(u32 *c)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(pairs) && *c >= 0x3000; i++) {
		u32 first = pmoled_char_lookup(&pairs[i].first, *c);

		if (first) {
			*c = first;
			return pairs[i].second;
		}
	}
	return 0;
}

/* The character under which the shape of @c is filed; most often @c itself. */
u32 pmoled_twin(u32 c)
{
	unsigned int i;
	u32 twin = 0;

	/* Full-width ASCII */
	if (c >= 0xff01 && c <= 0xff5e)
		return c - 0xff01 + '!';

	for (i = 0; i < ARRAY_SIZE(twins) && c > 0x7f && !twin; i++)
		twin = pmoled_char_lookup(&twins[i], c);
	return twin ?: c;
}

/* One step plainer than @c, or 0. Every chain of steps ends. */
u32 pmoled_look_alike(u32 c)
{
	unsigned int i;
	u32 plain = 0;

	for (i = 0; i < ARRAY_SIZE(accents) && !plain; i++) {
		struct pmoled_char_map strip = { accents[i].map.to, accents[i].map.from };

		plain = pmoled_char_lookup(&strip, c);
	}
	for (i = 0; i < ARRAY_SIZE(look_alikes) && !plain; i++)
		plain = pmoled_char_lookup(&look_alikes[i], c);
	return plain;
}
