#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# checkpatch --strict on all C, tests too.
#
# quick: yes
# packages: perl
# timeout: 900
# guests: host
. "$T/rig/lint.sh"

CHECKPATCH=("$KSRC/scripts/checkpatch.pl" --no-tree --strict --terse --no-summary -q -f)

# From a copy, since checkpatch leaves files beside a git checkout.
check_file()
{
	local options=()

	# The tool, and a test that links a library, have to use the libraries' names.
	[[ $1 != tools/pmoledctl/* ]] && ! grep -q '^ \* libs: ' "$TOP/$1" || options=(--ignore CAMELCASE)
	install -D "$TOP/$1" -m 644 "files/$1"
	# Its status is the verdict: outside a kernel tree, some versions grumble at a clean file.
	(cd files && quietly "${CHECKPATCH[@]}" "${options[@]}" "$1")
}

check_all()
{
	local tool sum file status=0

	tool=$(cat "${CHECKPATCH[0]}" "$0" | digest)
	while read -r sum file; do
		remembered "$tool-$sum-${file//\//-}" check_file "$file" || status=1
	done < <(cd "$TOP" && project_files | grep '\.[ch]$' | xargs sha1sum)
	return $status
}

check "checkpatch --strict" silent check_all
finish
