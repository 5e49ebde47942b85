#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make demo" with a user's own text and picture.
#
# guests: arm64
# packages: netpbm
# timeout: 900
# shellcheck source-path=SCRIPTDIR/..
. "$T/rig/common.sh"
# shellcheck source=/dev/null
. ktap_helpers.sh

export DEMO_OUT=$OUT/demo
# shellcheck disable=SC2016
text='$(x) `y` "it'\''s" 5%'

# verdict TITLE COMMAND...
verdict()
{
	if "${@:2}"; then
		ktap_test_pass "$1"
	else
		ktap_test_fail "$1"
	fi
}

demo()
{
	make -s -C "$TOP" demo "$@" >demo.log 2>&1
}

shows_card()
{
	cmp <(pamtopnm -plain "$DEMO_OUT/$1.ppm") <(pamtopnm -plain card.ppm)
}

is_png()
{
	pngtopam "$DEMO_OUT/demo.png" >/dev/null
}

refuses()
{
	! demo IMAGE=no-such.png && grep -q "cannot read 'no-such.png'" demo.log
}

ktap_print_header
ktap_set_plan 6

test_card >card.ppm
pnmtopng card.ppm >'my card.png'

verdict "make demo succeeds" demo TEXT="$text" IMAGE="$OUT/my card.png"
grep -av $'\e' demo.log | sed 's/^/# /'
verdict "the text is on the glass as typed" grep -aqF "$text" demo.log
verdict "the picture is on the SSD1309" shows_card ssd1309
verdict "the picture is on the SSD1357" shows_card ssd1357
verdict "the result is a PNG" is_png
verdict "a missing picture is named" refuses
ktap_finished
