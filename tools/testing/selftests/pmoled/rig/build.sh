# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Incremental builds of modules, programs and trees, all under build/GUEST.

export PMOLED_RUN=${PMOLED_RUN:-$$.$EPOCHREALTIME}

run_once()
{
	[ "$(cat "$1" 2>/dev/null)" != "$PMOLED_RUN" ] || return 0
	"${@:2}"
	echo "$PMOLED_RUN" >"$1"
}

# once NAME COMMAND...: run a build step for the first job that needs it.
once()
{
	locked "$BUILD/$GUEST/.lock" run_once "$BUILD/$GUEST/.$1.stamp" "${@:2}"
}

# mirror_sources DIR: before 6.13 Kbuild writes beside the sources, so it gets
# a tree of links to them.
mirror_sources()
{
	mkdir -p "$1"
	find "$1" -xtype l -delete
	(
		cd "$TOP" || exit
		find . \( -path ./build -o -path ./debian -o -path ./tools/testing -o -name '.?*' \) \
			-prune -o \( -name Kbuild -o -name '*.[ch]' ! -name '*.mod.c' \) -print
	) | while read -r file; do
		[ "$1/$file" -ef "$TOP/$file" ] ||
			{ mkdir -p "$1/${file%/*}" && ln -sf "$TOP/$file" "$1/$file"; }
	done
}

# kbuild DIR [ARG...]: make external modules; any warning is an error.
kbuild()
{
	"${KMAKE[@]}" -s -j"$JOBS" M="$1" W=1 KCFLAGS='-Werror -g0' KDOC_WERROR=1 \
		CONFIG_DEBUG_INFO_BTF_MODULES= "${@:2}"
}

# install_modules DIR SET: build DIR of the checkout, for modprobe to find.
install_modules()
{
	local dir=$BUILD/$GUEST/${KERNEL##*/} changed module
	local modules=$dir/lib/modules/$RELEASE

	[ -e "$TOP/$1/Kbuild" ] || die "$1/Kbuild is missing"
	mirror_sources "$dir/src"
	quietly kbuild "$dir/src$1" modules
	[ -d "$dir/lib" ] || cp -r "$KERNEL/lib" "$dir"
	mkdir -p "$modules/$2"
	while read -r module; do
		# Paths are absolute before 6.13, and end in .o since 6.2.
		module=$dir/src$1/$(basename "${module%.*}").ko
		cmp -s "$module" "$modules/$2/${module##*/}" && continue
		cp "$module" "$modules/$2"
		changed=yes
	done <"$dir/src$1/modules.order"
	[ -z "${changed-}" ] || quietly depmod -b "$dir" "$RELEASE"
}

build_simulator()
{
	once simulator install_modules /tools/sim simulator
}

build_drivers()
{
	once drivers install_modules '' drivers
}

# build_programs SOURCE...: link C files of $TESTS into build/GUEST/bin.
build_programs()
{
	locked "$BUILD/$GUEST/.programs.lock" quietly make -s -j"$JOBS" -f "$RIG/programs.mk" \
		-C "$TESTS" O="$BUILD/$GUEST" GUEST="$GUEST" CC="${CROSS}gcc" KSRC="${KSRC-}" \
		TOP="$TOP" SOURCES="$*"
}

make_pmoledctl()
{
	guest_root
	mkdir -p "$BUILD/$GUEST/"{bin,pmoledctl}
	quietly env PKG_CONFIG_SYSROOT_DIR="$ROOT" \
		PKG_CONFIG_LIBDIR="$ROOT/usr/lib/$("${CROSS}gcc" -dumpmachine)/pkgconfig" \
		make -s -j"$JOBS" -C "$TOP/tools/pmoledctl" O="$BUILD/$GUEST/pmoledctl" \
		CC="${CROSS}gcc --sysroot=$ROOT"
	ln -sf ../pmoledctl/pmoledctl "$BUILD/$GUEST/bin"
}

build_pmoledctl()
{
	need_packages pkgconf
	once pmoledctl make_pmoledctl
}

# compile_tree SOURCE OUTPUT: a .dts or .dtso, through cpp.
compile_tree()
{
	need_packages cpp device-tree-compiler
	quietly cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I"$TESTS/include" \
		-I"${KSRC-}/scripts/dtc/include-prefixes" -o "$2.dts" "$1"
	quietly dtc -@ -q -i "$(dirname "$1")" -I dts -O dtb -o "$2" "$2.dts"
	rm "$2.dts"
}
