// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies overlays with Raspberry Pi parameters, which libfdt alone cannot do. It knows the
 * part of the __overrides__ syntax that our overlays use, and refuses the rest.
 *
 *	apply TREE < LINES	each line is "BOARD FILE.dtbo [PARAMETER[=VALUE],...]"
 *	apply -l FILE.dtbo	lists "PARAMETER PROPERTY OFFSET LENGTH" for each target
 *
 * One tree holds many boards. For an overlay, /BOARD is the root, BOARD_x is the label x, and
 * /BOARD/x is the alias x. The board "-" is the tree itself.
 */
#include <err.h>
#include <libfdt.h>
#include <stdalign.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* libfdt wants 8-byte alignment. */
static alignas(8) char tree[4 << 20], overlay[64 << 10];

/* One node and string of a parameter: "PROPERTY[:OFFSET|?][=LITERAL|{TABLE}]". */
struct target {
	uint32_t phandle;	/* 0: the text switches fragments */
	char text[128];
	char property[64];
	char type;		/* ':', '?', or neither for a string */
	int offset;
	const char *value;	/* at the '=' or '{', if there is one */
};

static int must(int result, const char *what)
{
	if (result < 0)
		errx(1, "%s: %s", what, fdt_strerror(result));
	return result;
}

static void load(char *blob, size_t size, const char *path)
{
	FILE *file = fopen(path, "r");

	if (!file || !fread(blob, 1, size, file))
		err(1, "%s", path);
	fclose(file);
	must(fdt_open_into(blob, blob, size), path);
}

static void save(char *blob, const char *path)
{
	FILE *file = fopen(path, "w");

	must(fdt_pack(blob), path);
	if (!file || !fwrite(blob, fdt_totalsize(blob), 1, file) || fclose(file))
		err(1, "%s", path);
}

static int find(const char *blob, const char *path)
{
	return must(fdt_path_offset(blob, path), path);
}

/* Reads the target at *@pos of a parameter, and steps past it. */
static bool next_target(const char *parameter, int *pos, struct target *t)
{
	const char *data, *rest;
	int length;

	data = fdt_getprop(overlay, find(overlay, "/__overrides__"), parameter, &length);
	if (!data)
		errx(1, "unknown parameter '%s'", parameter);
	if (*pos >= length)
		return false;

	t->phandle = fdt32_ld((const fdt32_t *)(data + *pos));
	*pos += 4;
	*pos += snprintf(t->text, sizeof(t->text), "%s", data + *pos) + 1;
	rest = t->text + strcspn(t->text, ".;:#?![{=");
	snprintf(t->property, sizeof(t->property), "%.*s", (int)(rest - t->text), t->text);
	t->type = *rest;
	t->offset = t->type == ':' ? atoi(rest + 1) : -1;
	t->value = strpbrk(rest, "={");
	if (t->phandle && t->type && !strchr(":?={", t->type))
		errx(1, "%s: unsupported target '%s'", parameter, t->text);
	return true;
}

static int target_node(const struct target *t)
{
	return must(fdt_node_offset_by_phandle(overlay, t->phandle), t->text);
}

static uint32_t number(const char *value)
{
	char *end;
	uint32_t n = strtoul(value, &end, 0);

	if (!strcmp(value, "on") || !strcmp(value, "off"))
		return !strcmp(value, "on");
	if (*end)
		errx(1, "'%s' is not an integer", value);
	return n;
}

/* @table is "KEY[=VALUE],...}". */
static const char *look_up(char *table, const char *key)
{
	for (char *entry; (entry = strsep(&table, ",}"));)
		if (!strcmp(strsep(&entry, "="), key))
			return entry ?: key;
	errx(1, "'%s' is not among the choices", key);
}

/* libfdt finds the references in a node through its twin of the same path. */
static void rename_node(int node, const char *name)
{
	char twin[256] = "/__local_fixups__";

	must(fdt_get_path(overlay, node, strchr(twin, '\0'), 200), name);
	must(fdt_set_name(overlay, node, name), name);
	node = fdt_path_offset(overlay, twin);
	if (node >= 0)
		must(fdt_set_name(overlay, node, name), name);
}

/* @list is a run of "+N" (on) and "=N" (as the value says). */
static void switch_fragments(char *list, const char *value)
{
	while (*list) {
		char operation = *list, path[32];
		bool on = operation == '+' || number(value);

		if (!strchr("+=", operation))
			errx(1, "unsupported switch '%s'", list);
		sprintf(path, "/fragment@%lu", strtoul(list + 1, &list, 10));
		rename_node(must(fdt_first_subnode(overlay, find(overlay, path)), path),
			    on ? "__overlay__" : "__dormant__");
	}
}

