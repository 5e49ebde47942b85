/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Turns one writer's bytes into changes of the text.
 *
 *	decode.c -> parser.c -+------------------------+-> cursor.c
 *	                      +-> charlcd.c -----------+
 *	                      +-> ansi.c -> terminal.c +
 *
 * The result does not depend on how the bytes are split between calls, and
 * each byte costs bounded time.
 */
#ifndef PMOLED_PARSER_H
#define PMOLED_PARSER_H

#include "cursor.h"

enum pmoled_encoding {
	PMOLED_UTF8,
	PMOLED_LATIN1,
	PMOLED_RAW,
};

/* Whether a byte-order mark has overruled the encoding. */
enum pmoled_mark {
	PMOLED_MARK_NONE,
	PMOLED_MARK_POSSIBLE,
	PMOLED_MARK_UTF16LE,
	PMOLED_MARK_UTF16BE,
};

/* What has been seen of an escape sequence. */
enum pmoled_escape {
	PMOLED_ESC_NONE,
	PMOLED_ESC_START,	/* ESC */
	PMOLED_ESC_CHARSET,	/* ESC ( and the like */
	PMOLED_ESC_CSI,		/* ESC [ */
	PMOLED_ESC_OSC,		/* ESC ] */
	PMOLED_ESC_PALETTE,	/* ESC ] P */
	PMOLED_ESC_STRING,	/* the rest of ESC ], and the like */
	PMOLED_ESC_CHARLCD,	/* ESC [ L; with %PMOLED_RAW, any ESC */
};

/* Room for "[LG", a glyph's number, the 16 rows of two slots, and ";". */
#define PMOLED_ESCAPE_MAX	37
/* Numbers in escapes saturate here, far off any screen. */
#define PMOLED_NUMBER_MAX	99999999U

/* A writer, and its unfinished input. */
struct pmoled_parser {
	struct pmoled_cursor cursor;
	enum pmoled_encoding encoding;
	enum pmoled_mark mark;
	u8 held[4];				/* the start of a character */
	unsigned int held_len;
	enum pmoled_escape escape;
	unsigned int len;			/* of the escape so far */
	char command[PMOLED_ESCAPE_MAX + 1];	/* a charlcd escape, as a string without its ESC */
	u8 kind;				/* ANSI's intermediate or private byte, or 0 */
	unsigned int args[8];			/* its first numbers */
	unsigned int arg;			/* which of them is being read */
	u32 repeat;				/* the last character printed, or 0 */
	unsigned int saved_x;			/* the position that an ANSI escape saved */
	unsigned int saved_y;
};

/* writer.c: a writer's life, and what happens to it between its writes */
void pmoled_parser_init(struct pmoled_parser *p, struct pmoled_text *text);
void pmoled_parser_open(struct pmoled_parser *p, const struct pmoled_parser *last, bool heir);
void pmoled_parser_begin(struct pmoled_parser *p, const u8 *bytes, size_t count);
void pmoled_parser_finish(struct pmoled_parser *p);
void pmoled_parser_set_encoding(struct pmoled_parser *p, enum pmoled_encoding encoding);
void pmoled_parser_resized(struct pmoled_parser *p, unsigned int up);
struct pmoled_text *pmoled_parser_preview(const struct pmoled_parser *p, struct pmoled_text *view,
					  struct pmoled_text *copy);

/* decode.c */
void pmoled_parse(struct pmoled_parser *p, const u8 *bytes, size_t count);
void pmoled_parse_held(struct pmoled_parser *p);

/* Take the next character: Unicode, or a byte with %PMOLED_CODE. */
void pmoled_parse_char(struct pmoled_parser *p, u32 c);

/* The two dialects of escapes. Each takes the next byte of a sequence, and returns the state. */
enum pmoled_escape pmoled_charlcd_escape(struct pmoled_parser *p, u8 byte);
enum pmoled_escape pmoled_ansi_escape(struct pmoled_parser *p, u8 byte);

/* terminal.c: what a whole ANSI escape does, by its last byte */
void pmoled_terminal_escape(struct pmoled_parser *p, u8 final);
void pmoled_terminal_sequence(struct pmoled_parser *p, u8 final);
void pmoled_terminal_insert_rows(struct pmoled_cursor *c, int count);

static inline unsigned int pmoled_add_digit(unsigned int number, char digit)
{
	return number > PMOLED_NUMBER_MAX / 10 ? PMOLED_NUMBER_MAX : number * 10 + digit - '0';
}

#endif /* PMOLED_PARSER_H */
