# SPDX-License-Identifier: GPL-2.0-only
#
# Turn a decompiled device tree, which is given twice, into a C array of software nodes.
# The first pass finds the node of each phandle.

FNR == 1 { count = depth = 0 }
$1 == "/" { next }

$NF == "{" {
	node = stack[++depth] = count++
	name[node] = $1
	parent[node] = depth > 1 ? "&nodes[" stack[depth - 1] "]" : "NULL"
	next
}

$1 == "};" { depth--; next }
$1 == "phandle" { gsub(/[<>;]/, ""); owner[$3] = node; next }
NR == FNR || !depth || !NF { next }

{
	sub(/;$/, "")
	value = substr($0, index($0, "=") + 2)
	cells = split(substr(value, 2, length(value) - 2), cell, " ")
	list = ""

	if (NF == 1) {
		entry = "BOOL(\"" $1 "\")"
	} else if (value ~ /^"/) {
		entry = "STRING(\"" $1 "\", " value ")"
	} else if ($1 ~ /-gpios$/) {
		for (i = 1; i < cells; i += 3)
			list = list "SOFTWARE_NODE_REFERENCE(&nodes[" owner[cell[i]] "], " \
				cell[i + 1] ", " cell[i + 2] "), "
		arrays = arrays "static const struct software_node_ref_args array" NR "[] = { " \
			list "};\n"
		entry = "REF_ARRAY(\"" $1 "\", array" NR ")"
	} else {
		for (i = 1; i <= cells; i++)
			list = list cell[i] ", "
		arrays = arrays "static const u32 array" NR "[] = { " list "};\n"
		entry = "U32_ARRAY(\"" $1 "\", array" NR ")"
	}
	entries[node] = entries[node] "\tPROPERTY_ENTRY_" entry ",\n"
}

END {
	printf "static const struct software_node nodes[%d];\n%s", count, arrays
	for (node = 0; node < count; node++)
		printf "static const struct property_entry properties%d[] = {\n%s\t{ }\n};\n",
			node, entries[node]
	print "static const struct software_node nodes[] = {"
	for (node = 0; node < count; node++)
		printf "\t{ \"%s\", %s, properties%d },\n", name[node], parent[node], node
	print "};"
}
