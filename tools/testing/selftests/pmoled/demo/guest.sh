# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The demo, inside the guest: what a user would type on a board.
set -e

printf '%s\n' "$PMOLED_TEXT" >/dev/lcd
pmoledctl show --panel ssd1309 picture
pmoledctl show --panel ssd1357 picture

glass show ws0010 ssd1309 ssd1357
glass text ws0010 >ws0010.txt
glass ppm ws0010 >ws0010.ppm
glass ppm ssd1309 >ssd1309.ppm
glass ppm ssd1357 >ssd1357.ppm
glass check
