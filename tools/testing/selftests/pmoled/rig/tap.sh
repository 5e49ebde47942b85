# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# TAP for the host's shell tests.

cases=0

# check TITLE COMMAND...: a case, which passes if the command succeeds in silence.
check()
{
	local output

	if output=$("${@:2}" 2>&1) && [ -z "$output" ]; then
		echo "ok $((++cases)) $1"
	else
		echo "# ${output//$'\n'/$'\n'# }"
		echo "not ok $((++cases)) $1"
	fi
}

# refuses REGEX COMMAND...: the command must fail, and say that.
refuses()
{
	local output

	! output=$("${@:2}" 2>&1) && grep -qE "$1" <<<"$output" && return
	echo "$output"
	return 1
}

plan()
{
	echo "1..$cases"
}
