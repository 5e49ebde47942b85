# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
#
# What the tests in lint/ share.

. "$(dirname "${BASH_SOURCE[0]}")/rig.sh"
. "$TESTS/lib/checks.sh"

# The project's files, relative to its top.
project_files()
{
	(cd "$TOP" && find . \( -path ./build -o -path ./.git \) -prune -o -type f \
		! -name '*.mod.c' -printf '%P\n' | sort)
}
