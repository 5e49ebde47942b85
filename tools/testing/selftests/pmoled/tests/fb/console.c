// SPDX-License-Identifier: GPL-2.0-only
/*
 * How the kernel's console looks on a panel that asks for it.
 *
 * guests: arm64
 * soak-guests: armmp newest
 * cmdline: console=tty1 console=ttyAMA0
 * root: bash coreutils systemd udev util-linux mount iproute2 grep fbset
 * programs: pmoledctl
 */
#include <linux/tiocl.h>

#include "console.h"

#define WAIT_MS		30000
#define LIGHT_GREY	0xaaaaaa

MODEL_FIXTURE(any, "console_on_*");
MODEL_FIXTURE(mono, "console_on_mono");
MODEL_FIXTURE(grey, "console_on_grey");
MODEL_FIXTURE(color, "console_on_color");
MODEL_FIXTURE(tiny, "console_tiny");

/* What can be shown of a character is not defined; nothing may be overrun. */
TEST_F(tiny, a_screen_smaller_than_the_font)
{
	struct screen *sc = bind_screen(self->s);

	EXPECT_EQ(1, sim_attr_int(self->s, "console"));
	dprintf(tty, "many\nlines\nof text\n");
	EXPECT_EQ(0, fsync(sc->fd));
	for (size_t i = sc->page_size; i < getpagesize(); i++)
		ASSERT_EQ(0, sc->map[i]);
}

TEST_F(any, text_and_scrolling_at_every_depth)
{
	static const unsigned int depths[] = { 16, 8, 1, 32 };
	struct screen *sc = bind_screen(self->s);
	struct winsize size;
	char text[16];

	ASSERT_EQ(0, ioctl(tty, TIOCGWINSZ, &size));
	ASSERT_GT(size.ws_row, 0);
	for (int i = 0; i < ARRAY_SIZE(depths); i++) {
		bool two_level = depths[i] == 1 || strstr(variant->panel, "mono");

		ASSERT_EQ(0, screen_set_mode(sc, depths[i], 1));
		clear(sc);
		for (int row = -2; row < size.ws_row; row++) {
			sprintf(text, "%u:%d", depths[i], row);
			dprintf(tty, "\n%s", text);
			if (row >= 0)
				paint(0, row, text, two_level ? WHITE : LIGHT_GREY, 0);
		}
		expect_painted(sc);
	}
}

struct attribute {
	const char *sgr;
	uint32_t ink, paper;
};

/* A letter in each, and in the next row the last one's background as erasing leaves it. */
static void expect_colors(struct screen *sc, const struct attribute *list, int count)
{
	for (unsigned int depth = 8; depth <= 32; depth *= 2) {
		ASSERT_EQ(0, screen_set_mode(sc, depth, 1));
		clear(sc);
		for (int i = 0; i < count; i++) {
			dprintf(tty, "\033[0;%smR", list[i].sgr);
			paint(i, 0, "R", list[i].ink, list[i].paper);
		}
		dprintf(tty, "\n\033[2X");
		paint(0, 1, "  ", 0, list[count - 1].paper);
		expect_painted(sc);
	}
}

/* Among them are the colours of ls: 1;34 for a folder, 34;42 for one that all may write. */
TEST_F(mono, every_color_is_readable)
{
	static const struct attribute list[] = {
		{ "31", WHITE }, { "32", WHITE }, { "34", WHITE }, { "35", WHITE },
		{ "1;30", WHITE }, { "1;31", WHITE }, { "1;34", WHITE }, { "34;42", WHITE },
		{ "30;41", WHITE }, { "37;44", WHITE }, { "7", 0, WHITE }, { "34;44" },
		{ "1;37;47", 0, WHITE },
	};
	struct screen *sc = bind_screen(self->s);

	ASSERT_EQ(0, sim_attr_set(self->s, "dither", "ordered"));
	expect_colors(sc, list, ARRAY_SIZE(list));
}

TEST_F(grey, colors_too_close_to_their_background_are_replaced)
{
	static const struct attribute list[] = {
		{ "31", LIGHT_GREY }, { "34", LIGHT_GREY }, { "32", 0x666666 },
		{ "1;34", 0x666666 }, { "1;37", WHITE }, { "36;42", 0, 0x666666 },
		{ "31;44", LIGHT_GREY, 0x111111 },
	};

	expect_colors(bind_screen(self->s), list, ARRAY_SIZE(list));
}

