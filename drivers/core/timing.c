// SPDX-License-Identifier: GPL-2.0-only
#include <linux/delay.h>
#include <linux/kernel.h>

#include "timing.h"

/* Below this, setting up a timer costs more than it saves. */
#define SPIN_MAX_US	10

static struct pmoled_strobe fit_cycle(const struct pmoled_parallel_timing *t,
				      u32 during, u32 after)
{
	struct pmoled_strobe s = { t->address_setup, during, max_t(u32, after, t->rest) };

	if (s.before + s.during + s.after < t->cycle)
		s.after = t->cycle - s.before - s.during;
	return s;
}

struct pmoled_strobe pmoled_write_strobe(const struct pmoled_parallel_timing *t)
{
	return fit_cycle(t, max(t->write_pulse, t->data_setup), t->hold);
}

struct pmoled_strobe pmoled_read_strobe(const struct pmoled_parallel_timing *t)
{
	return fit_cycle(t, max(t->read_pulse, t->access), max(t->hold, t->release));
}

void pmoled_wait_ns(u32 ns)
{
	if (ns >= NSEC_PER_USEC)
		pmoled_wait_us(DIV_ROUND_UP(ns, NSEC_PER_USEC));
	else if (ns)
		ndelay(ns);
}

void pmoled_wait_us(u32 us)
{
	/* Not fsleep(): its slack of up to 100% would be paid for every byte. */
	if (us > SPIN_MAX_US)
		usleep_range(us, us + us / 32 + 1);
	else if (us)
		udelay(us);
}

void pmoled_wait_since(ktime_t start, u32 ms)
{
	s64 left = ktime_us_delta(ktime_add_ms(start, ms), ktime_get());

	if (left >= 0)
		pmoled_wait_us(left + 1);
}
