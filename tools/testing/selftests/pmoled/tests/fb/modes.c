// SPDX-License-Identifier: GPL-2.0-only
/*
 * Depths, the colour map, luminance, dither, rotation and mirroring, and what is refused.
 *
 * soak-guests: armmp
 */
#include <stddef.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "harness.h"
#include "screen.h"

SCREEN_FIXTURE(any, "fb_modes_is_*");
SCREEN_FIXTURE(size, "fb_modes_is_* fb_modes_size_*");
SCREEN_FIXTURE(two_level, "fb_modes_is_mono*");
SCREEN_FIXTURE(one_color, "fb_modes_is_[mg]*");
SCREEN_FIXTURE(mono, "fb_modes_is_mono");
SCREEN_FIXTURE(color, "fb_modes_is_565");
SCREEN_FIXTURE(turned, "fb_modes_tree_*");
SCREEN_FIXTURE(preset, "fb_modes_preset");
MODEL_FIXTURE(bad, "fb_modes_bad_*");

#define VAR(member) offsetof(struct fb_var_screeninfo, member)

static const unsigned int depths[] = { 32, 16, 8, 1 };
static struct sim_image card, want;

/* The richest card that both the panel and the mode show exactly. */
static enum sim_depth card_for(const char *panel, unsigned int depth)
{
	if (depth == 1 || strstr(panel, "mono"))
		return SIM_MONO;
	if (strstr(panel, "grey"))
		return SIM_GRAY16;
	if (depth == 32)
		return strstr(panel, "666") ? SIM_RGB666 : SIM_RGB565;
	return depth == 16 ? SIM_RGB565 : SIM_GRAY16;
}

static void starts_as_xrgb(struct screen *sc)
{
	EXPECT_EQ(sc->var.xres, sc->sim->width);
	EXPECT_EQ(sc->var.yres, sc->sim->height);
	EXPECT_EQ(sc->var.yres_virtual, sc->sim->height);
	EXPECT_EQ(sc->var.bits_per_pixel, 32);
	EXPECT_EQ(sc->var.red.offset, 16);
	EXPECT_EQ(sc->var.green.offset, 8);
	EXPECT_EQ(sc->var.blue.offset, 0);
	EXPECT_EQ(sc->var.transp.length, 0);
	EXPECT_EQ(sc->fix.smem_start, 0);
	for (size_t i = 0; i < sc->fix.smem_len + (-sc->fix.smem_len & (getpagesize() - 1)); i++)
		ASSERT_EQ(sc->map[i], 0);
}

TEST_F(size, every_depth)
{
	static uint8_t back[4 * SIM_MAX_PIXELS + 1];
	static const unsigned int visuals[] = {
		FB_VISUAL_TRUECOLOR, FB_VISUAL_TRUECOLOR, FB_VISUAL_PSEUDOCOLOR, FB_VISUAL_MONO10,
	};
	struct screen *sc = self->sc;

	starts_as_xrgb(sc);
	for (int i = 0; i < ARRAY_SIZE(depths); i++) {
		unsigned int depth = depths[i];

		EXPECT_TRUE(!screen_set_mode(sc, depth, 1));
		EXPECT_EQ(sc->var.bits_per_pixel, depth);
		EXPECT_EQ(sc->var.grayscale, depth == 8);
		EXPECT_EQ(sc->fix.line_length, (sc->var.xres * depth + 7) / 8);
		EXPECT_EQ(sc->fix.visual, visuals[i]);
		EXPECT_TRUE(screen_show_card(sc, &card, card_for(variant->panel, depth), depth));
		EXPECT_EQ(pread(sc->fd, back, sizeof(back), 0), sc->page_size);
		EXPECT_TRUE(!memcmp(back, sc->map, sc->page_size));
	}
}

