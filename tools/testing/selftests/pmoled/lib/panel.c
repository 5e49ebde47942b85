// SPDX-License-Identifier: GPL-2.0-only
/* The driver's side of a panel: binding, attributes and device nodes. */
#include <errno.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "private.h"

#define START_MS	30000

static const char *last_part(const char *path)
{
	return strrchr(path, '/') + 1;
}

/* Sets @to to @prefix and the name of the first match of @pattern under the device. */
static void find(struct sim *s, const char *pattern, const char *prefix, char *to, size_t size)
{
	char path[256];
	glob_t found;

	snprintf(path, sizeof(path), "%s/%s", s->device, pattern);
	*to = '\0';
	if (glob(path, GLOB_BRACE, NULL, &found))
		return;
	snprintf(to, size, "%s%s", prefix, last_part(found.gl_pathv[0]));
	globfree(&found);
}

/* A pmoled panel's nodes are children of its class device; a peer's are of the bus device. */
void sim_find_nodes(struct sim *s)
{
	find(s, "pmoled/pmoled*", "/sys/class/pmoled/", s->sysfs, sizeof(s->sysfs));
	find(s, "{pmoled/*,graphics}/fb[0-9]*", "/dev/", s->fb, sizeof(s->fb));
	find(s, "pmoled/*/lcd*", "/dev/", s->lcd, sizeof(s->lcd));
	find(s, "{pmoled/*/pmoled[0-9],backlight/}*", "/sys/class/backlight/", s->backlight,
	     sizeof(s->backlight));
}

static int write_name(struct sim *s, const char *path)
{
	const char *name = last_part(s->device);
	int err = sim_write_file(path, name, strlen(name));

	sim_find_nodes(s);
	return err;
}

int sim_bind_driver(struct sim *s, const char *driver)
{
	char path[256];

	if (!*s->device)
		return -ENODEV;
	snprintf(path, sizeof(path), "%s/subsystem/drivers/%s/bind", s->device, driver);
	return write_name(s, path);
}

/* Drivers that do not match answer ENODEV. */
int sim_bind_nowait(struct sim *s)
{
	int err = -ENODEV;
	char path[256];
	glob_t found;

	snprintf(path, sizeof(path), "%s/subsystem/drivers/pmoled-*", s->device);
	if (!*s->device || glob(path, 0, NULL, &found))
		return err;
	for (char **driver = found.gl_pathv; *driver && err == -ENODEV; driver++)
		if (!strstr(last_part(*driver), "-sim"))
			err = sim_bind_driver(s, last_part(*driver));
	globfree(&found);
	return err;
}

const char *sim_link(struct sim *s, const char *link)
{
	static __thread char target[256];
	char path[256];

	snprintf(path, sizeof(path), "%s/%s", s->device, link);
	memset(target, 0, sizeof(target));
	if (readlink(path, target, sizeof(target) - 1) < 0)
		sim_die("%s: %m", path);
	return last_part(target);
}

int sim_bind(struct sim *s)
{
	int err = sim_bind_nowait(s);

	if (err)
		return err;
	return sim_eventually(strcmp(sim_attr(s, "state"), "starting"), START_MS) ? 0 : -ETIMEDOUT;
}

int sim_unbind(struct sim *s)
{
	char path[256];

	if (!*s->device)
		return -ENODEV;
	snprintf(path, sizeof(path), "%s/driver/unbind", s->device);
	return write_name(s, path);
}

bool sim_bound(struct sim *s)
{
	char path[256];

	snprintf(path, sizeof(path), "%s/driver", s->device);
	return *s->device && !access(path, F_OK);
}

struct sim *sim_start(const char *name)
{
	struct sim *s = sim_open(name);
	int err = sim_bind(s);

	if (err) {
		sim_log_print();
		sim_die("%s: cannot bind: %s", name, strerror(-err));
	}
	return s;
}

bool sim_stop(struct sim *s)
{
	int err = sim_unbind(s);
	bool clean = sim_clean(s);

	if (err)
		sim_note("%s: cannot unbind: %s", s->name, strerror(-err));
	sim_close(s);
	return clean && !err;
}

static void attr_path(struct sim *s, const char *attr, char *path, size_t size)
{
	if (*attr == '/')
		snprintf(path, size, "%s", attr);
	else if (!strncmp(attr, "backlight/", 10) && *s->backlight)
		snprintf(path, size, "%s/%s", s->backlight, attr + 10);
	else if (!strncmp(attr, "fb/", 3) && *s->fb)
		snprintf(path, size, "/sys/class/graphics/%s/%s", last_part(s->fb), attr + 3);
	else if (!strncmp(attr, "lcd/", 4) && *s->lcd)
		snprintf(path, size, "/sys/class/misc/%s/%s", last_part(s->lcd), attr + 4);
	else
		snprintf(path, size, "%s/%s", s->sysfs, attr);
}

const char *sim_attr(struct sim *s, const char *attr)
{
	static __thread char *kept[9];
	static __thread unsigned int next;
	char path[256], *text;
	size_t size;

	attr_path(s, attr, path, sizeof(path));
	text = sim_read_file(path, &size);
	if (!text)
		sim_die("%s: %s: %s", s->name, path, strerror(errno));
	if (size && text[size - 1] == '\n')
		text[size - 1] = '\0';
	next = (next + 1) % 9;
	free(kept[next]);
	kept[next] = text;
	return text;
}

long long sim_attr_int(struct sim *s, const char *attr)
{
	const char *text = sim_attr(s, attr);
	char *end;
	long long value = strtoll(text, &end, 10);

	if (end == text || *end)
		sim_die("%s: %s is \"%s\", not a number", s->name, attr, text);
	return value;
}

static int write_format(const char *path, const char *fmt, va_list args)
{
	char text[8192];
	int length = vsnprintf(text, sizeof(text), fmt, args);

	return length < (int)sizeof(text) ? sim_write_file(path, text, length) : -E2BIG;
}

/* Stores a setting's own value again. The panel may be gone by now, which is only an error. */
static int wait_for_glass(struct sim *s)
{
	char path[256], *text;
	size_t size;
	int err;

	attr_path(s, "idle_dim_s", path, sizeof(path));
	text = sim_read_file(path, &size);
	err = text ? sim_write_file(path, text, size) : -errno;
	free(text);
	return err;
}

int sim_attr_set(struct sim *s, const char *attr, const char *fmt, ...)
{
	char path[256];
	va_list args;
	int err;

	attr_path(s, attr, path, sizeof(path));
	va_start(args, fmt);
	err = write_format(path, fmt, args);
	va_end(args);
	/* The backlight's files do not wait for the glass. The panel's own do. */
	if (!err && !strncmp(attr, "backlight/", strlen("backlight/")))
		return wait_for_glass(s);
	return err;
}

int sim_print(struct sim *s, const char *fmt, ...)
{
	va_list args;
	int err;

	va_start(args, fmt);
	err = write_format(s->lcd, fmt, args);
	va_end(args);
	return err;
}
