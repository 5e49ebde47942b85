// SPDX-License-Identifier: GPL-2.0-only
/* The frame buffer's settings, from the firmware and sysfs, and the pixel shift. */
#include <linux/devm-helpers.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "fbdev.h"

#define DEFAULT_FPS		60
#define MAX_FPS			240
#define DEFAULT_THRESHOLD	128
#define MAX_SHIFT_S		86400

static const char *const dither_names[] = { "threshold", "ordered" };

/* Against burn-in: around the true place, to a neighbouring pixel each time. */
static const struct {
	s8 x, y;
} shift_round[] = {
	{ 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 },
	{ -1, 0 }, { -1, -1 }, { 0, -1 }, { 1, -1 },
};

/* Under the frame lock, once the panel has users. */
static void pmoled_fb_shift_to(struct pmoled_fb *fb, unsigned int step)
{
	fb->shift_step = fb->shift_s ? step % ARRAY_SIZE(shift_round) : 0;
	fb->view.shift_x = shift_round[fb->shift_step].x;
	fb->view.shift_y = shift_round[fb->shift_step].y;

	cancel_delayed_work(&fb->shift_work);
	if (fb->shift_s)
		schedule_delayed_work(&fb->shift_work, fb->shift_s * HZ);
}

static void pmoled_fb_shift_work(struct work_struct *work)
{
	struct pmoled_fb *fb = container_of(work, struct pmoled_fb, shift_work.work);

	/* A step is no activity, so it must not share a frame with what may be. */
	flush_delayed_work(&fb->tracker->deferred_work);
	pmoled_settle(fb->panel);

	mutex_lock(&fb->panel->frame_lock);
	pmoled_fb_shift_to(fb, fb->shift_step + 1);
	pmoled_fb_present(fb, false);
	mutex_unlock(&fb->panel->frame_lock);
}

static void pmoled_fb_set_fps(struct pmoled_fb *fb, unsigned int fps)
{
	unsigned int period = DIV_ROUND_CLOSEST(HZ, fps);

	WRITE_ONCE(fb->fps, fps);
	/* A timer runs a tick after it is due. */
	WRITE_ONCE(fb->stores.delay, period > 1 ? period - 1 : 1);
}

static struct pmoled_fb *dev_to_fb(struct device *dev)
{
	return to_pmoled_panel(dev)->fb;
}

static int parse_number(const char *buf, unsigned int *val, unsigned int min, unsigned int max)
{
	if (kstrtouint(buf, 10, val) || *val < min || *val > max)
		return -EINVAL;
	return 0;
}

/* Ends a store that took the frame lock. */
static ssize_t show_change(struct pmoled_fb *fb, size_t count)
{
	int ret;

	pmoled_fb_present(fb, true);
	mutex_unlock(&fb->panel->frame_lock);
	ret = pmoled_sync(fb->panel, TASK_KILLABLE);
	return ret ? ret : count;
}

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", dither_names[dev_to_fb(dev)->view.dither]);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	int choice = sysfs_match_string(dither_names, buf);
	struct pmoled_fb *fb = dev_to_fb(dev);

	if (choice < 0)
		return choice;

	mutex_lock(&fb->panel->frame_lock);
	fb->view.dither = choice;
	return show_change(fb, count);
}
static DEVICE_ATTR_RW(dither);

static ssize_t threshold_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_fb(dev)->view.threshold);
}

static ssize_t threshold_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct pmoled_fb *fb = dev_to_fb(dev);
	unsigned int threshold;

	if (parse_number(buf, &threshold, 1, U8_MAX))
		return -EINVAL;

	mutex_lock(&fb->panel->frame_lock);
	fb->view.threshold = threshold;
	return show_change(fb, count);
}
static DEVICE_ATTR_RW(threshold);

static ssize_t fps_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_fb(dev)->fps));
}

static ssize_t fps_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct pmoled_fb *fb = dev_to_fb(dev);
	unsigned int fps;

	if (parse_number(buf, &fps, 1, MAX_FPS))
		return -EINVAL;

	mutex_lock(&fb->panel->frame_lock);
	pmoled_fb_set_fps(fb, fps);
	mutex_unlock(&fb->panel->frame_lock);
	return count;
}
static DEVICE_ATTR_RW(fps);

