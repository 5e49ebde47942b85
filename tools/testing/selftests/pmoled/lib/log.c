// SPDX-License-Identifier: GPL-2.0-only
/* The kernel log since a mark. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "private.h"

static int kmsg = -1;
static char **lines;

__attribute__((constructor)) void sim_log_mark(void)
{
	char **line;

	if (kmsg < 0)
		kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	lseek(kmsg, 0, SEEK_END);
	for (line = lines; line && *line; line++)
		free(*line);
	free(lines);
	lines = sim_append(NULL, NULL);
}

static char **log_lines(void)
{
	char record[8192], *text;
	ssize_t got;

	while ((got = read(kmsg, record, sizeof(record) - 1)) > 0) {
		record[got] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strchr(record, ';');
		lines = sim_append(lines, text ? text + 1 : record);
	}
	if (errno != EAGAIN)
		sim_die("/dev/kmsg: %s", errno == EPIPE ? "lines were lost" : strerror(errno));
	return lines;
}

int sim_log_count(const char *text, const char *also)
{
	int count = 0;
	char **line;

	for (line = log_lines(); *line; line++)
		count += strstr(*line, text) && (!also || strstr(*line, also));
	return count;
}

void sim_log_print(void)
{
	char **line;

	for (line = log_lines(); *line; line++)
		sim_note("log: %s", *line);
}
