// SPDX-License-Identifier: GPL-2.0-only
/* Care of the glass: dimming and blanking when nothing changes, and the pixel shift. */
#include "harness.h"
#include "screen.h"

SCREEN_FIXTURE(ssd, "idle_ssd*");
SCREEN_FIXTURE(ssd1309, "idle_ssd1309");
SCREEN_FIXTURE(plain, "idle_plain");
PANEL_FIXTURE(text, "idle_*text");

static struct sim_image card, want;

static int contrast(struct sim *s)
{
	uint8_t values[3];

	sim_reg_array(s, "contrast", values, sizeof(values));
	return values[0];
}

static bool state_is(struct sim *s, const char *state)
{
	return !strcmp(sim_attr(s, "state"), state);
}

/* As a program does that draws its screen whether it has changed or not. */
static void redraw_for(struct screen *sc, int seconds)
{
	while (seconds--) {
		EXPECT_TRUE(screen_write(sc, &card) && !screen_pan(sc, 0));
		sim_sleep_ms(1000);
	}
}

TEST_F(ssd, dims_blanks_and_wakes_on_a_change)
{
	struct screen *sc = self->sc;
	struct sim *s = sc->sim;
	int full = contrast(s);

	for (int round = 0; round < 2; round++) {
		EXPECT_TRUE(screen_show_card(sc, &card, SIM_MONO, round));
		EXPECT_EQ(contrast(s), full);
		redraw_for(sc, 9);
		EXPECT_TRUE(state_is(s, "on") && contrast(s) == full);
		redraw_for(sc, 3);
		EXPECT_TRUE(state_is(s, "dimmed") && sim_shows(s, &card, 0));
		EXPECT_RANGE(contrast(s), full / 4 - 1, full / 4 + 1);
		redraw_for(sc, 17);
		EXPECT_TRUE(sim_glass(s)->lit);
		redraw_for(sc, 5);
		EXPECT_TRUE(state_is(s, "blank") && !sim_glass(s)->lit);
	}

	/* One pixel, through the mapping, wakes it. */
	card.pixels[0] ^= 0xffffff;
	*(uint32_t *)sc->map = card.pixels[0];
	EXPECT_TRUE(sim_shows(s, &card, 1000));
	EXPECT_EQ(contrast(s), full);
}

TEST_F(ssd1309, a_changing_picture_stays_lit)
{
	struct screen *sc = self->sc;
	int full = contrast(sc->sim);

	sim_zero(sc->sim);
	for (int i = 0; i < 8; i++) {
		EXPECT_TRUE(screen_show_card(sc, &card, SIM_MONO, i));
		sim_sleep_ms(8000);
		EXPECT_EQ(contrast(sc->sim), full);
	}
	EXPECT_EQ(sim_counters(sc->sim).blankings, 0);
}

TEST_F(text, blanks_and_wakes_on_a_change)
{
	struct sim *s = self->s;

	/* A blinking cursor is no change. */
	EXPECT_EQ(0, sim_print(s, "\fone\033[LB"));
	sim_sleep_ms(29000);
	EXPECT_TRUE(sim_glass(s)->lit);
	sim_sleep_ms(5000);
	EXPECT_FALSE(sim_glass(s)->lit);

	EXPECT_EQ(0, sim_print(s, "\033[Lb two"));
	sim_sleep_ms(1000);
	EXPECT_TRUE(sim_glass(s)->lit);
	if (s->text)
		EXPECT_TRUE(sim_shows_text(s, "one two", 0));
}

TEST_F(text, an_unseen_cursor_that_moves_is_no_change)
{
	struct sim *s = self->s;

	EXPECT_EQ(0, sim_print(s, "\fone"));
	sim_sleep_ms(34000);
	EXPECT_EQ(0, sim_print(s, "\033[Lx1y1;"));
	sim_sleep_ms(1000);
	EXPECT_FALSE(sim_glass(s)->lit);
}

