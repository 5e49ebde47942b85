// SPDX-License-Identifier: GPL-2.0-only
/*
 * The planner's windows give the wanted frame, and cost little.
 *
 * guests: host
 * quick: yes
 */
#include "harness.h"

#include "core/plan.c"

#define MAX_FRAME	(PMOLED_MAX_SIDE * PMOLED_MAX_SIDE * 3)

struct setup {
	struct pmoled_grid grid;
	struct pmoled_cost cost;
};

static const struct setup mono = { { 128, 8, 1 }, { 10000, 1000, false, 7000 } };
static const struct setup color = { { 128, 128, 2 }, { 65600, 800 } };

static const struct setup by_rows[] = {
	{ { 128, 8, 1 }, { 7000, 1000, true } },
	{ { 100, 4, 1 }, { 80000, 40000, true } },
	{ { 50, 2, 1 }, { 270000, 90000, true } },
	{ { 20, 4, 1 }, { 40000, 40000, true } },
};

static struct pmoled_plan plan;
static u8 shown[MAX_FRAME], wanted[MAX_FRAME];

/* Seeds the random numbers, and says how many cases to try. */
static int cases(int usual)
{
	const char *seed = getenv("PMOLED_SEED");

	srandom(seed ? atoi(seed) : 1);
	return sim_scale(usual, 25 * usual);
}

static unsigned int below(unsigned int limit)
{
	return random() % limit;
}

static u64 bus_time(const struct setup *s, unsigned int w, unsigned int h)
{
	u64 data = (u64)s->cost.byte * s->grid.unit * w * h;

	return data + (h == 1 && s->cost.row_window ? s->cost.row_window : s->cost.window);
}

static u64 full_price(const struct setup *s)
{
	if (s->cost.single_row)
		return s->grid.rows * bus_time(s, s->grid.cols, 1);
	return bus_time(s, s->grid.cols, s->grid.rows);
}

/* Make about @percent of the units of @r differ from shown, each in one byte. */
static void damage(const struct pmoled_grid *grid, struct pmoled_rect r, unsigned int percent)
{
	for (int y = r.y; y < r.y + r.h; y++) {
		for (int x = r.x; x < r.x + r.w; x++) {
			size_t at = pmoled_grid_offset(grid, x, y) + below(grid->unit);

			if (below(100) < percent)
				wanted[at] = shown[at] ^ 1 << below(8);
		}
	}
}

static struct pmoled_rect random_rect(const struct pmoled_grid *grid, unsigned int side)
{
	unsigned int w = 1 + below(min(side, grid->cols)), h = 1 + below(min(side, grid->rows));

	return (struct pmoled_rect){ below(grid->cols - w + 1), below(grid->rows - h + 1), w, h };
}

/* Plan, send the windows to shown, and check all that holds for every plan. */
static bool send_plan(const struct setup *s, bool known)
{
	const struct pmoled_grid *grid = &s->grid;
	size_t size = pmoled_grid_size(grid);
	bool needed = !known || memcmp(shown, wanted, size);
	/* Copies of the exact size let the sanitizer see a stray read. */
	u8 *from = memcpy(malloc(size), shown, size), *to = memcpy(malloc(size), wanted, size);
	u64 cost = 0;

	pmoled_plan(&plan, grid, &s->cost, known ? from : NULL, to);
	free(from);
	free(to);
	if (plan.count > PMOLED_PLAN_MAX || needed != !!plan.count)
		return false;

	for (struct pmoled_rect *r = plan.rects; r < plan.rects + plan.count; r++) {
		if (!r->w || !r->h || r->x + r->w > grid->cols || r->y + r->h > grid->rows ||
		    (s->cost.single_row && r->h > 1))
			return false;
		for (int y = r->y; y < r->y + r->h; y++) {
			size_t at = pmoled_grid_offset(grid, r->x, y);

			memcpy(shown + at, wanted + at, r->w * grid->unit);
		}
		cost += bus_time(s, r->w, r->h);
	}
	if (cost != plan.cost || cost > full_price(s) || memcmp(shown, wanted, size)) {
		printf("# %ux%ux%u, costs %u %u %u%s: %u windows take %llu (said %llu) of %llu\n",
		       grid->cols, grid->rows, grid->unit, s->cost.window, s->cost.row_window,
		       s->cost.byte, s->cost.single_row ? ", single rows" : "", plan.count,
		       (unsigned long long)cost, (unsigned long long)plan.cost,
		       (unsigned long long)full_price(s));
		return false;
	}
	return true;
}