static ssize_t shift_interval_s_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_fb(dev)->shift_s);
}

static ssize_t shift_interval_s_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct pmoled_fb *fb = dev_to_fb(dev);
	unsigned int seconds;

	if (parse_number(buf, &seconds, 0, MAX_SHIFT_S))
		return -EINVAL;

	mutex_lock(&fb->panel->frame_lock);
	fb->shift_s = seconds;
	pmoled_fb_shift_to(fb, fb->shift_step);
	return show_change(fb, count);
}
static DEVICE_ATTR_RW(shift_interval_s);

static ssize_t rotation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_fb(dev)->view.rotation);
}

static ssize_t rotation_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct pmoled_fb *fb = dev_to_fb(dev);
	unsigned int degrees;
	int ret;

	if (parse_number(buf, &degrees, 0, 270) || degrees % 90)
		return -EINVAL;

	ret = pmoled_fb_rotate(fb, degrees);
	if (ret)
		return ret;
	mutex_lock(&fb->panel->frame_lock);
	return show_change(fb, count);
}
static DEVICE_ATTR_RW(rotation);

static ssize_t console_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_fb(dev)->console));
}
static DEVICE_ATTR_RO(console);

static struct attribute *pmoled_fb_attrs[] = {
	&dev_attr_rotation.attr,
	&dev_attr_console.attr,
	&dev_attr_dither.attr,
	&dev_attr_threshold.attr,
	&dev_attr_fps.attr,
	&dev_attr_shift_interval_s.attr,
	NULL
};

static umode_t pmoled_fb_attr_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	bool for_gray = attr == &dev_attr_dither.attr || attr == &dev_attr_threshold.attr;
	struct pmoled_fb *fb = dev_to_fb(kobj_to_dev(kobj));

	return !fb || (for_gray && pmoled_fb_is_color(fb)) ? 0 : attr->mode;
}

const struct attribute_group pmoled_fb_group = {
	.attrs = pmoled_fb_attrs,
	.is_visible = pmoled_fb_attr_is_visible,
};

int devm_pmoled_fb_start_shift(struct pmoled_fb *fb)
{
	struct device *dev = fb->panel->dev.parent;
	int ret = devm_delayed_work_autocancel(dev, &fb->shift_work, pmoled_fb_shift_work);

	if (!ret)
		pmoled_fb_shift_to(fb, 0);
	return ret;
}

void pmoled_fb_read_settings(struct pmoled_fb *fb, struct pmoled_props *props)
{
	struct pmoled_view *view = &fb->view;
	u32 fps = DEFAULT_FPS, depth = 32;

	pmoled_prop_u32(props, "rotation", &view->rotation, 0, 270);
	pmoled_prop_u32(props, "pmoled,bits-per-pixel", &depth, 1, 32);
	pmoled_prop_u32(props, "pmoled,fps", &fps, 1, MAX_FPS);
	pmoled_prop_u32(props, "pmoled,shift-interval-sec", &fb->shift_s, 0, MAX_SHIFT_S);
	if (view->rotation % 90)
		pmoled_props_fail(props, -EINVAL, "rotation must be 0, 90, 180 or 270\n");
	if (depth != 1 && depth != 8 && depth != 16 && depth != 32)
		pmoled_props_fail(props, -EINVAL, "pmoled,bits-per-pixel must be 1, 8, 16 or 32\n");

	view->format = fb->panel->format;
	view->mirror_x = pmoled_prop_bool(props, "pmoled,mirror-x");
	view->mirror_y = pmoled_prop_bool(props, "pmoled,mirror-y");
	view->dither = !pmoled_fb_is_color(fb) && pmoled_prop_bool(props, "pmoled,dither");
	view->threshold = DEFAULT_THRESHOLD;

	fb->fbcon = pmoled_prop_bool(props, "pmoled,fbcon");
	fb->rotation = view->rotation;
	fb->page.depth = depth;
	pmoled_fb_set_fps(fb, fps);
}
