# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian packages of any suite and architecture, from the host's own mirror.
# apt keeps private state here, so the host's packages and lists are untouched.

HOST_SUITE=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)

# The host's Debian sources, as "URI SUITE" lines.
host_sources()
{
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI) $(CODENAME)' 'Origin: Debian' \
		'Component: main' 'Identifier: Packages' | sort -u
}

# apt_sources SUITE: a sources.list. SUITE may be a backports suite.
apt_sources()
{
	local deb='deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'
	local mirror suite

	[ -n "$(host_sources)" ] || as_root apt-get -qq update >&2 || true
	mirror=$(host_sources | awk -v suite="$HOST_SUITE" '$2 == suite { print $1 }' | sed -n 1p)
	[ -n "$mirror" ] || die "apt has no Debian mirror for '$HOST_SUITE'"
	{
		for suite in "${1%-backports}" "$1"; do
			echo "$mirror $suite"
		done
		host_sources | awk -v suite="$1-security" '$2 == suite'
	} | sort -u | sed "s|.*|$deb & main|"
}

# Mirrors drop superseded packages, so lists are refreshed after half a day.
apt_refresh()
{
	[ -z "$(find "$APT/fresh" -mmin -720 2>/dev/null)" ] || return 0
	mkdir -p "$APT/lists/partial" "$APT/archives/partial"
	: >"$APT/status"
	apt_sources "$1" >"$APT/sources.list"
	printf 'Package: linux-*\nPin: release n=*-backports\nPin-Priority: 500\n' >"$APT/preferences"
	cat >"$APT/apt.conf" <<-END
		#clear APT::Architectures;
		#clear APT::Default-Release;
		#clear APT::Update;
		APT::Architecture "$2";
		APT::Architectures "$2";
		APT::Install-Recommends "false";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
		Dir::Cache "$APT";
		Dir::Cache::pkgcache "pkgcache.bin";
		Dir::Etc::sourcelist "$APT/sources.list";
		Dir::Etc::sourceparts "/dev/null";
		Dir::Etc::preferences "$APT/preferences";
		Dir::Etc::preferencesparts "/dev/null";
		Dir::State "$APT";
		Dir::State::status "$APT/status";
	END
	say "reading the package lists of $1 for $2"
	apt-get -c "$APT/apt.conf" -qq update --error-on=any >&2 ||
		[ -e "$APT/fresh" ] || die "cannot read the package lists of $1"
	touch "$APT/fresh"
}

# use_apt SUITE ARCH: sets APT, the folder of that private apt.
use_apt()
{
	need_packages debian-archive-keyring
	APT=$CACHE/apt-$1-$2
	locked "$APT.lock" apt_refresh "$1" "$2"
}

# Downloads packages and their dependencies, and prints the files' paths.
fetch_packages()
{
	local apt=(apt-get -c "$APT/apt.conf" -qqy install --download-only)

	quietly "${apt[@]}" "$@"
	"${apt[@]}" --print-uris -o Dir::Cache::archives="$APT/lists" "$@" |
		awk -v dir="$APT/archives" '{ print dir "/" $2 }'
}

# unpack_debs DIR: unpack the packages that the standard input names.
unpack_debs()
{
	local dir

	for dir in bin sbin lib lib64; do
		mkdir -p "$1/usr/$dir"
		ln -sfn "usr/$dir" "$1/$dir"
	done
	# shellcheck disable=SC2016
	xargs -d '\n' -n1 -P"$JOBS" bash -o pipefail -c \
		'dpkg-deb --fsys-tarfile "$1" | tar -xC "$0" --keep-directory-symlink \
			--no-same-owner --exclude=./usr/share/{doc,man,locale}' "$1"
}

# Without these, each start of a program would search for its libraries or compile its Python.
fill_caches()
{
	local query

	quietly ldconfig -X -r "$1"
	[ ! -e "$1/usr/bin/python3" ] ||
		quietly in_root "$1" -- python3 -m compileall -q -j "$JOBS" -x /tests/ usr/lib/python3*
	for query in "$1"/usr/lib/*/gdk-pixbuf-2.0/gdk-pixbuf-query-loaders; do
		[ ! -e "$query" ] || quietly in_root "$1" -- "${query#"$1"}" --update-cache
	done
}

unpack_root()
{
	local root=$1 debs link

	say "unpacking a $2 root for $3: ${*:4}"
	use_apt "$2" "$3"
	debs=$(set -e; locked "$APT.lock" fetch_packages "${@:4}")
	unpack_debs "$root" <<<"$debs"

	# No maintainer script runs, so do the little that they would.
	cd "$root" || exit
	mkdir -p dev etc out proc root run src sys tmp usr/lib/modules
	for link in passwd group; do
		[ ! -e usr/share/base-passwd ] || cp "usr/share/base-passwd/$link.master" "etc/$link"
	done
	[ ! -e usr/bin/mawk ] || ln -s mawk usr/bin/awk
	for link in usr/lib/*/{blas,lapack}/*.so.3; do
		[ ! -e "$link" ] || ln -sr "$link" "${link%/*/*}"
	done
	[ "$3" != "$(dpkg --print-architecture)" ] || fill_caches "$root"
	# Make it usable as a sysroot.
	find usr/lib -name '*.so' -lname '/*' | while read -r link; do
		ln -sfr ".$(readlink "$link")" "$link"
	done
}

# debian_root SUITE ARCH PACKAGE...: sets ROOT to a cached, unpacked root.
debian_root()
{
	local name

	name=root-$1-$2-$(printf '%s\n' "${@:3}" | sort -u | cat - <(declare -f fill_caches) | digest)
	cached "$name" unpack_root "$@"
	# shellcheck disable=SC2034
	ROOT=$CACHE/$name
}

# in_root ROOT [DIR...] -- COMMAND...: run a command of that root, in a private
# mount namespace, with the host's DIRs at their own paths.
in_root()
{
	local unshare=(unshare --mount)

	[ "$EUID" = 0 ] || unshare+=(--map-root-user)
	"${unshare[@]}" "$RIG/enter-root" "$@"
}
