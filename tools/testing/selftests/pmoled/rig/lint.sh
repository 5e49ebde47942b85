# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
#
# What the lint-* tests share.

. "$(dirname "${BASH_SOURCE[0]}")/rig.sh"

# The project's files, relative to its top.
project_files()
{
	(cd "$TOP" && find . \( -path ./build -o -path ./.git \) -prune -o -type f \
		! -name '*.mod.c' -printf '%P\n' | sort)
}

# one_check TITLE COMMAND...: a whole test, which passes if the command is silent.
one_check()
{
	local output

	echo "TAP version 13"
	echo "1..1"
	if output=$("${@:2}" 2>&1) && [ -z "$output" ]; then
		echo "ok 1 $1"
	else
		echo "# ${output//$'\n'/$'\n'# }"
		echo "not ok 1 $1"
		return 1
	fi
}