TEST_F(two_level, a_mode_change_keeps_the_picture)
{
	static const unsigned int tour[] = { 16, 8, 1, 32, 1, 16, 1, 8, 16, 32, 8, 32 };
	struct screen *sc = self->sc;

	EXPECT_TRUE(!screen_set_mode(sc, 32, 2));
	sim_card(&card, sc->var.xres, sc->var.yres, SIM_MONO, 1);
	screen_encode(sc, &card, sc->map + sc->page_size);
	EXPECT_TRUE(!screen_pan(sc, sc->var.yres) && !fsync(sc->fd));

	sim_zero(sc->sim);
	for (int i = 0; i < ARRAY_SIZE(tour); i++)
		EXPECT_TRUE(!screen_set_mode(sc, tour[i], 2) && !fsync(sc->fd));
	/* This takes away the page that is visible. */
	EXPECT_TRUE(!screen_set_mode(sc, 32, 1) && !fsync(sc->fd));
	EXPECT_EQ(sc->var.yoffset, 0);
	EXPECT_EQ(sim_counters(sc->sim).changes, 0);
	EXPECT_TRUE(sim_shows(sc->sim, &card, 0));
}

/* Show the other pages, at the depth that has most of them. */
static void expect_black_but_for(struct screen *sc, unsigned int page)
{
	unsigned int pages = sc->fix.smem_len / sc->page_size;

	sim_fill(&want, sc->var.xres, sc->var.yres, 0);
	ASSERT_EQ(0, screen_set_mode(sc, sc->var.bits_per_pixel, pages));
	for (unsigned int i = 0; i < pages; i++) {
		EXPECT_TRUE(!screen_pan(sc, i * sc->var.yres) && !fsync(sc->fd));
		EXPECT_TRUE(sim_shows(sc->sim, i == page ? &card : &want, 0))
			TH_LOG("page %u", i);
	}
}

TEST_F(mono, a_change_of_depth_clears_the_other_pages)
{
	struct screen *sc = self->sc;

	ASSERT_EQ(0, screen_set_mode(sc, 32, 2));
	memset(sc->map, 0xff, sc->fix.smem_len);
	sim_card(&card, sc->var.xres, sc->var.yres, SIM_MONO, 1);
	screen_encode(sc, &card, sc->map + sc->page_size);
	ASSERT_EQ(0, screen_pan(sc, sc->var.yres));
	ASSERT_EQ(0, screen_set_mode(sc, 16, 2));
	expect_black_but_for(sc, 1);
}

/* As SDL asks, for each entry of /etc/fb.modes. */
TEST_F(mono, a_monitors_mode_gets_the_panels_size)
{
	for (unsigned int pages = 1; pages <= 3; pages++) {
		struct fb_var_screeninfo var = {
			640, 480, 640, 480 * pages, .bits_per_pixel = 32, .pixclock = 39722,
			.activate = FB_ACTIVATE_TEST,
		};

		EXPECT_ERRNO(ioctl(self->sc->fd, FBIOPUT_VSCREENINFO, &var),
			     pages < 3 ? 0 : EINVAL);
		if (pages == 3)
			break;
		EXPECT_EQ(var.xres, self->s->width);
		EXPECT_EQ(var.yres, self->s->height);
		EXPECT_EQ(var.xres_virtual, var.xres);
		EXPECT_EQ(var.yres_virtual, pages * var.yres);
	}
}

static uint16_t red[1024], green[1024], blue[1024];

static int color_map(struct screen *sc, unsigned long request, unsigned int start, unsigned int len)
{
	return ioctl(sc->fd, request, &(struct fb_cmap){ start, len, red, green, blue });
}

static void expect_greys(struct screen *sc)
{
	ASSERT_EQ(0, color_map(sc, FBIOGETCMAP, 0, 256));
	for (int i = 0; i < 256; i++)
		ASSERT_TRUE(red[i] == i * 0x101 && green[i] == red[i] && blue[i] == red[i]);
}

