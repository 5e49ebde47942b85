# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# For shell tests, on the host and in guests.

# shellcheck source=/dev/null
. ktap_helpers.sh
ktap_print_header
# One file for all cases, since starting a program is slow in a guest.
check_log=$(mktemp)

# check TITLE COMMAND...: a case, which passes if the command succeeds. Its
# output is shown only if it fails.
check()
{
	local check_title="$1"

	shift
	if "$@" >"$check_log" 2>&1; then
		ktap_test_pass "$check_title"
	else
		awk '{ print "# " $0 }' "$check_log"
		ktap_test_fail "$check_title"
	fi
}

# The last line of a test.
finish()
{
	rm -f "$check_log"
	ktap_set_plan $((KTAP_TESTNO - 1))
	ktap_finished
}

# silent COMMAND...: it succeeds, in a subshell, and prints nothing.
silent()
{
	local output

	output=$("$@" 2>&1) && [ -z "$output" ] && return
	printf '%s\n' "$output"
	return 1
}

# refuses REGEX COMMAND...: it fails, in a subshell, and says that.
refuses()
{
	local regex="$1" output

	shift
	! output=$("$@" 2>&1) && printf '%s\n' "$output" | grep -qE -- "$regex" && return
	printf '%s\n' "$output"
	return 1
}

# says STATUS REGEX COMMAND...: it exits with that status, and says that. Its
# output stays in $said.
says()
{
	local status="$1" regex="$2" got=0

	shift 2
	said=$("$@" 2>&1) || got=$?
	printf '%s\n' "$said"
	[ "$got" = "$status" ] && printf '%s\n' "$said" | grep -qE -- "$regex"
}

# scale SAMPLE ALL: the size of a campaign, as sim_scale() in soak.h.
scale()
{
	echo $(($1 + (($2 - $1) * ${PMOLED_SOAK:-0} + 99) / 100))
}

# The rest are for guests.

# use MODEL: bind it if need be, and make it pmoledctl's default.
use()
{
	export PMOLED_PANEL="$1"
	glass path "$1" sysfs >/dev/null 2>&1 || glass bind "$1"
}

# reads ROWS: the character glass, with | between rows and without trailing blanks.
reads()
{
	local got

	got=$(glass text "$PMOLED_PANEL" | sed -n 's/ *$//; H; $ { x; s/\n//; s/\n*$//; y/\n/|/; p }')
	echo "the glass reads: $got"
	[ "$got" = "$1" ]
}

picture()
{
	glass ppm "$PMOLED_PANEL"
}
