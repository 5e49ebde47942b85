/* SPDX-License-Identifier: GPL-2.0-only */
/* A table of cases, each run on the panels that it names, with a TAP line for each. */
#ifndef PMOLED_TEST_CASES_H
#define PMOLED_TEST_CASES_H

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "kselftest.h"
#include "sim.h"

struct panel_case {
	const char *title;
	const char *panels;	/* a glob for sim_list() */
	void (*run)(const char *panel);
};

static bool case_failed;

static inline bool expect_at(bool ok, const char *what, int line)
{
	if (!ok) {
		sim_note("line %d: not true: %s", line, what);
		case_failed = true;
	}
	return ok;
}

static inline bool expect_range_at(long long got, long long min, long long max,
				   const char *what, int line)
{
	if (got < min || got > max) {
		sim_note("line %d: %s is %lld, not %lld to %lld", line, what, got, min, max);
		case_failed = true;
	}
	return got >= min && got <= max;
}

static inline bool expect_eq_at(long long got, long long want, const char *what, int line)
{
	return expect_range_at(got, want, want, what, line);
}

/* These fail the case, and let it go on. */
#define expect(ok)			expect_at(ok, #ok, __LINE__)
#define expect_eq(got, want)		expect_eq_at(got, want, #got, __LINE__)
#define expect_range(got, min, max)	expect_range_at(got, min, max, #got, __LINE__)
#define expect_errno(call, want)	expect_eq_at((call) < 0 ? errno : 0, want, #call, __LINE__)

static inline void run_cases(const struct panel_case *cases, size_t count)
{
	unsigned int plan = 0;

	ksft_print_header();
	for (size_t i = 0; i < count; i++) {
		char **panel = sim_list(cases[i].panels);

		if (!*panel)
			sim_die("no panel matches %s", cases[i].panels);
		while (*panel++)
			plan++;
	}
	ksft_set_plan(plan);

	for (size_t i = 0; i < count; i++) {
		for (char **panel = sim_list(cases[i].panels); *panel; panel++) {
			case_failed = false;
			cases[i].run(*panel);
			ksft_test_result(!case_failed, "%s: %s\n", *panel, cases[i].title);
		}
	}
	ksft_finished();
}

#endif