TEST_F(any, eight_bits_go_through_the_color_map)
{
	enum sim_depth depth = card_for(variant->panel, 32);
	struct screen *sc = self->sc;
	static struct sim_image colors;

	ASSERT_EQ(0, screen_set_mode(sc, 8, 1));
	expect_greys(sc);

	sim_fill(&want, sc->var.xres, sc->var.yres, 0);
	for (size_t i = 0; i < sc->page_size; i++)
		sc->map[i] = i * 7;
	/* The second map comes with no drawing. */
	for (int seed = 1; seed <= 2; seed++) {
		sim_card(&colors, 1, 256, depth, seed);
		for (int i = 0; i < 256; i++) {
			red[i] = (colors.pixels[i] >> 16) * 0x101;
			green[i] = (colors.pixels[i] >> 8 & 0xff) * 0x101;
			blue[i] = (colors.pixels[i] & 0xff) * 0x101;
		}
		for (size_t i = 0; i < sc->page_size; i++)
			want.pixels[i] = colors.pixels[i * 7 % 256];
		ASSERT_EQ(0, color_map(sc, FBIOPUTCMAP, 0, 256));
		EXPECT_TRUE(!fsync(sc->fd) && sim_shows(self->s, &want, 0));
	}

	/* The map lasts while the depth does, and the picture longer. */
	EXPECT_TRUE(!screen_set_mode(sc, 8, 2) && !screen_pan(sc, 1) && !screen_set_mode(sc, 8, 1));
	EXPECT_TRUE(!screen_set_mode(sc, 32, 1) && !fsync(sc->fd));
	memmove(want.pixels, want.pixels + want.width, 4 * want.width * (want.height - 1));
	sim_rect(&want, 0, want.height - 1, want.width, 1, colors.pixels[0]);
	EXPECT_TRUE(sim_shows(self->s, &want, 0));
	ASSERT_EQ(0, screen_set_mode(sc, 8, 1));
	expect_greys(sc);
}

TEST_F(mono, colors_beyond_the_map_are_ignored)
{
	struct screen *sc = self->sc;

	ASSERT_EQ(0, screen_set_mode(sc, 8, 1));
	memset(red, 0xff, sizeof(red));
	memset(green, 0xff, sizeof(green));
	memset(blue, 0xff, sizeof(blue));
	EXPECT_EQ(0, color_map(sc, FBIOPUTCMAP, 255, ARRAY_SIZE(red)));
	EXPECT_EQ(0, color_map(sc, FBIOPUTCMAP, 256, 1));
	EXPECT_EQ(0, color_map(sc, FBIOPUTCMAP, 1 << 28, 1));

	ASSERT_EQ(0, screen_set_mode(sc, 8, 2));
	expect_greys(sc);
	EXPECT_TRUE(screen_show_card(sc, &card, SIM_MONO, 1));
}

TEST_F(mono, impossible_modes_are_rounded_or_refused)
{
	/* What is asked for, and what it is rounded to; -1 if it is refused. */
	static const struct {
		size_t member;
		uint32_t asked;
		int given;
	} asks[] = {
		{ VAR(xres), 129, 128 }, { VAR(yres), 65, 64 }, { VAR(xres_virtual), 256, 128 },
		{ VAR(yres_virtual), 129, -1 }, { VAR(yres_virtual), 1 << 24, -1 },
		{ VAR(bits_per_pixel), 33, -1 }, { VAR(rotate), FB_ROTATE_CW, -1 },
		{ VAR(xres), 100, 128 }, { VAR(yres), 8, 64 }, { VAR(yres_virtual), 0, 64 },
		{ VAR(xoffset), 1, 0 }, { VAR(yoffset), ~0U, 0 }, { VAR(red.offset), 0, 16 },
		{ VAR(pixclock), 1000, 0 }, { VAR(vmode), FB_VMODE_YWRAP, 0 },
		{ VAR(bits_per_pixel), 0, 1 }, { VAR(bits_per_pixel), 4, 8 },
		{ VAR(bits_per_pixel), 15, 16 }, { VAR(bits_per_pixel), 24, 32 },
	};
	struct screen *sc = self->sc;
	const struct fb_var_screeninfo first = sc->var;

	EXPECT_TRUE(screen_show_card(sc, &card, SIM_MONO, 1));
	sim_zero(sc->sim);
	for (int i = 0; i < ARRAY_SIZE(asks); i++) {
		struct fb_var_screeninfo var = first;
		uint32_t *member = (void *)&var + asks[i].member;

		*member = asks[i].asked;
		EXPECT_ERRNO(ioctl(sc->fd, FBIOPUT_VSCREENINFO, &var),
			     asks[i].given < 0 ? EINVAL : 0);
		screen_refresh(sc);
		if (asks[i].given >= 0)
			EXPECT_EQ(*member, asks[i].given);
		EXPECT_TRUE(!memcmp(&sc->var, asks[i].given < 0 ? &first : &var, sizeof(var)));
	}

	sc->var.activate = FB_ACTIVATE_TEST;
	sc->var.bits_per_pixel = 8;
	EXPECT_TRUE(!ioctl(sc->fd, FBIOPUT_VSCREENINFO, &sc->var));
	screen_refresh(sc);
	EXPECT_EQ(sc->var.bits_per_pixel, 32);

	EXPECT_EQ(screen_pan(sc, 1), -EINVAL);
	EXPECT_EQ(screen_blank(sc, -1), -EINVAL);
	EXPECT_ERRNO(ioctl(sc->fd, FBIOGET_VBLANK, &want), ENOTTY);
	EXPECT_TRUE(!fsync(sc->fd));
	EXPECT_EQ(sim_counters(sc->sim).changes, 0);
}

