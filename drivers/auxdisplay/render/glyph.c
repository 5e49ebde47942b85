// SPDX-License-Identifier: GPL-2.0-only
#include "auxdisplay/charset/charset.h"
#include "render.h"

/* Try the ROM, then our font; then the same for ever plainer look-alikes, down to '?'. */
const struct pmoled_glyph *pmoled_glyph(struct pmoled_renderer *r, u32 c)
{
	struct pmoled_glyph *glyph = &r->recent[c % ARRAY_SIZE(r->recent)];

	if (glyph->c == c)
		return glyph;
	*glyph = (struct pmoled_glyph){ .c = c };

	for (;; c = pmoled_look_alike(c) ?: '?') {
		int code = r->has_rom ? pmoled_rom_code(r->rom, c) : -1;

		if (code >= 0) {
			glyph->code = code;
			return glyph;
		}
		c = pmoled_twin(c);
		if (pmoled_font_glyph(c, glyph->rows)) {
			glyph->shape = c;
			return glyph;
		}
	}
}
