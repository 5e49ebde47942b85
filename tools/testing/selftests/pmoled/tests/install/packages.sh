#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The Debian packages, in a clean root: over the last release's "make install", over its
# packages, and over this version's "make install".
#
# kernels: uml
# packages: mmdebstrap git netpbm
# timeout: 2400
# soak: only
# guests: host
. "$T/tests/install/lib/root.sh"

nothing_shadows()
{
	! installed_files -print | grep -E '^/(etc|usr/local)/'
}

has_names()
{
	inside 'dpkg -S /usr/lib/udev/{rules.d/60-pmoled.rules,pmoled-fb0}' | grep -c ^pmoled-dkms: | grep -x 2
}

passes_lintian()
{
	remembered "${base//\//-}-$(cat "$root"/root/pmoled/build/*.deb | digest)" \
		inside 'lintian --allow-root --fail-on error,warning build/*.deb'
}

purge()
{
	inside 'dpkg --purge pmoled-dkms pmoled-overlays pmoledctl' && no_leftovers
}

use_root
other=6.2.0-other

released_root
add_kernel $other
# Too old for the drivers, which must not stop the packages.
add_kernel 5.10.168-ti-r83
clone
inside "$(pasted README.md 'git clone' | grep config.txt)" >/dev/null
check "the manual's steps install them over the last release" \
	inside "$(pasted Documentation/install.md 'make deb')"
check "lintian has no warning" passes_lintian
check "every kernel from 6.1 has the drivers" has_drivers "$RELEASE" $other
check "nothing shadows them" nothing_shadows
check "the drivers' package has the udev rules" has_names
check "they bring pmoled-overlay" builds_overlay /usr/bin
check "they light the panels" lights_panels packaged
check "make install leaves them alone" refuses 'apt remove pmoled-dkms' inside 'make install'
check "a purge leaves nothing" purge

inside "rm -r /lib/modules/{$other,5.10*}"
check "the last release's packages install" inside 'dpkg -i /root/release/build/*.deb'
check "these upgrade them" inside 'apt install ./build/*.deb'
check "the drivers are the new ones" has_drivers "$RELEASE"
check "a purge leaves nothing of either" purge

check "make install of this version, on a BeagleBone" inside 'make install BOARD=beaglebone'
check "the drivers' package installs alone" inside 'dpkg -i build/pmoled-dkms_*.deb'
check "the others follow" inside 'dpkg -i build/pmoled{ctl,-overlays}_*.deb'
check "the drivers are in place" has_drivers "$RELEASE"
check "and nothing shadows them" nothing_shadows
finish
