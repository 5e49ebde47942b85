// SPDX-License-Identifier: GPL-2.0-only
/*
 * Video modes. The size is the panel's; a program chooses the depth, how many
 * rows the buffer has, and which of them are visible.
 */
#include <linux/printk.h>
#include <linux/string.h>

#include "screen.h"

static const struct pmoled_depth {
	unsigned int bits;
	struct fb_bitfield red, green, blue;
} depths[] = {
	{ 1, { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ 8, { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* As fbdev prescribes: round up what can be rounded up, and refuse the rest. */
int pmoled_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct pmoled_depth *depth = depths;
	struct pmoled_fb *fb = info->par;
	bool sideways = pmoled_view_is_sideways(&fb->view);
	struct pmoled_image page = { .width = fb->page.width, .height = fb->page.height };
	u32 rows = max(var->yres_virtual, page.height);

	if (var->xres > page.width || var->xres_virtual > page.width ||
	    var->yres > page.height || var->bits_per_pixel > 32 || var->rotate)
		return -EINVAL;

	while (depth->bits < var->bits_per_pixel)
		depth++;
	page.depth = depth->bits;
	if (rows > info->fix.smem_len / pmoled_image_pitch(&page))
		return -EINVAL;

	*var = (struct fb_var_screeninfo){
		.xres = page.width,
		.yres = page.height,
		.xres_virtual = page.width,
		.yres_virtual = rows,
		.yoffset = min(var->yoffset, rows - page.height),
		.bits_per_pixel = depth->bits,
		.grayscale = depth->bits == 8,
		.red = depth->red,
		.green = depth->green,
		.blue = depth->blue,
		.activate = var->activate,
		.width = sideways ? fb->panel->height_mm : fb->panel->width_mm,
		.height = sideways ? fb->panel->width_mm : fb->panel->height_mm,
	};
	return 0;
}

static void pmoled_fb_set_fix(struct pmoled_fb *fb)
{
	struct fb_info *info = fb->info;

	info->fix.visual = fb->page.depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = pmoled_image_pitch(&fb->page);
	info->screen_size = info->fix.line_length * info->var.yres_virtual;
}

/* Bring the picture to where the new mode shows it, and clear all else. */
static void pmoled_fb_carry_picture(struct pmoled_fb *fb)
{
	struct pmoled_image *page = &fb->page;
	struct fb_info *info = fb->info;
	char *buffer = info->screen_buffer;
	size_t top, size;

	page->pixels = memmove(buffer, page->pixels, pmoled_image_size(page));
	pmoled_image_set_depth(page, info->var.bits_per_pixel, &fb->view, &fb->scratch);

	top = info->var.yoffset * pmoled_image_pitch(page);
	size = pmoled_image_size(page);
	page->pixels = memmove(buffer + top, buffer, size);
	memset(buffer, 0, top);
	memset(buffer + top + size, 0, info->fix.smem_len - top - size);
}

/* fbdev pans next, which presents. */
int pmoled_fb_set_par(struct fb_info *info)
{
	struct pmoled_fb *fb = info->par;
	size_t top;

	/* Only then does the console come here, or pan, in atomic context. */
	if (oops_in_progress)
		return -EBUSY;

	pmoled_frame_begin(fb->panel);
	top = (char *)fb->page.pixels - info->screen_buffer;
	if (info->var.bits_per_pixel != fb->page.depth ||
	    top / info->fix.line_length + info->var.yres > info->var.yres_virtual)
		pmoled_fb_carry_picture(fb);
	pmoled_fb_set_fix(fb);
	pmoled_frame_end(fb->panel, false);
	return 0;
}

/* Once this returns, the page that was visible is not read again. */
int pmoled_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct pmoled_fb *fb = info->par;
	u8 *frame;

	if (oops_in_progress)
		return -EBUSY;

	frame = pmoled_frame_begin(fb->panel);
	fb->page.pixels = info->screen_buffer + var->yoffset * info->fix.line_length;
	pmoled_fb_present(fb, frame, true);
	pmoled_fb_expect_sync(fb);
	return 0;
}

/* One page at first: scripts take the virtual size for the size of the screen. */
void pmoled_fb_init_mode(struct pmoled_fb *fb)
{
	struct fb_info *info = fb->info;

	strscpy(info->fix.id, "pmoled", sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.ypanstep = 1;
	info->var.bits_per_pixel = fb->page.depth;
	pmoled_fb_check_var(&info->var, info);
	pmoled_fb_set_fix(fb);
}
