// SPDX-License-Identifier: GPL-2.0-only
/* Accents, invisible characters, and what may stand in for what. */
#include <linux/kernel.h>

#include "unicode.h"

static const struct {
	u32 first, last;
} zero_width[] = {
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
	{ L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοΓΠΦ",
	  L"ABEZHIKMNOPTYXoГПФ" },
	{ L"ĐȘș", L"ÐŞş" },
	/* Spaces */
	{ L"\x00a0\x2002\x2003\x2007\x2008\x2009\x200a\x2028\x2029\x202f\x3000",
	  L"           " },
	{ L"‘’‚′ʼ“”″‐‑‒–−—―‹›⁄∗⋅∙˚",
	  L"'',''\"\"\"-----──<>/*··°" },
	/* Micro, ohm, kelvin, angstrom, increment and sum signs */
	{ L"\x00b5\x2126\x212a\x212b\x2206\x2211", L"μΩKÅΔΣ" },
	/* The voicing marks, where they follow their kana */
	{ L"\x3099\x309a", L"゛゜" },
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
	{ L"αβγεικμνρςτυχω",
	  L"aByeikuvpstuxw" },
	{ L"€₽…•„℃℉№≈✓✗⚠₀₁₂₃₄",
	  L"EP_·\"CFN~vx!01234" },
	{ L"←↑→↓↔↕▲▶▼◀■□●○★",
	  L"<^>v-|^>v<█o*o*" },
	{ L"▁▂▃▄▅▆▇█▏▍▌▊▐▀░▒▓",
	  L"____███#||████:##" },
	{ L"─│┌┐└┘├┤┬┴┼",
	  L"-|+++++++++" },
	/* The Japanese ROM's punctuation, which old programs use as symbols */
	{ L"｡｢｣､･ｰﾞﾟﾛ", L"°┌┘,·-\"°□" },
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

bool pmoled_is_zero_width(u32 c)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(zero_width) && c >= zero_width[i].first; i++)
		if (c <= zero_width[i].last)
			return true;
	return false;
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
