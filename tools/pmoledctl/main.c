// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl: the command line and its help. */
#include <ctype.h>
#include <getopt.h>
#include <limits.h>

#include "commands/commands.h"
#include "util/util.h"

enum {
	OPT_FIT, OPT_ROTATE, OPT_DITHER, OPT_LOOP,
	OPT_TEXT_FILE, OPT_ENCODING, OPT_FOLLOW, OPT_NO_WRAP, OPT_MARQUEE, OPT_SPEED,
	OPT_FONT, OPT_SIZE, OPT_ALIGN, OPT_VALIGN,
	OPT_REGION, OPT_COLOR, OPT_BACKGROUND, OPT_INVERT,
	OPT_JSON, OPT_REPORT, OPT_CHECK, OPT_PANEL, OPT_HELP, OPT_VERSION, OPT_COUNT
};

#define OPT(name)	(1U << OPT_##name)
#define COMMON_OPTIONS	(OPT(PANEL) | OPT(HELP) | OPT(VERSION))
#define DRAWING_OPTIONS	(OPT(REGION) | OPT(BACKGROUND) | OPT(INVERT))

static struct args args;

static const struct {
	const char *name;
	const char **given;
	const char *value;
	const char *help;
	char letter;
} options[OPT_COUNT] = {
	[OPT_FIT] = { "fit", &args.fit, "HOW", "auto (default), contain, cover, stretch or none" },
	[OPT_ROTATE] = { "rotate", &args.rotate, "DEGREES", "0, 90, 180 or 270, clockwise" },
	[OPT_DITHER] = { "dither", &args.dither, "HOW", "auto (default), diffusion or none" },
	[OPT_LOOP] = { "loop", &args.loop, NULL, "repeat an animation until interrupted" },
	[OPT_TEXT_FILE] = { "file", &args.file, "FILE", "read the text from a file" },
	[OPT_ENCODING] = { "encoding", &args.encoding, "NAME",
			   "of the text, as 'iconv -l' lists them" },
	[OPT_FOLLOW] = { "follow", &args.follow, NULL,
			 "show text as it arrives; a form feed redraws" },
	[OPT_NO_WRAP] = { "no-wrap", &args.no_wrap, NULL, "cut long lines at the edge" },
	[OPT_MARQUEE] = { "marquee", &args.marquee, NULL, "scroll the lines that are too long" },
	[OPT_SPEED] = { "speed", &args.speed, "N", "of the marquee, in characters a second (4)" },
	[OPT_FONT] = { "font", &args.font, "FONT",
		       "a name such as 'DejaVu Serif Bold', or a file" },
	[OPT_SIZE] = { "size", &args.size, "PIXELS", "of the font (12), or fit" },
	[OPT_ALIGN] = { "align", &args.align, "WHERE", "left, center or right" },
	[OPT_VALIGN] = { "valign", &args.valign, "WHERE", "top, middle or bottom" },
	[OPT_REGION] = { "region", &args.region, "WxH+X+Y", "draw only there, and leave the rest" },
	[OPT_COLOR] = { "color", &args.color, "COLOR",
			"white (default), red and so on, or RRGGBB" },
	[OPT_BACKGROUND] = { "background", &args.background, "COLOR",
			     "black (default), white and so on, or RRGGBB" },
	[OPT_INVERT] = { "invert", &args.invert, NULL, "show the negative" },
	[OPT_JSON] = { "json", &args.json, NULL, "print JSON" },
	[OPT_REPORT] = { "report", &args.report, NULL, "print all that a bug report needs" },
	[OPT_CHECK] = { "check", &args.check, NULL,
			"go through the ten-minute check, then report" },
	[OPT_PANEL] = { "panel", &args.panel, "PANEL", "a label, pmoledN or device node", 'p' },
	[OPT_HELP] = { "help", &args.help, NULL, "print this help", 'h' },
	[OPT_VERSION] = { "version", &args.version, NULL, "print the version" },
};