TEST_F(any, short_and_bad_writes)
{
	static const uint32_t white[2] = { 0xffffff, 0xffffff };
	void *unreadable = mmap(NULL, 4, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	struct screen *sc = self->sc;
	int width = sc->var.xres, height = sc->var.yres;
	char byte;

	EXPECT_TRUE(screen_show_card(sc, &card, SIM_MONO, 1));
	EXPECT_ERRNO(pwrite(sc->fd, white, 4, sc->page_size), ENOSPC);
	EXPECT_ERRNO(pwrite(sc->fd, white, 4, 1LL << 32), EFBIG);
	EXPECT_ERRNO(pwrite(sc->fd, unreadable, 4, 0), EFAULT);
	EXPECT_EQ(pread(sc->fd, &byte, 1, 1LL << 32), 0);
	EXPECT_TRUE(screen_write(sc, &card) && !fsync(sc->fd) && sim_shows(sc->sim, &card, 0));

	/* Pixels at the ends of rows, and of the bands that conversion works in. */
	sim_fill(&want, width, height, 0);
	EXPECT_TRUE(screen_write(sc, &want));
	for (int y = 7; y < height - 1; y += 8) {
		EXPECT_EQ(pwrite(sc->fd, white, 8, 4 * ((y + 1) * width - 1)), 8);
		sim_rect(&want, width - 1, y, 1, 1, 0xffffff);
		sim_rect(&want, 0, y + 1, 1, 1, 0xffffff);
		EXPECT_TRUE(!fsync(sc->fd) && sim_shows(sc->sim, &want, 0));
	}
	/* And within a row, of which only some columns are converted. */
	for (int x = 1; x < width - 1; x += 7) {
		EXPECT_EQ(pwrite(sc->fd, white, 8, 4 * (3 * width + x)), 8);
		sim_rect(&want, x, 3, 2, 1, 0xffffff);
		EXPECT_TRUE(!fsync(sc->fd) && sim_shows(sc->sim, &want, 0));
	}
	EXPECT_EQ(pwrite(sc->fd, white, 8, sc->page_size - 4), 4);
	sim_rect(&want, width - 1, height - 1, 1, 1, 0xffffff);
	EXPECT_TRUE(!fsync(sc->fd) && sim_shows(sc->sim, &want, 0));
}

TEST_F(two_level, single_bytes_at_one_bit)
{
	struct screen *sc = self->sc;

	ASSERT_EQ(0, screen_set_mode(sc, 1, 1));
	sim_fill(&want, sc->var.xres, sc->var.yres, 0);
	for (int x = 0; x < want.width; x += 8) {
		EXPECT_EQ(pwrite(sc->fd, "\xff", 1, 9 * sc->fix.line_length + x / 8), 1);
		sim_rect(&want, x, 9, want.width - x < 8 ? want.width - x : 8, 1, 0xffffff);
		EXPECT_TRUE(!fsync(sc->fd) && sim_shows(self->s, &want, 0));
	}
}

static void shows_stripes(struct screen *sc, const uint32_t *colors, const int *levels, int count)
{
	sim_fill(&card, sc->var.xres, sc->var.yres, 0);
	want = card;
	for (int i = 0; i < count; i++) {
		sim_rect(&card, i, 0, 1, card.height, colors[i]);
		sim_rect(&want, i, 0, 1, card.height, levels[i] * 0x111111);
	}
	EXPECT_TRUE(screen_write(sc, &card) && !fsync(sc->fd) && sim_shows(sc->sim, &want, 0));
}

TEST_F(one_color, luminance_and_threshold)
{
	/* Their luminances are 76, 149, 28, 226, 105, 178, 127, 128, 199 and 200. */
	static const uint32_t colors[] = {
		0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0xff00ff, 0x00ffff,
		0x7f7f7f, 0x808080, 0xc7c7c7, 0xc8c8c8,
	};
	static const int greys[] = { 4, 9, 2, 13, 6, 10, 7, 8, 12, 12 };
	static const int from_128[] = { 0, 15, 0, 15, 0, 15, 0, 15, 15, 15 };
	static const int from_200[] = { 0, 0, 0, 15, 0, 0, 0, 0, 0, 15 };
	static const int greys_down[] = { 4, 8, 1, 13, 6, 10, 7, 7, 11, 11 };
	struct screen *sc = self->sc;
	bool grey = strstr(variant->panel, "grey");

	EXPECT_STREQ(sim_attr(sc->sim, "dither"), "threshold");
	shows_stripes(sc, colors, grey ? greys : from_128, ARRAY_SIZE(colors));

	EXPECT_TRUE(!sim_attr_set(sc->sim, "threshold", "200"));
	EXPECT_TRUE(!sim_matches(sc->sim, &want));
	EXPECT_EQ(sim_attr_set(sc->sim, "threshold", "0"), -EINVAL);
	EXPECT_EQ(sim_attr_set(sc->sim, "threshold", "256"), -EINVAL);
	EXPECT_EQ(sim_attr_set(sc->sim, "threshold", "1x"), -EINVAL);
	EXPECT_EQ(sim_attr_int(sc->sim, "threshold"), 200);
	shows_stripes(sc, colors, grey ? greys_down : from_200, ARRAY_SIZE(colors));
}

/* The mean of an 8x8 tile of the glass, out of 255. */
static int tile_mean(struct sim *s, int left, bool grey)
{
	int sum = 0;

	sim_snapshot(s, &want);
	for (int i = 0; i < 64; i++) {
		int level = (want.pixels[i / 8 * want.width + left + i % 8] & 0xff) >> 4;

		sum += grey ? 17 * level : level ? 255 : 0;
	}
	return sum / 64;
}

TEST_F(one_color, ordered_dither)
{
	static const int flats[] = { 0, 25, 77, 128, 196, 255 };
	struct screen *sc = self->sc;
	bool grey = strstr(variant->panel, "grey");
	int error = grey ? 1 : 4;

	sim_fill(&card, sc->var.xres, sc->var.yres, 0);
	for (int i = 0; i < ARRAY_SIZE(flats); i++)
		sim_rect(&card, 8 * i, 0, 8, 8, flats[i] * 0x010101);
	EXPECT_TRUE(screen_write(sc, &card));
	EXPECT_TRUE(!sim_attr_set(sc->sim, "dither", "ordered\n"));
	EXPECT_EQ(sim_attr_set(sc->sim, "dither", "random"), -EINVAL);
	EXPECT_STREQ(sim_attr(sc->sim, "dither"), "ordered");
	for (int i = 0; i < ARRAY_SIZE(flats); i++)
		EXPECT_RANGE(tile_mean(sc->sim, 8 * i, grey), flats[i] - error, flats[i] + error);

	/* No other pixel stirs when one changes. */
	sim_zero(sc->sim);
	sim_rect(&card, 0, 0, 1, 1, 0xffffff);
	EXPECT_TRUE(screen_write(sc, &card) && !fsync(sc->fd));
	EXPECT_EQ(sim_counters(sc->sim).changes, 1);
}

TEST_F(color, has_no_dither)
{
	EXPECT_EQ(sim_attr_set(self->s, "dither", "ordered"), -ENOENT);
	EXPECT_EQ(sim_attr_set(self->s, "threshold", "1"), -ENOENT);
}

TEST_F(turned, depth_rotation_mirror_and_size)
{
	struct screen *sc = self->sc;
	const char *name = variant->panel, *mirror = strrchr(name, '_');
	int depth, degrees;
	bool sideways;

	if (sscanf(name, "fb_modes_tree_%d_%d", &depth, &degrees) != 2)
		sim_die("%s does not say what to expect", name);
	sideways = degrees % 180;
	EXPECT_EQ(sim_attr_int(self->s, "rotation"), degrees);
	EXPECT_EQ(sc->var.bits_per_pixel, depth);
	EXPECT_EQ(sc->var.xres, sideways ? 32 : 100);
	EXPECT_EQ(sc->var.yres, sideways ? 100 : 32);
	EXPECT_EQ(sc->var.width, sideways ? 10 : 30);
	EXPECT_EQ(sc->var.height, sideways ? 30 : 10);

	sim_card(&card, sc->var.xres, sc->var.yres, SIM_MONO, 1);
	screen_encode(sc, &card, sc->map);
	sim_mirror(&card, strchr(mirror, 'x'), strchr(mirror, 'y'));
	sim_rotate(&card, degrees);
	EXPECT_TRUE(sim_shows(sc->sim, &card, 100));
}

static void turn(struct screen *sc, int degrees)
{
	ASSERT_EQ(0, sim_attr_set(sc->sim, "rotation", "%d\n", degrees));
	EXPECT_EQ(sim_attr_int(sc->sim, "rotation"), degrees);
	screen_refresh(sc);
	ASSERT_EQ(sc->var.xres, degrees % 180 ? sc->sim->height : sc->sim->width);
	ASSERT_EQ(sc->var.yres, degrees % 180 ? sc->sim->width : sc->sim->height);
}

TEST_F(size, rotation_at_run_time)
{
	static const int tour[] = { 180, 90, 270, 0, 270, 180, 0, 90 };
	struct screen *sc = self->sc;

	ASSERT_TRUE(screen_show_card(sc, &card, SIM_MONO, 1));
	for (int i = 0; i < ARRAY_SIZE(tour); i++) {
		/* The picture turns if it fits. If not, the screen starts afresh. */
		turn(sc, tour[i]);
		if (card.width != sc->var.xres) {
			sim_fill(&card, sc->var.xres, sc->var.yres, 0);
			EXPECT_EQ(sc->var.yres_virtual, sc->var.yres);
		}
		want = card;
		sim_rotate(&want, tour[i]);
		EXPECT_TRUE(sim_shows(self->s, &want, 0));

		ASSERT_EQ(0, screen_set_mode(sc, depths[i % ARRAY_SIZE(depths)], 2));
		sim_card(&card, sc->var.xres, sc->var.yres, SIM_MONO, i);
		screen_encode(sc, &card, sc->map + sc->page_size);
		want = card;
		sim_rotate(&want, tour[i]);
		EXPECT_TRUE(!screen_pan(sc, sc->var.yres) && !fsync(sc->fd));
		EXPECT_TRUE(sim_shows(self->s, &want, 0));
	}

	EXPECT_EQ(sim_attr_set(self->s, "rotation", "45"), -EINVAL);
	EXPECT_EQ(sim_attr_set(self->s, "rotation", "360"), -EINVAL);
	EXPECT_EQ(sim_attr_set(self->s, "rotation", "left"), -EINVAL);
	EXPECT_EQ(sim_attr_int(self->s, "rotation"), 90);
	EXPECT_TRUE(sim_shows(self->s, &want, 0));
}

TEST_F(preset, settings_from_the_tree)
{
	struct screen *sc = self->sc;

	/* The Hicenda module's active area is 55.01 by 27.49 mm. */
	EXPECT_EQ(sc->var.width, 55);
	EXPECT_EQ(sc->var.height, 27);
	EXPECT_EQ(sim_attr_int(sc->sim, "console"), 0);
	EXPECT_EQ(sim_attr_int(sc->sim, "fps"), 25);
	EXPECT_EQ(sim_attr_int(sc->sim, "shift_interval_s"), 600);
	sim_fill(&card, 128, 64, 0x404040);
	EXPECT_TRUE(screen_write(sc, &card) && !fsync(sc->fd));
	EXPECT_RANGE(tile_mean(sc->sim, 0, false), 60, 68);
}

TEST_F(bad, the_log_names_the_property)
{
	EXPECT_LT(sim_bind(self->s), 0);
	EXPECT_EQ(sim_log_count(strrchr(variant->panel, '_') + 1, ": error -"), 1);
	EXPECT_FALSE(sim_glass(self->s)->lit);
}

TEST_HARNESS_MAIN
