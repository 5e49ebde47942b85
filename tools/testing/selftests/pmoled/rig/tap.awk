# SPDX-License-Identifier: GPL-2.0-only
#
# Judge one test's TAP output, given its exit status in "status". Prints a line
# for each case or fault: "pass", "skip WHAT" or "fail WHAT".

/^1\.\.[0-9]+/ {
	plans++
	planned = substr($1, 4) + 0
}

/^ok( |$)/ {
	seen++
	print toupper($0) ~ /# *(SKIP|TODO)/ ? "skip " $0 : "pass"
}

/^not ok( |$)/ {
	seen++
}

/^(not ok( |$)|Bail out!)/ {
	failed++
	print "fail " $0
}

END {
	if (status == "")
		print "fail did not finish"
	else if (status != 0 && !failed)
		print "fail exit status " status
	else if (plans != 1)
		print "fail printed " plans + 0 " plans"
	else if (!planned || seen != planned)
		print "fail planned " planned " cases and ran " seen + 0
}