static const struct command {
	const char *name;
	int (*run)(const struct args *args);
	const char *operands;
	int min_operands, max_operands;
	unsigned int options;
	const char *summary;
	const char *details;
} commands[] = {
	{
		"list", cmd_list, "", 0, 0, OPT(JSON),
		"List the panels", NULL
	}, {
		"show", cmd_show, "IMAGE", 1, 1,
		OPT(FIT) | OPT(ROTATE) | OPT(DITHER) | OPT(LOOP) | DRAWING_OPTIONS,
		"Show a picture, or play an animation",
		"Formats: PNG, JPEG, GIF, WebP, SVG, BMP, ICO, TIFF, PBM, PGM, PPM and XBM.\n"
		"An IMAGE of - is standard input.\n"
	}, {
		"text", cmd_text, "[WORD...]", 0, INT_MAX,
		OPT(TEXT_FILE) | OPT(ENCODING) | OPT(FOLLOW) | OPT(NO_WRAP) | OPT(MARQUEE) |
		OPT(SPEED) | OPT(FONT) | OPT(SIZE) | OPT(ALIGN) | OPT(VALIGN) | OPT(COLOR) |
		DRAWING_OPTIONS,
		"Show text from the arguments, a file or standard input",
		"Put -- before words that start with a dash.\n"
	}, {
		"pattern", cmd_pattern, "[CARD]", 0, 1, 0,
		"Show a test card, and say what it should look like",
		"Cards: orientation (default), controller, border, colors, data-lines, checker\n"
		"and white.\n"
	}, {
		"clear", cmd_clear, "", 0, 0, 0,
		"Erase the picture and the text", NULL
	}, {
		"off", cmd_off, "", 0, 0, 0,
		"Switch the panel off; it keeps its picture", NULL
	}, {
		"on", cmd_on, "", 0, 0, 0,
		"Switch it on again", NULL
	}, {
		"console", cmd_console, "[FRAMEBUFFER]", 0, 1, 0,
		"Move the kernel's console to the panel",
		"With a FRAMEBUFFER, such as a monitor's /dev/fb0, it goes there instead.\n"
	}, {
		"screenshot", cmd_screenshot, "FILE", 1, 1, 0,
		"Save the picture as PNG, or a character panel's text",
		"A FILE of - is standard output.\n"
	}, {
		"get", cmd_get, "[SETTING]", 0, 1, 0,
		"Print one setting, or all that the panel has", NULL
	}, {
		"set", cmd_set, "SETTING VALUE...", 2, INT_MAX, 0,
		"Change a setting",
		"Examples: set brightness 50%, set idle_blank_s 600, set scroll left 3\n"
	}, {
		"stats", cmd_stats, "", 0, 0, OPT(JSON),
		"Print the counters of frames, bytes and errors", NULL
	}, {
		"doctor", cmd_doctor, "", 0, 0, OPT(REPORT) | OPT(CHECK),
		"Explain why a panel is dark",
		"Run it with sudo, so that it can read the kernel log. Only --check draws.\n"
	},
};

static void print_options(unsigned int mask)
{
	puts("\nOptions:");
	for (int i = 0; i < OPT_COUNT; i++)
		if (mask & 1U << i)
			printf("  %4s--%-18s%s\n",
			       options[i].letter ? format("-%c, ", options[i].letter) : "",
			       format("%s %s", options[i].name, options[i].value ?: ""),
			       options[i].help);
}

static void print_help(void)
{
	puts("Usage: pmoledctl COMMAND [OPTION...] [ARGUMENT...]\n"
	     "Draw on passive-matrix OLED panels, adjust them and find faults.\n\n"
	     "Commands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-12s%s\n", commands[i].name, commands[i].summary);
	print_options(COMMON_OPTIONS);
	puts("\nThe default panel is $PMOLED_PANEL, or else the only one that suits the\n"
	     "command. See also 'pmoledctl COMMAND --help' and 'man pmoledctl'.");
}

static char *usage(const struct command *cmd)
{
	return format("pmoledctl %s [OPTION...]%s%s", cmd->name, *cmd->operands ? " " : "",
		      cmd->operands);
}

static void print_command_help(const struct command *cmd)
{
	printf("Usage: %s\n%s.\n%s", usage(cmd), cmd->summary, cmd->details ?: "");
	print_options(cmd->options | COMMON_OPTIONS);
}

/* Notes the options in args, and returns the other words. */
static char **parse(int argc, char **argv)
{
	struct option table[OPT_COUNT + 1] = {};
	char **operands = zalloc(argc + 1, sizeof(*operands));
	int count = 0, key, i;

	for (i = 0; i < OPT_COUNT; i++) {
		table[i].name = options[i].name;
		table[i].has_arg = options[i].value ? required_argument : no_argument;
		table[i].val = options[i].letter ?: UCHAR_MAX + 1 + i;
	}

	while (optind < argc) {
		/* "-5°C" is text. */
		if (argv[optind][0] == '-' && isdigit((unsigned char)argv[optind][1])) {
			operands[count++] = argv[optind++];
			continue;
		}

		key = getopt_long(argc, argv, "-hp:", table, NULL);
		if (key == -1)
			break;
		if (key == '?')
			die_usage("see 'pmoledctl --help'; put -- before text that starts with -");
		if (key == 1)
			operands[count++] = optarg;
		for (i = 0; i < OPT_COUNT; i++)
			if (key == table[i].val)
				*options[i].given = optarg ?: "";
	}

	while (optind < argc)
		operands[count++] = argv[optind++];
	return operands;
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (streq(name, commands[i].name))
			return &commands[i];
	die_usage("'%s' is not a command; see 'pmoledctl --help'", name);
}

static int run(const struct command *cmd, char **operands)
{
	int count = 0;

	for (int i = 0; i < OPT_COUNT; i++)
		if (*options[i].given && !((cmd->options | COMMON_OPTIONS) & 1U << i))
			die_usage("'%s' has no option --%s", cmd->name, options[i].name);

	while (operands[count])
		count++;
	if (count < cmd->min_operands || count > cmd->max_operands)
		die_usage("usage: %s", usage(cmd));

	args.operands = operands;
	return cmd->run(&args);
}

int main(int argc, char **argv)
{
	char **operands = parse(argc, argv);
	int status = EXIT_SUCCESS;

	if (args.version) {
		puts("pmoledctl " VERSION);
	} else if (!operands[0]) {
		print_help();
		if (!args.help)
			status = EXIT_USAGE;
	} else if (args.help) {
		print_command_help(find_command(operands[0]));
	} else {
		status = run(find_command(operands[0]), operands + 1);
	}

	if (fflush(stdout) || ferror(stdout))
		die_errno("standard output");
	return status;
}
