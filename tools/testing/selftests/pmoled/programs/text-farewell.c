// SPDX-License-Identifier: GPL-2.0-only
/* text-farewell restart|halt|poweroff: bring the guest down, and print what its panel shows. */
#include <stdio.h>
#include <string.h>
#include <sys/reboot.h>
#include <unistd.h>

#include "sim.h"

int main(int argc, char **argv)
{
	struct sim *s = sim_start("farewell");
	struct sim *slow = sim_start("farewell_slow");
	const char *how = argv[argc - 1];
	const struct sim_glass *glass;

	if (sim_print(s, "busy\e[LC\e[LB\e[L-\e[Lx") ||
	    sim_print(slow, "%1$020d\n%1$020d\n%1$020d\n%1$020d", 0))
		sim_die("cannot write");
	sim_sleep_ms(5000);

	if (!fork())
		return reboot(!strcmp(how, "restart") ? RB_AUTOBOOT :
			      !strcmp(how, "halt") ? RB_HALT_SYSTEM : RB_POWER_OFF);

	/* The kernel lives on while the slow panel gets its message. */
	sim_sleep_ms(200);
	glass = sim_glass(s);
	printf("cursor %u blink %u ", glass->cursor, glass->blink);
	printf("light %d\n%s", sim_pin(s, "light"), sim_text(s));
	return !sim_clean(s);
}
