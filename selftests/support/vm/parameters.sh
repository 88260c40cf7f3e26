# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Apply the parameters of a Raspberry Pi overlay, as its firmware does. Debian
# has no dtmerge, so this knows the forms that our overlays use and no others.

# overrides DTBO NAME: the parameter's "PHANDLE TARGET" pairs, a line each.
# Tabs and line breaks inside a target become ~.
overrides()
{
	fdtget -t bu "$1" /__overrides__ "$2" | tr ' ' '\n' | awk '
		at < 4 { phandle = phandle * 256 + $1; at++; next }
		$1 { target = target sprintf("%c", $1 < 32 ? 126 : $1); next }
		{ print phandle, target; at = phandle = 0; target = "" }'
}

node_with_phandle()
{
	for label in $(fdtget -p "$1" /__symbols__); do
		path=$(fdtget "$1" /__symbols__ "$label")
		[ "$(fdtget "$1" "$path" phandle)" != "$2" ] || echo "$path"
	done
}

# rewrite DTBO SCRIPT: edit its source with sed.
rewrite()
{
	dtc -q -O dts "$1" | sed "$2" | dtc -q -o "$1.new"
	mv "$1.new" "$1"
}

# switch_fragments DTBO LIST VALUE: LIST is such as +2 or !0=1.
switch_fragments()
{
	case $3 in
	'' | *[!0-9]*) fail "the firmware switches no fragment for the value '$3'" ;;
	esac
	for switch in $(echo "$2" | sed 's/[-+=!]/ &/g'); do
		case $switch,$3 in
		+* | =*,1 | !*,0) old=__dormant__ new=__overlay__ ;;
		*) old=__overlay__ new=__dormant__ ;;
		esac
		fragment=fragment@${switch#?}
		rewrite "$1" "/^.$fragment /,/^.};/s|$old|$new|; /^..$fragment /,/^..};/s|$old|$new|
			s|$fragment/$old|$fragment/$new|g"
	done
}

# set_cell DTBO NODE PROPERTY BYTE_OFFSET VALUE
set_cell()
{
	cells=$(fdtget -t x -d 0 "$1" "$2" "$3" |
		awk -v i=$(($4 / 4 + 1)) -v v="$(printf %x "$5")" '{ $i = v; print }')
	# shellcheck disable=SC2086
	fdtput -t x "$1" "$2" "$3" $cells
}

# delete_property DTBO NODE PROPERTY: also remove the property's entries from __fixups__.
delete_property()
{
	fdtput -d "$@" 2>/dev/null || return 0
	for label in $(fdtget -p "$1" /__fixups__); do
		others=$(fdtget -t s "$1" /__fixups__ "$label" | tr ' ' '\n' | sed "\|^$2:$3:|d")
		fdtput -d "$1" /__fixups__ "$label"
		# shellcheck disable=SC2086
		[ -z "$others" ] || fdtput -t s "$1" /__fixups__ "$label" $others
	done
}

# rename_node DTBO NODE NAME: in its fragment, in __local_fixups__, and in each path to it.
rename_node()
{
	fragment=$(echo "$2" | cut -d/ -f2)
	rewrite "$1" "/^.$fragment /,/^.};/s|${2##*/} {|$3 {|
		/^..$fragment /,/^..};/s|${2##*/} {|$3 {|
		s|$2\([\":/]\)|${2%/*}/$3\1|g"
}

# patch_node DTBO NODE TARGET VALUE
patch_node()
{
	dtbo=$1 node=$2 target=${3%%[={]*} value=$4
	case $3 in
	*'{'*)
		for key in '' "$4"; do
			found=$(echo "$3" | sed -nE "s/.*[{,]$key=('([^']*)'|([^',}]*)).*/\\2\\3/p")
			[ -z "$key" ] && value=$found || value=${found:-$value}
		done
		[ -n "$value" ] || fail "no key '$4' in $3"
		;;
	*=*) value=${3#*=} ;;
	esac

	case $target,$value in
	name,__overlay__ | name,__dormant__)
		fragment=$(echo "$node" | sed 's|/fragment@||; s|/.*||')
		[ "$value" = __dormant__ ] && sign=- || sign=+
		switch_fragments "$dtbo" "$sign$fragment" 1
		;;
	name,*) rename_node "$dtbo" "$node" "$value" ;;
	reg:0,*)
		set_cell "$dtbo" "$node" reg 0 "$value"
		name=${node##*/}
		[ "$name" = "${name%@*}" ] ||
			rename_node "$dtbo" "$node" "${name%@*}@$(printf %x "$value")"
		;;
	*:*,*) set_cell "$dtbo" "$node" "${target%:*}" "${target#*:}" "$value" ;;
	*\?,1) fdtput "$dtbo" "$node" "${target%?}" ;;
	*\?,0) delete_property "$dtbo" "$node" "${target%?}" ;;
	*) fdtput -t s "$dtbo" "$node" "$target" "$value" ;;
	esac
}

# apply_overlay TREE NAME,PARAMETER,...: as a dtoverlay line would, in place.
apply_overlay()
{
	overlay=$1.dtbo
	# shellcheck disable=SC2154
	dtc -q -@ -o "$overlay" "$top/dts/${2%%,*}-overlay.dts"

	for parameter in $(echo "$2" | cut -s -d, -f2- | tr , ' '); do
		case $parameter in *=*) ;; *) parameter=$parameter=1 ;; esac
		overrides "$overlay" "${parameter%%=*}" >"$1.targets"
		[ -s "$1.targets" ] || fail "no parameter '$parameter'"
		echo "${2%%,*} ${parameter%%=*}" >>"$1.applied"
		while read -r phandle target; do
			if [ "$phandle" = 0 ]; then
				switch_fragments "$overlay" "$target" "${parameter#*=}"
			else
				patch_node "$overlay" "$(node_with_phandle "$overlay" "$phandle")" \
					"$target" "${parameter#*=}"
			fi
		done <"$1.targets"
	done

	# Like the firmware, do not copy the overlay's labels or fragment phandles into the tree.
	rewrite "$overlay" '/^\t\t\tphandle = /d'
	fdtput -r "$overlay" /__symbols__
	fdtoverlay -i "$1" -o "$1" "$overlay"
}

# add_spi_labels TREE: Raspberry Pi's own trees have these, and Debian's lack them.
add_spi_labels()
{
	spi=$(fdtget "$1" /__symbols__ spi)
	fdtput -p -t x "$1" "$spi/spidev@0" phandle 7fff
	fdtput -t s "$1" /__symbols__ spi0 "$spi"
	fdtput -t s "$1" /aliases spi0 "$spi"
	fdtput -t s "$1" /__symbols__ spidev0 "$spi/spidev@0"
}

# apply_config TREE FILE: apply the overlays of a config.txt, with the dtparam lines below each.
apply_config()
{
	awk -F= '
		$1 == "dtoverlay" { if (line) print line; line = substr($0, 11) }
		$1 == "dtparam" && line { line = line "," substr($0, 9) }
		END { if (line) print line }' "$2" | while read -r line; do
		apply_overlay "$1" "$line"
	done
}
