#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The bindings are well formed, accept every overlay and test tree, and reject wrong nodes.
# What is wrong on purpose is named so: a tree *-bad.dtso, or a node labelled *_bad_* or refused.
# packages: yamllint
# timeout: 1800
# guests: host
. "$T/board/board.sh"
. "$T/lib/checks.sh"

BINDINGS=$TOP/Documentation/devicetree/bindings
MAINLINE=$KSRC/Documentation/devicetree/bindings

# Debian 13 has dt-schema only in backports, so it gets a root of its own on every host.
dt()
{
	in_root "$ROOT" "$OUT" -- env -C "$OUT" "dt-$1" "${@:2}"
}

# Ours, beside those of the kernel's that they and the overlays refer to.
stage_schemas()
{
	cp -r "$BINDINGS" schemas
	(cd "$MAINLINE" && cp --parents -t "$OUT/schemas" spi/{spi-controller,*peripheral-props}.yaml \
		input/touchscreen/{goodix,touchscreen}.yaml)
	dt mk-schema -j -o schemas.json "$OUT/schemas"
}

well_formed()
{
	yamllint -s -c "$MAINLINE/.yamllint" "$BINDINGS"
	dt doc-validate -u "$OUT/schemas" "$OUT"/schemas/display/*.yaml
}

manual_tree()
{
	manual_lines | awk '{ print "line" NR, $0 }' >manual.apply
	{
		printf '/dts-v1/;\n/plugin/;\n#include "%s"\n' "$BOARDS/boards.dtsi"
		sed 's/ .*/)/; s/^/raspberrypi(/' manual.apply
	} >manual.dtso
	plain_tree trees/manual.dtb manual.dtso
	apply_raspberrypi trees/manual.dtb <manual.apply
}

# exempt_bad_nodes TREE SOURCE: no binding applies to a node without a compatible.
exempt_bad_nodes()
{
	local path

	grep -qE '_bad_|refused' "$2" || return 0
	dtc -q -O dts "$1" |
		sed -En '/_(gpio|spi|i2c|model) =/d; s/^\t\t(\w+_bad_\w+|refused) = "(.*)";/\2/p' |
		while read -r path; do
			fdtput -d "$1" "$path" compatible
		done
}

# complaints TREE: what dt-validate said about it.
complaints()
{
	awk -v tree="/$1.dtb:" '/^[^\t]/ { ours = index($1, tree) } ours' report
}

other_output()
{
	awk '/^[^\t]/ && $1 !~ /\.dtb:$/' report
}

# The panels of bindings-bad.dtso that drew no complaint.
accepted()
{
	sed -n 's/^SIM_PANEL(\([a-z0-9_]*\).*/\1/p' "$BOARDS/bindings-bad.dtso" | sort |
		comm -23 - <(complaints bindings-bad | awk '/^[^\t]/ { print $2 }' | tr -d : | sort -u)
}

need_overlays
debian_root "$NEWEST_SUITE" "$(dpkg --print-architecture)" dt-schema coreutils
stage_schemas
check 'the bindings pass dt-doc-validate and yamllint' silent well_formed

mkdir trees
for binding in schemas/display/*,*.yaml; do
	name=example-$(basename "$binding" .yaml)
	dt extract-example "$binding" >"$name.dts"
	compile_tree "$name.dts" "trees/$name.dtb"
done
raspberrypi_setups | board_tree raspberrypi
some_beaglebone_setups | board_tree beaglebone
mv {raspberrypi,beaglebone}.dtb trees
manual_tree
while read -r source; do
	name=${source#"$TESTS"/}
	name=trees/${name//\//-}
	case $source in
	*.dts) compile_tree "$source" "${name%.*}.dtb" ;;
	*) plain_tree "${name%.*}.dtb" "$source" ;;
	esac
	exempt_bad_nodes "${name%.*}.dtb" "$source"
done < <(find "$TESTS" \( -name '*.dts' -o -name '*.dtso' \) ! -name '*-bad.*')

# dt-validate gives a node's name but not its path, so name the wrong ones after their labels.
plain_tree bad.dtb "$BOARDS/bindings-bad.dtso"
dtc -q -O dts bad.dtb | awk '
	/^\t[^\t].*_(spi|i2c) {/ { name = substr($1, 1, length($1) - 4) }
	{ sub(/display@[0-9a-f]+ {/, name " {") } 1' | dtc -q -o bindings-bad.dtb

{
	dt validate -s schemas.json -l display/ "$OUT"/trees/*.dtb "$OUT/bindings-bad.dtb"
	dt validate -s schemas.json -l goodix "$OUT"/trees/{raspberrypi,beaglebone}.dtb
} >report 2>&1
check 'dt-validate has nothing else to say' silent other_output
for tree in trees/*.dtb; do
	tree=$(basename "$tree" .dtb)
	check "$tree is valid" silent complaints "$tree"
done
check 'each wrong node is rejected' silent accepted
finish
