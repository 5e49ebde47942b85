# SPDX-License-Identifier: GPL-2.0-only
ccflags-y := -I$(src)/drivers

pmoled-root := $(if $(filter /%,$(src)),$(src),$(srctree)/$(src))
pmoled-sources := $(foreach d,core bus fbdev auxdisplay,$(wildcard $(pmoled-root)/drivers/$(d)/*.c))

obj-m := pmoled.o
pmoled-y := $(patsubst $(pmoled-root)/%.c,%.o,$(pmoled-sources))

obj-m += ws0010.o ssd1309.o ssd1357.o
ws0010-y := drivers/chip/ws0010.o
ssd1309-y := drivers/chip/ssd1309.o
ssd1357-y := drivers/chip/ssd1357.o
