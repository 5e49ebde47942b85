#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# /dev/lcd's last message when the machine restarts, halts or powers off.
# shellcheck source=/dev/null
. "$T/rig/rig.sh"
use_guest uml
. "$KSRC/tools/testing/selftests/kselftest/ktap_helpers.sh"

# shows HOW FIRST_ROW SECOND_ROW. A restarted guest runs the command again.
shows()
{
	local want

	want=$(printf 'cursor 0 blink 0 light 1\n%-16s\n%-16s' "$2" "$3")
	rm -f "$OUT/$1/glass"
	if boot -t "$T/host/text-farewell.dtso" -p programs/text-farewell.c -o "$OUT/$1" \
		"[ -e glass ] || text-farewell $1 >glass" && [ "$(<"$OUT/$1/glass")" = "$want" ]; then
		ktap_test_pass "$1"
	else
		sed 's/^/# /' "$OUT/$1/glass"
		ktap_test_fail "$1"
	fi
}

ktap_print_header
ktap_set_plan 3
shows restart Reloading System...
shows halt 'System Halted.' ''
shows poweroff 'Power off.' ''
ktap_finished
