// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd's file operations. Writers take turns, one whole write() each. */
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "lcd-private.h"

/* A write of more than this is a long one: it drops the lock to fetch each part. */
#define PART_SIZE	256

static void end_greeting(struct pmoled_lcd *lcd)
{
	lockdep_assert_held(&lcd->lock);
	pmoled_text_clear(&lcd->text);
	lcd->greeting = false;
}

static int join(struct pmoled_lcd *lcd, struct pmoled_writer *writer, struct file *file)
{
	bool heir = lcd->last == &lcd->closed;

	lockdep_assert_held(&lcd->lock);

	if (lcd->stopped)
		return -ENODEV;
	/* charlcd's rules, but for the sharing. */
	if (lcd->opens && (lcd->exclusive || file->f_flags & O_EXCL ||
			   lcd->closed.parser.encoding == PMOLED_RAW))
		return -EBUSY;
	if (file->f_mode & FMODE_READ)
		return -EPERM;

	writer->lcd = lcd;
	pmoled_parser_open(&writer->parser, &lcd->last->parser, heir);
	list_add_tail(&writer->list, &lcd->writers);
	if (heir) {
		lcd->closed.parser.held_len = 0;
		lcd->last = writer;
	}
	lcd->opens++;
	lcd->exclusive = file->f_flags & O_EXCL;

	/* On pixels, a picture may have replaced the boot message; only a write erases that. */
	if (lcd->greeting && lcd->text.folded) {
		end_greeting(lcd);
		pmoled_lcd_show(lcd);
	}
	return 0;
}

static int lcd_open(struct inode *inode, struct file *file)
{
	struct pmoled_lcd *lcd = container_of(file->private_data, struct pmoled_lcd, misc);
	struct pmoled_writer *writer;
	int ret;

	writer = kzalloc(sizeof(*writer), GFP_KERNEL_ACCOUNT);
	if (!writer)
		return -ENOMEM;

	mutex_lock(&lcd->lock);
	ret = join(lcd, writer, file);
	mutex_unlock(&lcd->lock);
	if (ret) {
		kfree(writer);
		return ret;
	}

	/* misc_deregister() waits for open(), so the binding's reference is still held. */
	get_device(&lcd->panel->dev);
	file->private_data = writer;
	return stream_open(inode, file);
}

static void leave(struct pmoled_lcd *lcd, struct pmoled_writer *writer)
{
	lockdep_assert_held(&lcd->lock);

	list_del(&writer->list);
	lcd->opens--;
	/* Only a lone writer leaves its unfinished input for the next. */
	if (lcd->opens || lcd->last != writer)
		pmoled_parser_finish(&writer->parser);
	if (lcd->last == writer) {
		lcd->closed.parser = writer->parser;
		lcd->last = &lcd->closed;
	}
}

static int lcd_release(struct inode *inode, struct file *file)
{
	struct pmoled_writer *writer = file->private_data;
	struct pmoled_lcd *lcd = writer->lcd;

	mutex_lock(&lcd->lock);
	leave(lcd, writer);
	mutex_unlock(&lcd->lock);
	kfree(writer);
	put_device(&lcd->panel->dev);
	return 0;
}

/* Take the lock at a moment when no long write is under way. */
static int take_turn(struct pmoled_lcd *lcd, bool wait)
{
	mutex_lock(&lcd->lock);
	while (lcd->busy) {
		mutex_unlock(&lcd->lock);
		if (!wait)
			return -EAGAIN;
		if (wait_event_interruptible(lcd->turn, !READ_ONCE(lcd->busy)))
			return -ERESTARTSYS;
		mutex_lock(&lcd->lock);
	}
	return 0;
}

/* Parse until the end, a bad address or a signal; then show the result. */
static ssize_t take_text(struct pmoled_writer *writer, struct iov_iter *from, bool wait)
{
	struct pmoled_lcd *lcd = writer->lcd;
	size_t count, total = 0;
	u8 bytes[PART_SIZE];
	ssize_t ret;

	count = copy_from_iter(bytes, sizeof(bytes), from);
	if (!count && iov_iter_count(from))
		return -EFAULT;

	ret = take_turn(lcd, wait);
	if (ret)
		return ret;

	if (count && lcd->greeting)
		end_greeting(lcd);
	pmoled_parser_begin(&writer->parser, bytes, count);
	if (iov_iter_count(from)) {
		WRITE_ONCE(lcd->busy, true);
		pmoled_lcd_freeze(lcd);
	}

	while (count && !lcd->stopped) {
		pmoled_parse(&writer->parser, bytes, count);
		total += count;
		if (!iov_iter_count(from) || signal_pending(current))
			break;

		mutex_unlock(&lcd->lock);
		cond_resched();
		count = copy_from_iter(bytes, sizeof(bytes), from);
		mutex_lock(&lcd->lock);
	}

	if (lcd->busy) {
		WRITE_ONCE(lcd->busy, false);
		wake_up_interruptible(&lcd->turn);
	}
	ret = lcd->stopped ? -ENODEV : total;
	if (ret > 0) {
		lcd->last = writer;
		pmoled_lcd_show(lcd);
	}
	mutex_unlock(&lcd->lock);
	return ret;
}

static ssize_t lcd_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct pmoled_writer *writer = iocb->ki_filp->private_data;
	bool wait = !(iocb->ki_filp->f_flags & O_NONBLOCK);
	ssize_t taken;
	int ret;

	taken = take_text(writer, from, wait);
	if (taken < 0 || !wait)
		return taken;

	/* The text is taken by now: restarting after a signal would print it twice. */
	pmoled_lcd_wait_for_light(writer->lcd);
	ret = pmoled_sync(writer->lcd->panel, TASK_INTERRUPTIBLE);
	return ret && ret != -ERESTARTSYS ? ret : taken;
}

static int lcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct pmoled_writer *writer = file->private_data;

	pmoled_lcd_wait_for_light(writer->lcd);
	return pmoled_sync(writer->lcd->panel, TASK_KILLABLE);
}

/* Programs such as watch ask for the size, even of what is no tty. */
static long lcd_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct pmoled_writer *writer = file->private_data;
	struct winsize size;

	if (cmd != TIOCGWINSZ)
		return -ENOTTY;

	size = pmoled_lcd_size(writer->lcd);
	return copy_to_user((void __user *)arg, &size, sizeof(size)) ? -EFAULT : 0;
}

const struct file_operations pmoled_lcd_fops = {
	.owner = THIS_MODULE,
	.open = lcd_open,
	.release = lcd_release,
	.write_iter = lcd_write_iter,
	.fsync = lcd_fsync,
	.unlocked_ioctl = lcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