TEST_F(color, colors_are_kept)
{
	static const struct attribute list[] = {
		{ "31", 0xaa0000 }, { "34", 0x0000aa }, { "1;32", 0x55ff55 },
		{ "31;44", 0xaa0000, 0x0000aa },
	};

	expect_colors(bind_screen(self->s), list, ARRAY_SIZE(list));
}

TEST_F(mono, doctor_names_the_setting)
{
	bind_screen(self->s);
	EXPECT_EQ(0, system("pmoledctl doctor -p console_on_mono | grep -q '/ pmoled,fbcon'"));
}

TEST_F(mono, follows_the_rotation)
{
	struct screen *sc = bind_screen(self->s);
	struct winsize size;

	expect_to_print(sc, "upright");
	ASSERT_EQ(0, sim_attr_set(self->s, "rotation", "90"));
	ASSERT_EQ(0, ioctl(tty, TIOCGWINSZ, &size));
	EXPECT_EQ(8, size.ws_col);

	sim_fill(&want, 64, 128, 0);
	paint(0, 0, "upright", WHITE, 0);
	dprintf(tty, "\033[99Hfoot");
	paint(0, size.ws_row - 1, "foot", WHITE, 0);
	sim_rotate(&want, 90);
	expect_painted(sc);
}

/* The console prints with a spinlock held and interrupts off. */
TEST_F(mono, printk_in_atomic_context)
{
	struct screen *sc = bind_screen(self->s);

	ASSERT_EQ(0, sim_attr_set(self->s, "/sys/module/printk/parameters/time", "0"));
	clear(sc);
	EXPECT_EQ(0, sim_attr_set(self->s, "/dev/kmsg", "<2>from printk\n"));
	paint(0, 0, "from printk", WHITE, 0);
	EXPECT_TRUE(sim_shows(self->s, &want, WAIT_MS));
	EXPECT_EQ(0, sim_attr_set(self->s, "/sys/module/printk/parameters/time", "1"));
}

TEST_F(mono, blanking_and_powering_down)
{
	struct screen *sc = bind_screen(self->s);

	expect_to_print(sc, "kept");
	EXPECT_TRUE(!ioctl(tty, TIOCLINUX, &(char){ TIOCL_BLANKSCREEN }) && !fsync(sc->fd));
	EXPECT_TRUE(!sim_glass(self->s)->lit && sim_pin(self->s, "vdd"));
	EXPECT_EQ(0, ioctl(tty, TIOCLINUX, &(char){ TIOCL_UNBLANKSCREEN }));
	expect_painted(sc);

	EXPECT_TRUE(!screen_blank(sc, FB_BLANK_POWERDOWN) && !fsync(sc->fd));
	EXPECT_FALSE(sim_pin(self->s, "vdd"));
	EXPECT_EQ(0, screen_blank(sc, FB_BLANK_UNBLANK));
	expect_painted(sc);
}

TEST_F(mono, the_cursor_does_not_keep_it_awake)
{
	struct screen *sc = bind_screen(self->s);

	expect_to_print(sc, "kept");
	sim_zero(self->s);
	dprintf(tty, "\033[?25h");
	EXPECT_TRUE(sim_eventually(sim_counters(self->s).changes, WAIT_MS));
	ASSERT_EQ(0, sim_attr_set(self->s, "idle_blank_s", "1"));
	EXPECT_TRUE(sim_eventually(!sim_glass(self->s)->lit, WAIT_MS));

	dprintf(tty, "\033[?25l");
	ASSERT_EQ(0, fsync(sc->fd));
	EXPECT_FALSE(sim_glass(self->s)->lit);
	sim_zero(self->s);
	dprintf(tty, " awake");
	ASSERT_EQ(0, fsync(sc->fd));
	/* On a slow host it has gone dark again. */
	EXPECT_TRUE(sim_glass(self->s)->lit || sim_counters(self->s).blankings);
}

TEST_HARNESS_MAIN
