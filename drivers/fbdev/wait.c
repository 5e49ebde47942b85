// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting for the glass: fsync(), the last close() and FBIO_WAITFORVSYNC.
 *
 * All that fsync() does is flush the deferred I/O of the registered fb_info,
 * whose callback runs under the lock of its page faults. So mappings belong to
 * a second fb_info, the tracker, and the first has no faults to hold up. Its
 * work is kept pending for ever, and runs when it is flushed.
 */
#include <linux/bitops.h>
#include <linux/fs.h>
#include <linux/hrtimer.h>
#include <linux/sched/signal.h>

#include "fbdev.h"

static void expect_fsync(struct pmoled_fb *fb)
{
	schedule_delayed_work(&fb->info->deferred_work, MAX_JIFFY_OFFSET);
}

/*
 * Deferred I/O also flushes for its last user, under the lock that open() needs.
 * So it gets one who never leaves, and who maps nothing.
 */
void pmoled_fb_init_fsync(struct pmoled_fb *fb)
{
	static struct inode inode;
	static struct file file = { .f_inode = &inode, .f_mapping = &inode.i_data };

	fb_deferred_io_open(fb->info, &inode, &file);
	expect_fsync(fb);
}

void pmoled_fb_fsync(struct fb_info *info, struct list_head *pagerefs)
{
	struct pmoled_fb *fb = info->par;
	struct delayed_work *stores = &fb->tracker->deferred_work;

	expect_fsync(fb);

	/* No flush: to lockdep the two works are one, which would wait for itself. */
	if (work_busy(&stores->work)) {
		set_bit(PMOLED_DUE_ANSWER, &fb->due);
		cancel_delayed_work(stores);
		schedule_delayed_work(stores, 0);
		wait_for_completion(&fb->presented);
	}

	/* fsync() has no way to pass an error on. The core logs it, and retries. */
	pmoled_settle(fb->panel);
}

/* Called with the lock of the fb_info held, and drops it for the wait. */
void pmoled_fb_last_close(struct pmoled_fb *fb)
{
	flush_delayed_work(&fb->tracker->deferred_work);
	if (fb->mapped)
		fb_deferred_io_release(fb->tracker);
	fb->mapped = false;

	unlock_fb_info(fb->info);
	pmoled_settle(fb->panel);
	lock_fb_info(fb->info);
}

/*
 * Programs use this as their clock, so it returns at most once in a frame time,
 * however little there is to send.
 */
int pmoled_fb_wait_for_vsync(struct pmoled_fb *fb)
{
	ktime_t due = atomic64_read(&fb->vsync) + NSEC_PER_SEC / READ_ONCE(fb->fps);
	ktime_t now;
	int ret;

	/*
	 * A call that starts again waits for newer frames, and beside a busy writer
	 * and a repeating signal would never end. So only a fatal signal ends that one.
	 */
	flush_delayed_work(&fb->tracker->deferred_work);
	ret = pmoled_sync(fb->panel, READ_ONCE(fb->insist) ? TASK_KILLABLE : TASK_INTERRUPTIBLE);
	if (ret == -ERESTARTSYS)
		WRITE_ONCE(fb->insist, true);
	if (ret)
		return ret;

	now = ktime_get();
	while (ktime_before(ktime_get(), due)) {
		if (signal_pending(current))
			return -ERESTARTSYS;
		set_current_state(TASK_INTERRUPTIBLE);
		schedule_hrtimeout(&due, HRTIMER_MODE_ABS);
	}
	atomic64_set(&fb->vsync, max(now, due));
	WRITE_ONCE(fb->insist, false);
	return 0;
}
