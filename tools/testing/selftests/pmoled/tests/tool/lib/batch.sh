# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Starting a program is slow in the guest. So a test first lists its cases, one
# boot runs all their commands, and the host then judges what they left.

. "$T/rig/rig.sh"
. "$T/lib/checks.sh"
use_guest uml

titles=()
judges=()
mkdir -p "$OUT/guest"
cd "$OUT/guest" || exit

# guest COMMAND...: lines for the guest's shell, which are not judged.
guest()
{
	printf '%s\n' "$@" >>commands
}

# on MODEL ppm|text|none: the panel of the cases that follow, and how to save its glass.
on()
{
	guest "export PMOLED_PANEL=$1" "glass path $1 sysfs >/dev/null 2>&1 || glass bind $1"
	look="glass $2 $1"
	[ "$2" != none ] || look=:
}

# given TITLE COMMAND JUDGE...: a case. The guest's shell runs COMMAND; the judge
# finds its results in $status and in the files $output and $glass.
given()
{
	local n=${#titles[@]}

	titles+=("$1")
	judges+=("$(printf '%q ' "${@:3}")")
	guest "{ $2; } >$n.output 2>&1; echo \$? >$n.status; ${look:-:} >$n.glass"
}

judge()
{
	local output=$1.output glass=$1.glass status

	status=$(<"$1.status") && cat "$output" && echo "status $status, $glass" && eval "${judges[$1]}"
}

# run_cases [BOOT-OPTION...]: the last line of a test. Its tree is guest/NAME.dtso.
run_cases()
{
	local n

	check "the guest ran them" boot -o . -t "$T/tests/tool/guest/${OUT##*/}.dtso" -p pmoledctl \
		-k kmemleak=off "$@" '. ./commands; glass check'
	for n in "${!titles[@]}"; do
		check "${titles[n]}" judge "$n"
	done
	finish
}

# Judges

quiet()
{
	[[ $status = 0 && ! -s $output ]]
}

# ends STATUS REGEX...
ends()
{
	local regex

	[ "$status" = "$1" ] || return
	for regex in "${@:2}"; do
		grep -qE -- "$regex" "$output" || { echo "missing: $regex" && return 1; }
	done
}

# like COMMAND: the glass is what that prints.
like()
{
	[ "$status" = 0 ] && sh -c "$1" | cmp - "$glass"
}

mean()
{
	pamsumm -mean -brief | cut -d. -f1
}

# pixel FILE X Y: as RRGGBB.
pixel()
{
	pamcut "$2" "$3" 1 1 "$1" | tail -c 3 | od -An -tx1 | tr -d ' '
}

# spots X,Y=RRGGBB...
spots()
{
	local spot x y rgb

	[ "$status" = 0 ] || return
	for spot; do
		IFS=,= read -r x y rgb <<<"$spot"
		says 0 "^$rgb\$" pixel "$glass" "$x" "$y" || return
	done
}

# What pmoledctl loads.
# shellcheck disable=SC2034
LIBRARIES='libpangocairo-1.0-0 fonts-dejavu-core fonts-droid-fallback librsvg2-common libwebpdemux2'
