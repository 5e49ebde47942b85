# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
#
# Shared by the tests of the overlays and the bindings. Files go to the current folder.

set -eu -o pipefail
shopt -s nullglob
. "$(dirname "${BASH_SOURCE[0]}")/../rig/rig.sh"
. "$(dirname "${BASH_SOURCE[0]}")/../rig/tap.sh"

BOARDS=$TESTS/board
OVERLAYS=$BUILD/dts
APPLY=$BUILD/host/apply
PAGES=("$TOP"/*.md "$TOP"/Documentation/*.md)

build_overlays()
{
	quietly make -C "$TOP/dts" O="$OVERLAYS"
	[ "$APPLY" -nt "$BOARDS/apply.c" ] ||
		quietly gcc -O1 -Wall -Wextra -Werror -o "$APPLY" "$BOARDS/apply.c" -lfdt
}

need_overlays()
{
	need_packages make gcc libc6-dev libfdt-dev device-tree-compiler
	locked "$BUILD/host/.overlays.lock" build_overlays
}

raspberrypi_setups()
{
	cat "$BOARDS/raspberrypi.txt"
}

# beaglebone_setups [PATTERN]: one for each file, going by its name.
beaglebone_setups()
{
	local file name glass family

	for file in "$OVERLAYS"/beaglebone/pmoled-${1:-*}.dtbo; do
		name=${file##*/}
		name=${name%.dtbo}
		family=ssd
		case ${name#pmoled-} in
		dm-oled2004-610-*) glass=OLED2004 family=ws0010 ;;
		cfal5016a-*) glass=CFAL5016 family=ws0010 ;;
		oled-100h032a-*) glass=OLED100H032 family=ws0010 ;;
		ws0010-16x2-*) glass='WS0010_TEXT(16,2)' family=ws0010 ;;
		hg-286tw24224p01-*) glass=HICENDA ;;
		wep012864u-*) glass=WINSTAR ;;
		ssd1309-*) glass='SSD1309(128,64)' ;;
		ssd1357-*) glass=SSD1357\($(cut -d- -f3 <<<"$name" | tr x ,)\) ;;
		touch) continue ;;
		*) die "no glass is known for $name" ;;
		esac
		[[ $name =~ (spi|i2c|6800|8080)(-.bit)?$ ]]
		printf '%s\n\t%s %s\n' "$name" "$glass" "$family-${BASH_REMATCH[0]}"
		[ "$glass" != WINSTAR ] || printf '+pmoled-touch\n\tGT911 touch-i2c\n'
	done
}

# wire BOARD <SET-UPS: BOARD.dtso and the other files of wire.awk.
wire()
{
	awk -v board="$1" -v out="$1" -v dir="$BOARDS" -f "$BOARDS/wire.awk" \
		"$BOARDS/headers.txt" "$TOP/Documentation/wiring.md" -
}

# apply_overlays TREE FOLDER <"BOARD OVERLAY[,PARAMETERS]" lines
apply_overlays()
{
	local tree=$PWD/$1

	sed -E 's/ ([^,]+),?/ \1.dtbo /' | (cd "$2" && "$APPLY" "$tree")
}

# plain_tree OUTPUT OVERLAY: on an empty root, which needs no kernel.
plain_tree()
{
	MACHINE=uml make_tree "$1" '' "$2"
}

# board_tree BOARD: BOARD.dtb, with all of its set-ups.
board_tree()
{
	"$1_setups" | wire "$1"
	plain_tree "$1.dtb" "$1.dtso"
	apply_overlays "$1.dtb" "$OVERLAYS/$1" <"$1.apply"
}

# The config.txt lines in the manual, each with the dtparam lines that follow it.
manual_lines()
{
	awk '
		/^dtparam=/ && line { line = line "," substr($0, 9); next }
		line { print line; line = "" }
		match($0, /dtoverlay=pmoled-[^ `|'"'"'"]*/) { line = substr($0, RSTART + 10, RLENGTH - 10) }
		END { if (line) print line }' "${PAGES[@]}" | sort -u
}
