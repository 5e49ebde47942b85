# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The running drivers and pmoledctl keep the promises of promises.txt. The time limit keeps other
# tests out of this boot, since "doctor" would complain of their unbound panels.
#
# programs: pmoledctl
# timeout: 600

. "$T/lib/checks.sh"
. "$T/tests/install/lib/promises.sh"

# locate PANEL FILE: sets $file, without starting a program, which is slow here.
locate()
{
	case $2 in
	backlight/*) set -- "/tmp/promise_$1"/pmoled[0-9]*/"${2#*/}" ;;
	fb/*) set -- "/tmp/promise_$1"/fb[0-9]*/"${2#*/}" ;;
	*) set -- "/tmp/promise_$1/$2" ;;
	esac
	file=$1
}

has_module()
{
	for module; do
		ls "/sys/module/$module/initstate" || return
	done
}

has_panel()
{
	local panel="$1" node

	glass bind "promise_$panel" &&
		ln -s "$(glass path "promise_$panel" sysfs)" "/tmp/promise_$panel" && has_file "$panel" model "^$2\$" &&
		has_file "$panel" bus "^$3\$" && has_file "$panel" size "^$4\$" &&
		has_file "$panel" format "^$5\$" || return
	shift 5
	for node; do
		test -c "$(glass path "promise_$panel" "$node")" || return
	done
}

has_wire()
{
	for property; do
		set -- /sys/class/pmoled/*/device/of_node/"$property"
		echo "$1"
		[ -e "$1" ] || return
	done
}

# A panel that has it was accepted, and the drivers ask for it by name.
has_property()
{
	has_wire "$@" && ! printf '%s\n' "$@" | grep -vxFf /tmp/strings
}

has_file()
{
	locate "$1" "$2"
	grep -E -- "$3" "$file" || { cat "$file"; false; }
}

has_action()
{
	locate "$1" "$2"
	shift 2
	[ -e "$file" ] && echo "$*" >"$file"
}

has_setting()
{
	local value

	has_action "$@" && shift 2 && read -r value <"$file" && echo "$value" && [ "$value" = "$*" ]
}

has_pixel()
{
	local fb

	fb=$(glass path "promise_$1" fb)
	# shellcheck disable=SC2059
	has_action "$1" fb/bits_per_pixel "$2" && has_file "$1" fb/stride "^$3\$" &&
		printf "$4" >"$fb" && glass ppm "promise_$1" | tail -n +4 | od -An -v -tx1 -N6 |
		tr -d ' ' | grep -x "$5"
}

has_escape()
{
	local rows="${promise#"escape $1"}"

	# shellcheck disable=SC2059
	printf "\\033c$1" >/dev/lcd && PMOLED_PANEL=promise_text reads "${rows# }"
}

has_tool()
{
	local panel="promise_$1" regex="$2" output

	shift 2
	output=$(PMOLED_PANEL=$panel pmoledctl "$@" <notes.txt) || return
	echo "$output"
	printf '%s\n' "$output" | paste -sd ' ' | grep -qE -- "$regex"
}

cat "$RIG_MODULE_DIR"/*/drivers/*.ko | strings | grep -x '[a-z][a-z,-]*' >/tmp/strings
echo note >notes.txt
keep_promises module panel wire property file pixel escape setting action tool
check "the first text panel is /dev/lcd, 10:156" says 0 '^a:9c$' stat -c %t:%T /dev/lcd
finish
