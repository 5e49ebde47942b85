/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text front end.
 *
 *	device/   write() -> a parser for each open file
 *	parser/   bytes -> changes of the one text (text.h)
 *	render/   the text -> a module's codes, a frame buffer's pixels, or UTF-8 for sysfs
 *	charset/  Unicode, the ROMs and our font
 *
 * Only device/ knows of the kernel's locks and devices.
 */
#ifndef PMOLED_LCD_PRIVATE_H
#define PMOLED_LCD_PRIVATE_H

#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/termios.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "auxdisplay/parser/parser.h"
#include "auxdisplay/render/render.h"
#include "lcd.h"

struct gpio_desc;

/* An open file. */
struct pmoled_writer {
	struct pmoled_lcd *lcd;
	struct list_head list;
	struct pmoled_parser parser;
};

struct pmoled_lcd {
	struct pmoled_panel *panel;	/* each open file holds a reference */
	struct miscdevice misc;
	int id;
	char name[16];
	bool quiet;
	struct notifier_block reboot;
	struct gpio_desc *light;
	struct delayed_work light_work;
	struct delayed_work blink_work;
	wait_queue_head_t turn;		/* for a long write to end */

	/* Protects the rest. Never held across a page fault or a transfer. */
	struct mutex lock;
	struct list_head writers;	/* the open files, and @closed */
	struct pmoled_writer closed;	/* what the last writer left; prints our messages */
	struct pmoled_writer *last;	/* whose cursor shows, and where a new writer starts */
	unsigned int opens;
	bool exclusive;			/* the one open file has O_EXCL */
	bool busy;			/* a long write is under way */
	bool greeting;			/* the boot message is still in the text */
	bool stopped;			/* by unbind or shutdown */

	bool lit;
	bool flashing;
	unsigned long flash_end;
	bool blink_on;
	unsigned int scale;
	struct pmoled_text text;
	const struct pmoled_text *view;	/* what shows: @text, or else @copy */
	struct pmoled_text copy;
	struct pmoled_renderer renderer;
	u8 bitmap[PMOLED_BITMAP_SIZE];
};

extern const struct file_operations pmoled_lcd_fops;
extern const char *const pmoled_encodings[];

void pmoled_lcd_set_encoding(struct pmoled_lcd *lcd, enum pmoled_encoding encoding);

/* show.c */
struct winsize pmoled_lcd_size(struct pmoled_lcd *lcd);
void pmoled_lcd_show(struct pmoled_lcd *lcd);
void pmoled_lcd_freeze(struct pmoled_lcd *lcd);
void pmoled_lcd_fit(struct pmoled_lcd *lcd);
void pmoled_lcd_light_work(struct work_struct *work);
void pmoled_lcd_blink_work(struct work_struct *work);

static inline const struct pmoled_text *pmoled_lcd_view(struct pmoled_lcd *lcd)
{
	lockdep_assert_held(&lcd->lock);
	return lcd->view;
}

static inline void pmoled_lcd_wait_for_light(struct pmoled_lcd *lcd)
{
	if (lcd->light)
		flush_work(&lcd->light_work.work);
}

#endif /* PMOLED_LCD_PRIVATE_H */
