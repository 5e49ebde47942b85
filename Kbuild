# SPDX-License-Identifier: GPL-2.0-only
ccflags-y := -I$(src)/drivers

obj-m := pmoled.o ws0010.o ssd1309.o ssd1357.o

pmoled-y := $(addprefix drivers/core/, backlight.o bus.o controls.o cover.o panel.o plan.o \
	power.o probe.o property.o scrub.o sysfs.o timing.o update.o window.o worker.o)
pmoled-y += $(addprefix drivers/bus/, backpack.o driver.o gpio.o i2c-link.o i2c.o parallel.o spi.o)
pmoled-y += $(addprefix drivers/fbdev/, convert.o fb.o mode.o present.o settings.o)
pmoled-y += $(addprefix drivers/auxdisplay/, ansi.o attributes.o cells.o charlcd.o file.o font.o \
	lcd.o parser.o pixels.o rom.o screen.o unicode.o utf8.o)

ws0010-y := drivers/chip/ws0010.o
ssd1309-y := drivers/chip/ssd1309.o
ssd1357-y := drivers/chip/ssd1357.o
