// SPDX-License-Identifier: GPL-2.0-only
/* Talking to a model with no driver in between. */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "private.h"
#include "send.h"

static bool is_8080(struct sim *s)
{
	return !strncmp(s->bus, "8080", 4);
}

static void strobe(FILE *wave, struct sim *s, bool dc, unsigned int value)
{
	fprintf(wave, "dc=%d rw=0 d=%u +100 %s +300 %s +200 ", dc, value,
		is_8080(s) ? "wr=0" : "e=1", is_8080(s) ? "wr=1" : "e=0");
}

static void shift(FILE *wave, bool dc, unsigned int word, int bits)
{
	fprintf(wave, "dc=%d sck=1 +200 cs=0 +200 ", dc);
	while (bits--)
		fprintf(wave, "sck=0 sda=%u +200 sck=1 +200 ", word >> bits & 1);
	fputs("cs=1 +200 ", wave);
}

static void byte(FILE *wave, struct sim *s, bool dc, unsigned int value)
{
	if (!strcmp(s->bus, "serial-gpio")) {
		shift(wave, dc, dc << 9 | value, strcmp(s->chip, "ws0010") ? 8 : 10);
		return;
	}
	strobe(wave, s, dc, value);
	if (strstr(s->bus, "4bit"))
		strobe(wave, s, dc, value << 4 & 0xff);
}

void sim_send(struct sim *s, const char *fmt, ...)
{
	char words[4096], text[16000], *rest = words, *word, *end;
	FILE *wave = fmemopen(text, sizeof(text), "w");
	unsigned int value, count;
	va_list args;

	va_start(args, fmt);
	vsnprintf(words, sizeof(words), fmt, args);
	va_end(args);

	while ((word = strsep(&rest, " "))) {
		bool dc = *word == '/', nibble = word[dc] == 'n';

		value = strtoul(word + dc + nibble, &end, 16);
		for (count = *end == '*' ? atoi(end + 1) : !!*word; count; count--) {
			if (strchr(word, '='))
				fprintf(wave, "%s +0 ", word);
			else if (*word == '+')
				fprintf(wave, "%s000 ", word);
			else if (nibble)
				strobe(wave, s, dc, value << 4);
			else
				byte(wave, s, dc, value);
			if (ftell(wave) > (long)sizeof(text) - 1000) {
				fflush(wave);
				sim_ctl(s, "pins %.*s", (int)ftell(wave), text);
				rewind(wave);
			}
		}
	}
	fflush(wave);
	sim_ctl(s, "pins %.*s", (int)ftell(wave), text);
	fclose(wave);
}

uint8_t sim_receive(struct sim *s, bool dc)
{
	int i, cycles = strstr(s->bus, "4bit") ? 2 : 1;
	struct sim_event *events;
	uint8_t value;
	size_t count;

	sim_ctl(s, "record %u", SIM_EV_READ);
	for (i = 0; i < cycles; i++)
		sim_ctl(s, "pins d=z dc=%d rw=1 +100 %s +300 sample %s +200", dc,
			is_8080(s) ? "rd=0" : "e=1", is_8080(s) ? "rd=1" : "e=0");
	events = sim_journal(s, &count);
	if (count != (size_t)cycles)
		sim_die("%s did not drive the bus", s->name);
	value = cycles == 2 ? (events[0].a & 0xf0) | events[1].a >> 4 : events[0].a;
	free(events);
	return value;
}

static int open_node(const char *path)
{
	int fd = open(path, O_RDWR);

	if (fd < 0)
		sim_die("%s: %s", path, strerror(errno));
	return fd;
}

int sim_spidev(struct sim *s)
{
	char path[256];

	snprintf(path, sizeof(path), "%s/driver_override", s->device);
	sim_write_file(path, "spidev", 6);
	sim_bind_driver(s, "spidev");
	snprintf(path, sizeof(path), "/dev/spidev%s", strrchr(s->device, '/') + strlen("/spi"));
	return open_node(path);
}

int sim_i2cdev(struct sim *s)
{
	char path[32], *address;
	int fd;

	snprintf(path, sizeof(path), "/dev/i2c-%lu",
		 strtoul(strrchr(s->device, '/') + 1, &address, 10));
	fd = open_node(path);
	if (ioctl(fd, I2C_SLAVE_FORCE, strtoul(address + 1, NULL, 16)))
		sim_die("%s: %s", path, strerror(errno));
	return fd;
}
