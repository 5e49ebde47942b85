# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# A guest as the manual's reader has it: udev, sudo, and one panel.

. "$T/lib/checks.sh"
. "$T/tests/install/lib/pasted.sh"
. "$T/tests/install/lib/udevd.sh"

PATH=$T/tests/install/stand-ins:$PATH
UNPACKED=$(sed -n 's/^# root: //p' "$0" | xargs)
export UNPACKED

# only MODEL: a fresh start with just that panel.
only()
{
	[ -z "${panel-}" ] || glass unbind "$panel"
	panel=$1
	each bind "$panel"
}

# typed COMMANDS: pasted into a shell. Those that say so run until Ctrl-C, three seconds later.
typed()
{
	local status=0

	if ! printf '%s\n' "$1" | tail -n 1 | grep -q '#.*Ctrl-C'; then
		/usr/bin/timeout 600 bash -ec "$1" </dev/null
		return
	fi
	/usr/bin/timeout 3 bash -ec "$1" </dev/null || status=$?
	echo "status $status; 124 means that it was still running"
	[ $status = 124 ]
}
