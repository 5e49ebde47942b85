/* SPDX-License-Identifier: GPL-2.0-only */
/* Run each of a table of checks on each model whose name matches. */
#ifndef PMOLED_TEST_EACH_H
#define PMOLED_TEST_EACH_H

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kselftest.h"
#include "scene.h"

#define CASES_MAX_JOBS 16

struct test_case {
	const char *pattern;
	const char *title;
	bool (*run)(const char *name);
};

/* In a process of its own, so that a case that dies takes no other with it. */
static inline pid_t case_start(const struct test_case *c, const char *name)
{
	pid_t pid;

	fflush(stdout);
	pid = fork();
	if (pid < 0)
		sim_die("cannot fork");
	if (!pid) {
		sim_log_mark();
		exit(!c->run(name));
	}
	return pid;
}

/* Up to @jobs panels run the same check at once. */
static inline void case_run(const struct test_case *c, size_t jobs)
{
	char **names = sim_list(c->pattern);
	pid_t pids[CASES_MAX_JOBS] = {};
	size_t started = 0, done;
	int status;

	for (done = 0; names[done]; done++) {
		for (; names[started] && started - done < jobs; started++)
			pids[started % jobs] = case_start(c, names[started]);

		ksft_test_result(waitpid(pids[done % jobs], &status, 0) > 0 && !status,
				 "%s: %s\n", names[done], c->title);
	}
}

static inline void cases_main(const struct test_case *cases, size_t count, size_t jobs)
{
	unsigned int plan = 0;
	char **names;
	size_t i;

	ksft_print_header();
	for (i = 0; i < count; i++) {
		names = sim_list(cases[i].pattern);
		if (!*names)
			ksft_exit_fail_msg("no model matches %s\n", cases[i].pattern);
		while (*names++)
			plan++;
	}
	ksft_set_plan(plan);

	for (i = 0; i < count; i++)
		case_run(&cases[i], jobs);
	ksft_finished();
}

#endif
