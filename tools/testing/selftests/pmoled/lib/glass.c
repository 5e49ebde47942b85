// SPDX-License-Identifier: GPL-2.0-only
/* Looking at the glass, and saying how it differs from what a test wants. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "private.h"

#define GLYPH		0x25a3	/* SIM_GLYPH */
#define TEXT_SIZE	(3 * SIM_MAX_CELLS + 8)

const struct sim_glass *sim_glass(struct sim *s)
{
	static __thread struct sim_glass glass;
	size_t size;
	char *data = sim_model_file(s, "glass", &size);

	memcpy(&glass, data, size < sizeof(glass) ? size : sizeof(glass));
	free(data);
	return &glass;
}

static const struct sim_glass *glass_of_kind(struct sim *s, bool text)
{
	if (s->text != text)
		sim_die("%s has %s glass", s->name, s->text ? "character" : "pixel");
	return sim_glass(s);
}

void sim_snapshot(struct sim *s, struct sim_image *im)
{
	im->width = s->width;
	im->height = s->height;
	memcpy(im->pixels, glass_of_kind(s, false)->pixels,
	       s->width * s->height * sizeof(*im->pixels));
}

static bool differs(const struct sim_glass *glass, const struct sim_image *want, int i)
{
	return (glass->pixels[i] ^ want->pixels[i]) & glass->mask;
}

static bool same_pixels(const struct sim_glass *glass, const struct sim_image *want)
{
	int i;

	if (want->width != (int)glass->width || want->height != (int)glass->height)
		sim_die("the picture is %dx%d, the glass %ux%u", want->width, want->height,
			glass->width, glass->height);
	for (i = 0; i < want->width * want->height; i++)
		if (differs(glass, want, i))
			return false;
	return true;
}

bool sim_matches(struct sim *s, const struct sim_image *want)
{
	return same_pixels(glass_of_kind(s, false), want);
}

/* The first few wrong pixels, then a map with one character for each 2x4 block. */
static void explain(struct sim *s, const struct sim_glass *glass, const struct sim_image *want)
{
	char map[32][65] = { };
	int i, wrong = 0;

	for (i = 0; i < s->width * s->height; i++) {
		int x = i % s->width, y = i / s->width;
		char *block = &map[y / 4][x / 2];

		if (!differs(glass, want, i)) {
			*block = *block ?: '.';
			continue;
		}
		*block = 'X';
		if (wrong++ < 4)
			sim_note("%s: pixel %d,%d is %06x, not %06x", s->name, x, y,
				 glass->pixels[i], want->pixels[i]);
	}
	sim_note("%s: %d of %d pixels are wrong%s", s->name, wrong, i,
		 glass->lit ? "" : "; the glass is dark");
	for (i = 0; glass->lit && i < (s->height + 3) / 4; i++)
		sim_note("  %s", map[i]);
}

bool sim_shows(struct sim *s, const struct sim_image *want, int ms)
{
	uint64_t start = sim_now_ns();
	const struct sim_glass *glass;

	do {
		glass = glass_of_kind(s, false);
		if (same_pixels(glass, want))
			return true;
	} while (sim_retry(start, ms));
	explain(s, glass, want);
	return false;
}

bool sim_only_showed(struct sim *s, const struct sim_image *frames, size_t count)
{
	uint32_t mask = glass_of_kind(s, false)->mask;
	size_t events, i, frame;
	struct sim_event *journal = sim_journal(s, &events), *event;
	bool ok = true;

	for (i = 0; ok && i < events; i++) {
		event = &journal[i];
		if (event->kind == SIM_EV_LOST)
			sim_die("%s: the journal is full", s->name);
		ok = event->kind != SIM_EV_PIXEL;
		for (frame = 0; !ok && frame < count; frame++)
			ok = !((frames[frame].pixels[event->a] ^ event->b) & mask);
		if (!ok)
			sim_note("%s: pixel %u,%u was %06x at %llu ns", s->name,
				 event->a % s->width, event->a / s->width, event->b,
				 (unsigned long long)event->ns);
	}
	free(journal);
	return ok;
}

const char *sim_text(struct sim *s)
{
	static __thread char text[TEXT_SIZE];
	const struct sim_glass *glass = glass_of_kind(s, true);
	const struct sim_cell *cell = glass->cells;
	char *to = text;
	int x, y;

	for (y = 0; y < s->height; y++) {
		for (x = 0; x < s->width; x++, cell++)
			to = sim_utf8(to, cell->code < 0x10 ? GLYPH :
					  sim_rom_char(glass->font, cell->code));
		*to++ = '\n';
	}
	*to = '\0';
	return text;
}

/* The glass's rows are full, so spaces that @want leaves out are skipped at the end of each. */
static bool same_text(const char *got, const char *want)
{
	for (; *got; got++) {
		if (*got == *want)
			want++;
		else if ((*want && *want != '\n') || (*got != ' ' && *got != '\n'))
			return false;
	}
	return !*want;
}

bool sim_matches_text(struct sim *s, const char *want)
{
	return same_text(sim_text(s), want);
}

static void quote(const char *text)
{
	while (*text) {
		int length = strcspn(text, "\n");

		sim_note("  |%.*s|", length, text);
		text += length + (text[length] == '\n');
	}
}

bool sim_shows_text(struct sim *s, const char *want, int ms)
{
	uint64_t start = sim_now_ns();
	const char *got;

	do {
		got = sim_text(s);
		if (same_text(got, want))
			return true;
	} while (sim_retry(start, ms));
	sim_note("%s: the glass%s shows", s->name, sim_glass(s)->lit ? "" : " is dark and");
	quote(got);
	sim_note("instead of");
	quote(want);
	return false;
}