/* A cell past the end extends the property. "reg" is never made, but renames its node. */
static void set_cell(int node, const char *property, int offset, uint32_t value)
{
	bool reg = !strcmp(property, "reg");
	char data[256] = "", name[64];
	const char *old;
	int length;

	old = fdt_getprop(overlay, node, property, &length);
	if (old)
		memcpy(data, old, length);
	fdt32_st(data + offset, value);
	if (old || !reg)
		must(fdt_setprop(overlay, node, property, data,
				 length > offset ? length : offset + 4), property);
	if (reg) {
		old = fdt_get_name(overlay, node, NULL);
		snprintf(name, sizeof(name), "%.*s@%x", (int)strcspn(old, "@"), old, value);
		rename_node(node, name);
	}
}

static void set_target(struct target *t, const char *value)
{
	int node = target_node(t);

	if (t->value)
		value = *t->value == '=' ? t->value + 1 : look_up((char *)t->value + 1, value);

	if (t->type == ':')
		set_cell(node, t->property, t->offset, number(value));
	else if (t->type != '?')
		must(fdt_setprop_string(overlay, node, t->property, value), t->text);
	else if (number(value))
		must(fdt_setprop_empty(overlay, node, t->property), t->text);
	else
		fdt_delprop(overlay, node, t->property);
}

static void set_parameter(char *value)
{
	const char *name = strsep(&value, "=");
	struct target t;

	for (int pos = 0; next_target(name, &pos, &t);) {
		if (t.phandle)
			set_target(&t, value ?: "on");
		else
			switch_fragments(t.text, value ?: "on");
	}
}

static uint32_t board_phandle(const char *board, const char *label)
{
	const char *path;
	char name[64];

	snprintf(name, sizeof(name), "%s%s%s", board, *board ? "_" : "", label);
	path = fdt_getprop(tree, find(tree, "/__symbols__"), name, NULL);
	if (!path)
		errx(1, "the board has no label '%s'", label);
	return fdt_get_phandle(tree, find(tree, path));
}

/* As the firmware does, before any parameter renames a node or deletes a property. */
static void resolve_labels(const char *board)
{
	int fixups = find(overlay, "/__fixups__"), property, length, offset;
	const char *label, *list;
	char path[256], name[64];

	fdt_for_each_property_offset(property, overlay, fixups) {
		list = fdt_getprop_by_offset(overlay, property, &label, &length);
		for (const char *use = list; use < list + length; use += strlen(use) + 1) {
			if (sscanf(use, "%255[^:]:%63[^:]:%d", path, name, &offset) != 3)
				errx(1, "bad fixup '%s'", use);
			fdt32_st(fdt_getprop_w(overlay, find(overlay, path), name, NULL) + offset,
				 board_phandle(board, label));
		}
	}
	fdt_del_node(overlay, fixups);
}

static void aim_fragments(const char *board)
{
	const char *old;
	char path[128];
	int node;

	fdt_for_each_subnode(node, overlay, 0) {
		/* Only parameters refer to this one; libfdt would write it over the target's. */
		fdt_delprop(overlay, fdt_subnode_offset(overlay, node, "__overlay__"), "phandle");

		old = fdt_getprop(overlay, node, "target-path", NULL);
		if (old && *board) {
			snprintf(path, sizeof(path), "/%s/%s", board, old);
			must(fdt_setprop_string(overlay, node, "target-path", path), path);
		}
	}
}

static void apply(char *line)
{
	const char *board = strsep(&line, " "), *file = strsep(&line, "\n ");
	char *parameter;

	if (!strcmp(board, "-"))
		board = "";
	load(overlay, sizeof(overlay), file);
	resolve_labels(board);
	while ((parameter = strsep(&line, ",\n")) && *parameter)
		set_parameter(parameter);
	aim_fragments(board);
	must(fdt_overlay_apply(tree, overlay), file);
}

/* OFFSET is -1 unless the target is a cell; LENGTH is -1 if the overlay lacks the property. */
static void list(void)
{
	const char *name;
	struct target t;
	int property, length;

	fdt_for_each_property_offset(property, overlay, find(overlay, "/__overrides__")) {
		fdt_getprop_by_offset(overlay, property, &name, NULL);
		for (int pos = 0; next_target(name, &pos, &t);) {
			if (!t.phandle) {
				switch_fragments(t.text, "on");
				printf("%s %s -1 0\n", name, t.text);
				continue;
			}
			if (!fdt_getprop(overlay, target_node(&t), t.property, &length))
				length = -1;
			printf("%s %s %d %d\n", name, t.property, t.offset, length);
		}
	}
}

int main(int argc, char **argv)
{
	char line[1024];

	if (argc == 3 && !strcmp(argv[1], "-l")) {
		load(overlay, sizeof(overlay), argv[2]);
		list();
	} else if (argc == 2) {
		load(tree, sizeof(tree), argv[1]);
		while (fgets(line, sizeof(line), stdin))
			apply(line);
		save(tree, argv[1]);
	} else {
		errx(2, "usage: apply TREE < LINES, or apply -l OVERLAY");
	}
	return 0;
}
