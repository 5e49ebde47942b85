# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
#
# Source this from bash to build for guests and boot them: see boot.sh.

. "$(dirname "${BASH_SOURCE[0]}")/common.sh"
. "$RIG/debian.sh"
. "$RIG/uml.sh"
. "$RIG/qemu.sh"
. "$RIG/build.sh"
. "$RIG/boot.sh"

export PMOLED_SEED=${PMOLED_SEED:-1}
