# SPDX-License-Identifier: GPL-2.0-only
#
# make [O=DIR]                      build DIR/raspberrypi and DIR/beaglebone
# make install [DESTDIR=] [BOARD=]  copy one board's overlays to where it boots from
# make uninstall, make clean

O ?= ../build/dts
DTC ?= dtc

# The firmware's partition has been at /boot/firmware since bookworm.
raspberrypi_DIR ?= $(if $(wildcard $(DESTDIR)/boot/overlays/README),$(if \
	$(wildcard $(DESTDIR)/boot/firmware/overlays),/boot/firmware,/boot),/boot/firmware)/overlays
beaglebone_DIR ?= /lib/firmware

compatible := $(shell cat /proc/device-tree/compatible 2>/dev/null | tr '\0' ' ')
BOARD ?= $(if $(findstring raspberrypi,$(compatible)),raspberrypi,$(if \
	$(findstring am335x-bone,$(compatible)),beaglebone))

sources := Makefile $(wildcard *.dtsi */*.dtsi */*/*.dtsi)
overlays := $(patsubst %.dtso,$(O)/%.dtbo,$(wildcard */*.dtso))

# Unit addresses tell nodes apart: a disabled spidev shares ours, GPIO panels have no reg.
# The label that is not a string is the parameter of that name.
DTC_FLAGS := -Wno-unique_unit_address -Wno-unit_address_vs_reg -Wno-label_is_string

define compile
	@mkdir -p $(@D)
	@$(CPP) -nostdinc -undef -x assembler-with-cpp $(1) -o $@.dts
	@$(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@ $@.dts
	@rm $@.dts
endef

.PHONY: all install uninstall clean
all:

$(O)/%.dtbo: %.dtso $(sources)
	$(call compile,$<)

# U-Boot has no parameters, so a BeagleBone gets each module on each of its wirings.
define pair
overlays += $(O)/beaglebone/pmoled-$(2)-$(3).dtbo
$(O)/beaglebone/pmoled-$(2)-$(3).dtbo: $(sources)
	$$(call compile,-include beaglebone/wiring/$(1)-$(3).dtsi beaglebone/module/$(2).dtsi)
endef
pairs = $(foreach module,$(2),$(foreach bus,$(3),$(eval $(call pair,$(1),$(module),$(bus)))))

parallel := 6800-4bit 6800-8bit 8080-4bit 8080-8bit
$(call pairs,ws0010,dm-oled2004-610 cfal5016a ws0010-16x2,$(parallel) spi i2c)
$(call pairs,ws0010,oled-100h032a,$(parallel))
$(call pairs,ssd,hg-286tw24224p01 ssd1309 wep012864u,spi i2c 6800 8080)
$(call pairs,ssd,ssd1357-64x64 ssd1357-64x128 ssd1357-128x128,spi i2c 6800 8080)

all: $(overlays)

ifneq ($(filter-out raspberrypi beaglebone,$(BOARD)),)
$(error BOARD must be raspberrypi or beaglebone, not $(BOARD))
else ifeq ($(BOARD),)
install uninstall:
	@echo "No overlays to $@: not a Raspberry Pi or a BeagleBone, and no BOARD= given."
else
board_overlays := $(filter $(O)/$(BOARD)/%,$(overlays))
board_dir := $(DESTDIR)$($(BOARD)_DIR)

# cp, because install(1) sets modes, which the Pi's FAT partition refuses.
install: $(board_overlays)
	umask 022 && mkdir -p "$(board_dir)"
	@cp $^ "$(board_dir)"

uninstall:
	@for name in $(notdir $(board_overlays)); do rm -f "$(board_dir)/$$name"; done
endif

clean:
	rm -f $(overlays)
