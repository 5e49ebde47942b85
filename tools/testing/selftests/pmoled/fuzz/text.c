// SPDX-License-Identifier: GPL-2.0-only
/* A libFuzzer target for /dev/lcd's parser and renderers. Start it with ./run. */
#include "text-rules.h"

int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

int fuzz_one(const u8 *data, size_t size)
{
	if (MB_CUR_MAX == 1)
		must(setlocale(LC_CTYPE, "C.UTF-8"));
	check_stream(data, size);
	return 0;
}
