/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Turns bytes into changes of a screen. The result does not depend on how the
 * bytes are split between calls, and each byte costs bounded time.
 */
#ifndef PMOLED_PARSER_H
#define PMOLED_PARSER_H

#include "screen.h"

enum pmoled_encoding {
	PMOLED_UTF8,
	PMOLED_LATIN1,
	PMOLED_RAW,
};

/* What has been seen of an escape sequence. */
enum pmoled_escape {
	PMOLED_ESC_NONE,
	PMOLED_ESC_START,	/* ESC */
	PMOLED_ESC_CHARSET,	/* ESC ( and the like */
	PMOLED_ESC_BRACKET,	/* ESC [ */
	PMOLED_ESC_CSI,		/* ESC [ and numbers */
	PMOLED_ESC_FOREIGN,	/* ESC [ and anything else, such as ? */
	PMOLED_ESC_STRING,	/* ESC ] and the like */
	PMOLED_ESC_CHARLCD,	/* ESC [ L; with %PMOLED_RAW, any ESC */
};

/* charlcd gives up on an escape after this many bytes. */
#define PMOLED_ESCAPE_MAX	24
/* Numbers in escapes saturate here, far off any screen. */
#define PMOLED_NUMBER_MAX	99999999U

/**
 * struct pmoled_parser - a screen, and the unfinished input for it
 * @encoding:	what bytes mean
 * @utf8:	the start of a character
 * @utf8_len:	its length
 * @escape:	the state of an escape
 * @text:	a charlcd escape so far, without its ESC, as a string
 * @len:	its length
 * @args:	the first two numbers of an ANSI escape
 * @arg:	which of them is being read
 * @saved_x:	the position that an ANSI escape saved
 * @saved_y:	likewise
 * @flash:	a backlight flash was asked for; the caller clears this
 * @reinit:	initialisation was asked for; likewise
 * @screen:	the result
 */
struct pmoled_parser {
	enum pmoled_encoding encoding;
	u8 utf8[4];
	unsigned int utf8_len;
	enum pmoled_escape escape;
	char text[PMOLED_ESCAPE_MAX + 1];
	unsigned int len;
	unsigned int args[2];
	unsigned int arg;
	unsigned int saved_x;
	unsigned int saved_y;
	bool flash;
	bool reinit;
	struct pmoled_screen screen;
};

void pmoled_parse(struct pmoled_parser *p, const u8 *bytes, size_t count);
void pmoled_parser_set_encoding(struct pmoled_parser *p, enum pmoled_encoding encoding);
void pmoled_parser_snapshot(const struct pmoled_parser *p, struct pmoled_screen *view);

/* The two dialects of escapes. Each takes the next byte of a sequence. */
void pmoled_charlcd_escape(struct pmoled_parser *p, u8 byte);
void pmoled_ansi_escape(struct pmoled_parser *p, u8 byte);

static inline unsigned int pmoled_add_digit(unsigned int number, char digit)
{
	return number > PMOLED_NUMBER_MAX / 10 ? PMOLED_NUMBER_MAX : number * 10 + digit - '0';
}

#endif /* PMOLED_PARSER_H */
