/* SPDX-License-Identifier: GPL-2.0-only */
/* Printing on the kernel's console, and the picture that it should make. */
#ifndef PMOLED_TEST_CONSOLE_H
#define PMOLED_TEST_CONSOLE_H

#include <fcntl.h>
#include <linux/kd.h>
#include <sys/ioctl.h>

#include "harness.h"
#include "screen.h"

#define GLYPH_PITCH	32
#define CLEAR		"\033[0m\033[?25l\033[H\033[2J"
#define WHITE		0xffffff
#define MONITOR		"5ff00000.monitor"
#define SIMPLEFB	"/sys/bus/platform/drivers/simple-framebuffer/"

static struct sim_image want;
static int tty;

static void plug_monitor(struct sim *s, bool plugged)
{
	const char *file = plugged ? SIMPLEFB "bind" : SIMPLEFB "unbind";

	if (plugged != !access(SIMPLEFB MONITOR, F_OK))
		ASSERT_EQ(0, sim_attr_set(s, file, MONITOR));
}

/* Every case begins with no frame buffer at all. */
static void open_console(struct sim *s)
{
	plug_monitor(s, false);
	tty = open("/dev/tty1", O_RDWR | O_NOCTTY);
	/* Where fbcon waits for the first output, this is it. */
	ASSERT_GT(dprintf(tty, "start" CLEAR), 0);
}

static struct screen *bind_screen(struct sim *s)
{
	if (!tty)
		open_console(s);
	ASSERT_EQ(0, sim_bind(s))
		sim_log_print();
	return screen_open(s);
}

/* Adds @text to the picture, in the console's own font, which is eight pixels wide. */
static void paint(int column, int row, const char *text, uint32_t ink, uint32_t paper)
{
	static uint8_t glyphs[512][GLYPH_PITCH];
	struct console_font_op font = { KD_FONT_OP_GET, 0, 8, GLYPH_PITCH, 512, glyphs[0] };

	ASSERT_EQ(0, ioctl(tty, KDFONTOP, &font));
	for (; *text; text++, column++)
		for (int i = 0; i < 8 * font.height; i++)
			sim_rect(&want, 8 * column + i % 8, row * font.height + i / 8, 1, 1,
				 glyphs[(uint8_t)*text][i / 8] & 0x80 >> i % 8 ? ink : paper);
}

static void clear(struct screen *sc)
{
	dprintf(tty, CLEAR);
	sim_fill(&want, sc->var.xres, sc->var.yres, 0);
}

static void expect_painted(struct screen *sc)
{
	EXPECT_TRUE(!fsync(sc->fd) && sim_shows(sc->sim, &want, 0))
		TH_LOG("at depth %u", sc->var.bits_per_pixel);
}

static void expect_to_print(struct screen *sc, const char *text)
{
	clear(sc);
	dprintf(tty, "%s", text);
	paint(0, 0, text, WHITE, 0);
	expect_painted(sc);
	EXPECT_EQ(1, sim_attr_int(sc->sim, "console"));
}

#endif