TEST_F(plain, off_by_default_and_set_through_sysfs)
{
	struct screen *sc = self->sc;
	struct sim *s = sc->sim;

	EXPECT_TRUE(screen_show_card(sc, &card, SIM_MONO, 1));
	sim_zero(s);
	sim_sleep_ms(3600000);
	EXPECT_EQ(sim_counters(s).bytes, 0);

	EXPECT_EQ(0, sim_attr_set(s, "idle_blank_s", "5"));
	EXPECT_EQ(sim_attr_set(s, "idle_blank_s", "86401"), -EINVAL);
	EXPECT_EQ(sim_attr_set(s, "idle_dim_s", "-1"), -EINVAL);
	EXPECT_EQ(sim_attr_int(s, "idle_blank_s"), 5);
	sim_sleep_ms(6000);
	EXPECT_FALSE(sim_glass(s)->lit);
	EXPECT_EQ(0, sim_attr_set(s, "idle_blank_s", "0"));
	EXPECT_TRUE(sim_shows(s, &card, 0));

	EXPECT_EQ(0, sim_attr_set(s, "backlight/brightness", "200"));
	EXPECT_EQ(0, sim_attr_set(s, "idle_dim_s", "5"));
	sim_sleep_ms(60000);
	EXPECT_TRUE(sim_shows(s, &card, 0));
	EXPECT_EQ(contrast(s), 50);
	EXPECT_EQ(sim_attr_int(s, "backlight/brightness"), 200);
	EXPECT_EQ(0, sim_attr_set(s, "idle_dim_s", "0"));
	EXPECT_EQ(contrast(s), 200);
}

/* Which of the nine places around its own the card is at, or -1. */
static int place(struct sim *s)
{
	for (int n = 0; n < 9; n++) {
		int dx = n % 3 - 1, dy = n / 3 - 1;

		sim_fill(&want, card.width, card.height, 0);
		for (int i = 0; i < card.width * card.height; i++) {
			int x = i % card.width + dx, y = i / card.width + dy;

			if (x >= 0 && x < card.width && y >= 0 && y < card.height)
				want.pixels[y * card.width + x] = card.pixels[i];
		}
		if (sim_matches(s, &want))
			return n;
	}
	return -1;
}

TEST_F(plain, the_shift_goes_round_and_is_no_change)
{
	struct screen *sc = self->sc;
	struct sim *s = sc->sim;
	unsigned int seen = 0;

	EXPECT_TRUE(screen_show_card(sc, &card, SIM_MONO, 1));
	EXPECT_EQ(0, sim_attr_set(s, "shift_interval_s", "2"));
	EXPECT_EQ(sim_attr_set(s, "shift_interval_s", "86401"), -EINVAL);
	sim_sleep_ms(1000);
	for (int step = 0; step < 9; step++) {
		int n = place(s);

		ASSERT_GE(n, 0);
		seen |= 1 << n;
		/* What is drawn now is shifted as well. */
		sim_card(&card, card.width, card.height, SIM_MONO, step);
		EXPECT_TRUE(screen_write(sc, &card) && !fsync(sc->fd));
		EXPECT_EQ(place(s), n);
		sim_sleep_ms(2050);
	}
	EXPECT_EQ(seen, 0x1ff);

	sim_sleep_ms(2050);
	EXPECT_EQ(0, sim_attr_set(s, "shift_interval_s", "0"));
	EXPECT_TRUE(sim_shows(s, &card, 0));
	sim_zero(s);
	sim_sleep_ms(10000);
	EXPECT_EQ(sim_counters(s).bytes, 0);

	EXPECT_EQ(0, sim_attr_set(s, "shift_interval_s", "1"));
	EXPECT_EQ(0, sim_attr_set(s, "idle_blank_s", "5"));
	sim_sleep_ms(7000);
	EXPECT_FALSE(sim_glass(s)->lit);
}

TEST_HARNESS_MAIN
