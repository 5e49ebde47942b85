// SPDX-License-Identifier: GPL-2.0-only
/* A frame allocates nothing, and an idle panel wakes nothing. */
#include <fcntl.h>
#include <limits.h>

#include "harness.h"
#include "workload.h"

#define FAILSLAB	"/sys/kernel/debug/failslab/"
#define FAIL_PAGES	"/sys/kernel/debug/fail_page_alloc/"
#define FRAMES		20
#define PANELS		4

PANEL_FIXTURE(panel, "overhead_*");

/*
 * Fault injection takes the size of each allocation from "space", and fails none until
 * that runs out. So with space to spare it is a meter. It stops once "times" is 0, as
 * another test's faults may have left it.
 */
static void start_meters(struct sim *s)
{
	if (sim_attr_set(s, FAILSLAB "space", "%d", INT_MAX) ||
	    sim_attr_set(s, FAILSLAB "times", "1") ||
	    sim_attr_set(s, FAILSLAB "ignore-gfp-wait", "N") ||
	    sim_attr_set(s, FAILSLAB "probability", "100") ||
	    sim_attr_set(s, FAIL_PAGES "space", "%d", INT_MAX) ||
	    sim_attr_set(s, FAIL_PAGES "times", "1") ||
	    sim_attr_set(s, FAIL_PAGES "ignore-gfp-wait", "N") ||
	    sim_attr_set(s, FAIL_PAGES "ignore-gfp-highmem", "N") ||
	    sim_attr_set(s, FAIL_PAGES "min-order", "0") ||
	    sim_attr_set(s, FAIL_PAGES "probability", "100"))
		sim_die("cannot set up fault injection");
}

static void stop_meters(struct sim *s)
{
	EXPECT_EQ(0, sim_attr_set(s, FAILSLAB "probability", "0"));
	EXPECT_EQ(0, sim_attr_set(s, FAIL_PAGES "probability", "0"));
}

/* A file gives one reading, and opening it allocates. So open all that are needed first. */
struct reading {
	int fds[2];
};

static struct reading prepare_reading(void)
{
	return (struct reading){
		{ open(FAILSLAB "space", O_RDONLY), open(FAIL_PAGES "space", O_RDONLY) }
	};
}

/* Rises with each allocation. */
static long long allocated(struct reading reading)
{
	long long sum = 0;

	for (int i = 0; i < ARRAY_SIZE(reading.fds); i++) {
		char text[32] = {};

		if (read(reading.fds[i], text, sizeof(text) - 1) <= 0)
			sim_die("cannot read the allocation meter");
		sum += INT_MAX - atoll(text);
	}
	return sum;
}

static void expect_meter_to_see(void)
{
	struct reading before = prepare_reading(), after = prepare_reading();
	long long start = allocated(before);

	close(open("/dev/null", O_RDONLY));
	EXPECT_GT(allocated(after), start);
}

/* The kernel allocates now and then on its own, so ask for one clean round of a few. */
static void expect_no_allocation(struct sim *s, void (*show)(void *, int), void *to)
{
	long long frames = sim_attr_int(s, "stats/frames"), used = -1;
	int n = 0;

	while (n < 4 * FRAMES && used) {
		struct reading before = prepare_reading(), after = prepare_reading();

		used = -allocated(before);
		do {
			show(to, n);
			sim_sleep_ms(50);
		} while (++n % FRAMES);
		used += allocated(after);
	}
	EXPECT_EQ(0, used);
	EXPECT_EQ(n, sim_attr_int(s, "stats/frames") - frames);
}

static void show_pixels(void *to, int n)
{
	static struct sim_image im;
	struct screen *sc = to;

	reel_frame(&im, sc->sim, RISE_3, n);
	draw(sc, &im, n % METHODS);
}

static void show_text(void *to, int n)
{
	dprintf(*(int *)to, "\nline %d", n);
}

TEST_F(panel, a_frame_allocates_nothing)
{
	struct sim *s = self->s;

	start_meters(s);
	expect_meter_to_see();
	if (*s->fb) {
		struct screen *sc = screen_open(s);

		expect_no_allocation(s, show_pixels, sc);
		screen_close(sc);
	}
	if (*s->lcd) {
		int fd = open(s->lcd, O_WRONLY);

		sim_sleep_ms(100);
		expect_no_allocation(s, show_text, &fd);
		close(fd);
	}
	stop_meters(s);
}

/* Context switches in ten seconds. The quietest of several leaves out the kernel's own. */
static long long wake_ups(void)
{
	long long least = LLONG_MAX;

	for (int i = 0; i < 8; i++) {
		long long count = -proc_number("/proc/stat", "ctxt");

		sim_sleep_ms(10000);
		count += proc_number("/proc/stat", "ctxt");
		if (count < least)
			least = count;
	}
	return least;
}

TEST(idle_panels_wake_nothing)
{
	char **names = sim_list("overhead_*");
	long long none = wake_ups(), idle;
	struct sim *panels[PANELS];

	for (int i = 0; i < PANELS; i++) {
		panels[i] = sim_start(names[i]);
		if (*panels[i]->lcd)
			ASSERT_EQ(0, sim_print(panels[i], "idle"));
	}
	idle = wake_ups();
	EXPECT_LE(idle, none);

	/* The count is fine enough to see even a slow scrub. */
	ASSERT_EQ(0, sim_attr_set(panels[0], "scrub_interval_ms", "60000"));
	EXPECT_GT(wake_ups(), idle);
	for (int i = 0; i < PANELS; i++)
		fixture_close(panels[i]);
}

TEST_HARNESS_MAIN
