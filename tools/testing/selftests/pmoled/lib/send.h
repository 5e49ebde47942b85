/* SPDX-License-Identifier: GPL-2.0-only */
/* Talking to a model with no driver in between. */
#ifndef PMOLED_TEST_SEND_H
#define PMOLED_TEST_SEND_H

#include "sim.h"

/*
 * Sends bytes over a parallel or bit-banged serial bus, well within the timing. A parallel
 * chip must have been selected, with "cs=0". The words are:
 *
 *	ae	a byte with D/C low		/ff	a byte with D/C high
 *	/00*128	repeated			n2, /n2	one nibble, on a 4-bit bus
 *	+7000	a wait, in microseconds		vcc=1	a pin
 */
void sim_send(struct sim *s, const char *fmt, ...) SIM_PRINTF(2, 3);
/* Reads a byte from a parallel bus. */
uint8_t sim_receive(struct sim *s, bool dc);
/* Opens the panel's SPI device through spidev. */
int sim_spidev(struct sim *s);
/* Opens the panel's I2C adapter through i2c-dev, set to the panel's address. */
int sim_i2cdev(struct sim *s);

#endif