static bool run_sequence(const struct setup *s, unsigned int frames)
{
	memcpy(wanted, shown, pmoled_grid_size(&s->grid));
	while (frames--) {
		bool known = below(20);

		for (int n = below(1 << below(6)); n; n--)
			damage(&s->grid, random_rect(&s->grid, 1 << below(9)), 1 + below(150));
		for (size_t i = 0; !known && i < pmoled_grid_size(&s->grid); i++)
			shown[i] = ~wanted[i];
		if (!send_plan(s, known))
			return false;
	}
	return true;
}

TEST(any_sequence_ends_right)
{
	EXPECT_TRUE(run_sequence(&mono, cases(300)));
	EXPECT_TRUE(run_sequence(&color, cases(100)));
}

TEST(any_shape_and_any_costs)
{
	for (int i = cases(200); i; i--) {
		struct setup s = {
			.grid = { 1 + below(128), 1 + below(128), 1 + below(3) },
			.cost = { below(1U << below(31)), below(1 << below(25)), !below(4) },
		};

		s.cost.row_window = below(2) * below(s.cost.window + 1);
		ASSERT_TRUE(run_sequence(&s, 3));
	}
}

/* The least that row @y can cost, from every way of cutting it into windows. */
static u64 row_optimum(const struct setup *s, int y)
{
	size_t row = pmoled_grid_offset(&s->grid, 0, y);
	u64 best[PMOLED_MAX_SIDE + 1] = {};

	for (int x = 0; x < s->grid.cols; x++) {
		best[x + 1] = shown[row + x] == wanted[row + x] ? best[x] : ~0ULL;
		for (int from = 0; from <= x; from++)
			best[x + 1] = min(best[x + 1], best[from] + bus_time(s, x + 1 - from, 1));
	}
	return best[s->grid.cols];
}

static void expect_row_optimum(const struct setup *s)
{
	u64 best = 0;

	for (int n = 1 + below(6); n; n--)
		damage(&s->grid, random_rect(&s->grid, 128), below(60));
	for (int y = 0; y < s->grid.rows; y++)
		best += row_optimum(s, y);
	ASSERT_TRUE(send_plan(s, true));
	ASSERT_LE(plan.cost, best);
}

TEST(single_rows_cost_the_least_possible)
{
	for (int i = cases(400); i; i--)
		expect_row_optimum(&by_rows[i % ARRAY_SIZE(by_rows)]);
}

/* With free windows, a chessboard asks for far more of them than a plan holds. */
TEST(a_chessboard_fits)
{
	for (int i = 0; i < 6; i++) {
		struct setup s = { { 128, 128, 1 + i / 2 }, { 0, 1000, i % 2 } };

		for (int at = 0; at < 128 * 128; at++)
			wanted[at * s.grid.unit] ^= (at ^ at / 128) & 1;
		EXPECT_TRUE(send_plan(&s, true));
	}
}

/* How many windows two changed blocks take. */
static int windows_for(const struct setup *s, struct pmoled_rect a, struct pmoled_rect b)
{
	damage(&s->grid, a, 100);
	damage(&s->grid, b, 100);
	EXPECT_TRUE(send_plan(s, true));
	return plan.count;
}

#define RECT(...)	((struct pmoled_rect){ __VA_ARGS__ })

TEST(blocks_join_only_where_that_is_cheaper)
{
	EXPECT_EQ(1, windows_for(&mono, RECT(0, 0, 8, 2), RECT(12, 0, 8, 2)));
	EXPECT_EQ(2, windows_for(&mono, RECT(0, 0, 8, 2), RECT(14, 0, 8, 2)));
	EXPECT_EQ(1, windows_for(&color, RECT(0, 0, 8, 8), RECT(13, 0, 8, 8)));
	EXPECT_EQ(2, windows_for(&color, RECT(0, 0, 8, 8), RECT(14, 0, 8, 8)));
	EXPECT_EQ(1, windows_for(&color, RECT(0, 0, 8, 8), RECT(0, 13, 8, 8)));
	EXPECT_EQ(2, windows_for(&color, RECT(0, 0, 8, 8), RECT(0, 14, 8, 8)));
}

TEST(a_window_of_one_row_is_cheaper)
{
	EXPECT_EQ(1, windows_for(&mono, RECT(0, 0, 1, 1), RECT(7, 0, 1, 1)));
	EXPECT_EQ(2, windows_for(&mono, RECT(0, 0, 1, 1), RECT(9, 0, 1, 1)));
	EXPECT_EQ(1, windows_for(&mono, RECT(0, 0, 20, 1), RECT(0, 1, 17, 1)));
	EXPECT_EQ(2, windows_for(&mono, RECT(0, 0, 20, 1), RECT(0, 1, 15, 1)));
}

TEST(free_bytes_bridge_any_gap)
{
	struct setup s = { { 100, 1, 1 }, { 1, 0, true } };

	EXPECT_EQ(1, windows_for(&s, RECT(0, 0, 1, 1), RECT(99, 0, 1, 1)));
}

TEST_HARNESS_MAIN
