// SPDX-License-Identifier: GPL-2.0-only
#include "auxdisplay/charset/charset.h"
#include "render.h"

/* Try the ROM, then our font; then the same for ever plainer look-alikes, down to '?'. */
void pmoled_glyph_search(const struct pmoled_renderer *r, u32 c, struct pmoled_glyph *glyph)
{
	*glyph = (struct pmoled_glyph){ .c = c };

	for (;; c = pmoled_look_alike(c) ?: '?') {
		int code = r->has_rom ? pmoled_rom_code(r->rom, c) : -1;

		if (code >= 0) {
			glyph->code = code;
			return;
		}
		c = pmoled_twin(c);
		if (pmoled_font_glyph(c, glyph->rows)) {
			glyph->shape = c;
			return;
		}
	}
}
