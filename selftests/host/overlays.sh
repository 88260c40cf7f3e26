#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The overlays, on Debian's Raspberry Pi trees.

top=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/support/vm/host.sh
. "$top/selftests/support/vm/host.sh"

# shellcheck source=selftests/support/vm/parameters.sh
. "$top/selftests/support/vm/parameters.sh"

need device-tree-compiler
use_kernel 6.12
tree=$scratch/tree.dtb

start_from()
{
	cp "$(find "$kernel/usr/lib" -name "$1.dtb")" "$tree"
	i2c0=$(fdtget "$tree" /__symbols__ i2c0)
	i2c1=$(fdtget "$tree" /__symbols__ i2c1)
	gpio=$(fdtget "$tree" "$(fdtget "$tree" /__symbols__ gpio)" phandle)
}

# describes NODE PROPERTY=VALUE...: check the node's properties. G in a value stands for the phandle
# of the GPIO controller.
describes()
{
	node=$1
	shift
	for property; do
		same "${property%%=*}=$(fdtget -d absent "$tree" "$node" "${property%%=*}")" \
			"$(echo "$property" | sed "s/\\bG\\b/$gpio/g")"
	done
}

defaults_apply_with_fdtoverlay()
{
	start_from "$1"
	for name in winstar-lcd winstar-lcd-i2c; do
		dtc -q -@ -o "$scratch/$name.dtbo" "$top/dts/$name-overlay.dts"
		fdtoverlay -i "$tree" -o "$tree" "$scratch/$name.dtbo"
	done
	describes /winstar-lcd compatible=winstar,wh1602 'data-gpios=G 6 0 G 13 0 G 19 0 G 26 0' \
		'enable-gpios=G 21 0' 'rs-gpios=G 20 0' rw-gpios=absent backlight-gpios=absent
	describes "$i2c1" status=okay
	describes "$i2c1/lcd@3c" compatible=winstar,wh1604a2 reg=60
	same "$(fdtget -l "$tree" "$i2c1")" lcd@3c
}

# on_gpio PARAMETERS PROPERTY=VALUE...
on_gpio()
{
	start_from bcm2837-rpi-3-b
	apply_overlay "$tree" "winstar-lcd,$1"
	shift
	describes /winstar-lcd "$@"
}

# Print the nodes on a bus, but for the one that the I2C overlay has set aside, which must be off.
displays_on()
{
	! fdtget -l "$tree" "$1" | grep -qx unused || describes "$1/unused" status=disabled
	fdtget -l "$tree" "$1" | sed /^unused$/d
}

# on_i2c PARAMETERS NODE PROPERTY=VALUE...
on_i2c()
{
	start_from bcm2711-rpi-4-b
	apply_overlay "$tree" "winstar-lcd-i2c,$1"
	same "$(displays_on "$i2c1")" "$2"
	node=$i2c1/$2
	shift 2
	describes "$node" status=absent "$@"
	describes "$i2c1" status=okay
	# At run time, the kernel refuses two fragments that have the same node or property.
	dtc -q -O dts "$tree.dtbo" | sed -n '/^\t\t__overlay__ /,/^\t\t};/p' |
		grep -oP '^\t{3}\K[#a-z]\S*' | sort >"$scratch/names"
	grep -qx status "$scratch/names"
	same "$(uniq -d "$scratch/names")" ''
}

on_another_bus()
{
	start_from bcm2837-rpi-3-b
	# Raspberry Pi's own trees have such aliases.
	fdtput -t s "$tree" /aliases i2c0 "$i2c0"
	apply_overlay "$tree" winstar-lcd-i2c,bus=0
	apply_overlay "$tree" "winstar-lcd-i2c,backpack,i2c-path=$i2c0"
	same "$(fdtget -l "$tree" "$i2c0" | sort | xargs)" 'lcd@27 lcd@3c'
	same "$(fdtget -l "$tree" "$i2c1")" ''
}

# The second display's overlay must leave the first one's node as it is.
beside_another()
{
	start_from bcm2711-rpi-4-b
	apply_overlay "$tree" "winstar-lcd-i2c,$1"
	first=$(displays_on "$i2c1")
	before=$(dtc -q -O dts "$tree" | sed -n "/$first {/,/};/p")
	apply_overlay "$tree" "winstar-lcd-i2c,$2,rom=a02"
	same "$(dtc -q -O dts "$tree" | sed -n "/$first {/,/};/p")" "$before"
	same "$(displays_on "$i2c1" | wc -l)" 2
}

# on_spi PARAMETERS NODE PROPERTY=VALUE...
on_spi()
{
	start_from bcm2711-rpi-4-b
	add_spi_labels "$tree"
	apply_overlay "$tree" "winstar-lcd-spi,$1"
	node=$2
	shift 2
	describes "$node" "$@"
}

software_takes_the_pins_of_spi0()
{
	on_spi model=weh001602 /soc/spi@7e204000 status=okay
	apply_overlay "$tree" winstar-lcd-spi,software
	describes "$spi" status=disabled
}

debian_12s_trees_take_no_overlay()
{
	use_kernel 6.1
	dtc -q -@ -o "$scratch/gpio.dtbo" "$top/dts/winstar-lcd-overlay.dts"
	for board in bcm2837-rpi-3-b bcm2711-rpi-4-b; do
		cp "$(find "$kernel/usr/lib" -name "$board".dtb)" "$tree"
		refused FDT_ERR_NOTFOUND fdtget -p "$tree" /__symbols__
		refused 'Failed to apply' fdtoverlay -i "$tree" -o "$tree" "$scratch/gpio.dtbo"
		# By this address, setup knows the bus of pins 3 and 5.
		contains "$(fdtget "$tree" /soc/i2c@7e804000 compatible)" brcm,bcm2835-i2c
	done
}

behind_the_multiplexer()
{
	start_from bcm2837-rpi-3-b
	# As in Raspberry Pi's own trees.
	fdtput -p -t s "$tree" /soc/i2c0mux status disabled
	fdtput -c "$tree" /soc/i2c0mux/i2c@0
	fdtput -t s "$tree" /aliases i2c0 /soc/i2c0mux/i2c@0
	fdtput -t s "$tree" "$i2c0" status disabled
	apply_overlay "$tree" winstar-lcd-i2c,i2c0
	describes /soc/i2c0mux/i2c@0/lcd@3c reg=60
	describes /soc/i2c0mux status=okay
	describes "$i2c0" status=okay
}

# selects OVERLAY PARAMETERS COMPATIBLE: the one node that the line enables is for that model.
selects()
{
	start_from bcm2711-rpi-4-b
	add_spi_labels "$tree"
	apply_overlay "$tree" "$1,$2"
	same "$(dtc -q -O dts "$tree" | awk '/(lcd@.*|winstar-lcd) \{/, /\};/ {
		if (/compatible/) name = $3; if (/disabled/) name = ""; if (/\};/) { printf "%s", name; name = "" } }')" \
		"\"$3\";"
}

# model_agrees NAME VENDOR SIZE ROM LINKS LISTED: a row of the driver's table, everywhere else.
model_agrees()
{
	grep -qE "^\`\`($2,)?$1\`\` +$3 " "$top/Documentation/hardware.rst" ||
		fail 'the manual has no such row'
	[ "$2" = hit ] || grep -rqE -e "- $2,$1 +# $3" "$top/Documentation/devicetree" ||
		fail 'the binding has no such line'
	[ "$6" = listed ] || return 0

	case $5 in *parallel*) selects winstar-lcd "model=$1" "$2,$1" ;; esac
	case $5 in *spi*) selects winstar-lcd-spi "model=$1" "$2,$1" ;; esac
	case $5,$1 in
	*i2c* | *,lcd*) selects winstar-lcd-i2c "model=$1" "$2,$1" ;;
	*) selects winstar-lcd-i2c "backpack,model=$1" "$2,$1" ;;
	esac
}

# board_agrees NAME MODEL BUS ADDRESS HAS_KEYS: a row of the driver's table, everywhere else.
board_agrees()
{
	grep -q "^\`\`$1\`\` " "$top/Documentation/hardware.rst" || fail 'the manual has no such row'
	grep -rqxe " *- $1" "$top/Documentation/devicetree" || fail 'the binding has no such line'
	sed -n "/^BOARDS=/,/'\$/p" "$top/selftests/support/lib/case.sh" |
		grep -qw "$(echo "$1" | tr .- __)" || fail 'no test has its rig'

	model=$(echo "$2" | sed s/any/lcd1602/)
	selects winstar-lcd-board "board=$1" "$(awk -v model="$model" \
		'$1 == model { print $2 "," $1 }' "$scratch/models")"
	case $3 in
	i2c) describes "$i2c1/lcd@${4#0x}" winstar,board="$1" reg=$(($4)) ;;
	spi)
		describes "$spi/lcd@1" winstar,board="$1" 'interrupts-extended=G 25 2'
		describes "$spi/spidev@1" status=disabled
		;;
	esac
}

# on_board PARAMETERS BUS_LABEL NODE PROPERTY=VALUE...: on a tree with none of the Pi's SPI labels.
on_board()
{
	start_from bcm2837-rpi-3-b
	fdtput -t s "$tree" /aliases i2c0 "$i2c0"
	apply_overlay "$tree" "winstar-lcd-board,$1"
	node=$(fdtget "$tree" /__symbols__ "$2")/$3
	shift 3
	describes "$node" "$@"
}

dims()
{
	on_gpio "$1" backlight-gpios=0
	describes /winstar-lcd backlight="$(fdtget "$tree" /winstar-lcd-backlight phandle)"
	describes /winstar-lcd-pwm "gpios=$2"
}

refuses_an_unknown_model()
{
	refused "no key 'wh9'" selects "$1" model=wh9 ''
}

two_of_each()
{
	start_from bcm2837-rpi-3-b
	apply_overlay "$tree" winstar-lcd,pin_bl=18
	apply_overlay "$tree" winstar-lcd,node=second,pin_en=5,pin_bl=4,model=wh2002l
	apply_overlay "$tree" winstar-lcd-i2c
	apply_overlay "$tree" winstar-lcd-i2c,addr=0x3d
	describes /winstar-lcd 'enable-gpios=G 21 0' 'backlight-gpios=G 18 0'
	describes /second 'enable-gpios=G 5 0' 'backlight-gpios=G 4 0' compatible=winstar,wh2002l
	same "$(fdtget -l "$tree" "$i2c1" | sort | xargs)" 'lcd@3c lcd@3d'
}

# Each parameter must have been applied by a case before this one.
is_tested_and_documented()
{
	dtc -q -@ -o "$tree" "$top/dts/$1-overlay.dts"
	for parameter in $(fdtget -p "$tree" /__overrides__); do
		grep -qx "$1 $parameter" "$tree.applied" || fail "$parameter has no test"
		grep -qF "\`\`$parameter\`\`" "$top/Documentation/describing.rst" ||
			fail "$parameter is not in the manual"
	done
}

# Print the pins that a node claims from the pin controller.
claimed_by()
{
	pins=$(fdtget "$tree" /__symbols__ gpio)/winstar-lcd
	for group in $pins $(fdtget -l "$tree" "$pins" | sed "s|^|$pins/|"); do
		[ "$(fdtget -d none "$tree" "$group" brcm,function)" = 0 ] || continue
		case " $(fdtget "$tree" "$1" pinctrl-0) " in
		*" $(fdtget "$tree" "$group" phandle) "*) fdtget "$tree" "$group" brcm,pins ;;
		esac
	done | tr ' ' '\n' | sort -n | xargs
}

# claims PINS [PARAMETERS]: those of the display, with its six usual lines on GPIO 1 to 6.
claims()
{
	on_gpio "${2:+$2,}pin_rs=1,pin_en=2,pin_d4=3,pin_d5=4,pin_d6=5,pin_d7=6"
	same "$(claimed_by /winstar-lcd)" "1 2 3 4 5 6${1:+ $1}"
}

# The display's claim would make an input of the pin that the dimmer drives.
the_dimmer_claims_its_own_pin()
{
	claims '' pwm,pin_bl=18
	same "$(claimed_by /winstar-lcd-pwm)" 18
}

# a_line_of_the_manual_applies dtoverlay=LINE
a_line_of_the_manual_applies()
{
	start_from bcm2711-rpi-4-b
	add_spi_labels "$tree"
	apply_overlay "$tree" "${1#dtoverlay=}"
	dtc -q -O dts "$tree" | grep -qE 'compatible = "(winstar|sitronix),'
}

run_each defaults_apply_with_fdtoverlay bcm2837-rpi-3-b bcm2837-rpi-3-b-plus \
	bcm2837-rpi-zero-2-w bcm2711-rpi-4-b

for model in wh1601l wh1602 wh1604a wh2002l wh2004 weh001602; do
	run on_gpio model=$model compatible=winstar,$model
	run on_i2c model=$model,backpack lcd@27 compatible=winstar,$model reg=39
done
run on_gpio display_width=20 compatible=winstar,wh-parallel display-width-chars=20 \
	display-height-chars=2
run on_gpio display_height=4 display-width-chars=16 display-height-chars=4
run on_gpio pin_rs=1,pin_en=2,pin_rw=3 'rs-gpios=G 1 0' 'enable-gpios=G 2 0' 'rw-gpios=G 3 0'
run on_gpio pin_d4=1,pin_d5=2,pin_d6=3,pin_d7=4 'data-gpios=G 1 0 G 2 0 G 3 0 G 4 0'
run on_gpio eight_bit 'data-gpios=G 22 0 G 23 0 G 24 0 G 25 0 G 6 0 G 13 0 G 19 0 G 26 0'
run on_gpio pin_d4=5,pin_d5=6,pin_d6=7,pin_d7=8,pin_d0=1,pin_d1=2,pin_d2=3,pin_d3=4 \
	'data-gpios=G 1 0 G 2 0 G 3 0 G 4 0 G 5 0 G 6 0 G 7 0 G 8 0'
run on_gpio pin_bl=18 'backlight-gpios=G 18 0'
run on_gpio bl_active_low,pin_bl=18 'backlight-gpios=G 18 1'
run on_gpio pin_rw=16,read_enable,min_osc_hz=150000 winstar,read-enable= \
	winstar,min-oscillator-hz=150000
run on_gpio pin_bl=1,pin_rw=2,display_width=8 'backlight-gpios=G 1 0' 'rw-gpios=G 2 0' \
	display-width-chars=8
run on_gpio rom=raw,label=front winstar,character-rom=raw label=front winstar,read-enable=absent

run on_i2c model=wh1604a2,addr=0x3f lcd@3f compatible=winstar,wh1604a2 reg=63
run on_i2c model=wh1604a2,backpack lcd@27 compatible=winstar,wh1604a
run on_i2c model=wh2004 lcd@27 compatible=winstar,wh2004
run on_i2c model=wh1604a2,booster,refresh_period_ms=0 lcd@3c winstar,booster= \
	winstar,refresh-period-ms=0
run on_gpio refresh_period_ms=500 winstar,refresh-period-ms=500
run on_spi refresh_period_ms=0 /soc/spi@7e204000/lcd@0 winstar,refresh-period-ms=0
run on_board refresh_period_ms=0 i2c1 lcd@27 winstar,refresh-period-ms=0
for second in model=lcd1602 model=st7032 backpack,model=lcd2004; do
	run beside_another model=wh1604a2 $second
done
run beside_another backpack model=aip31068
run beside_another rom=a00 model=lcd2004
run on_i2c model=st7032,backpack=0 lcd@3e compatible=sitronix,st7032
run on_i2c addr=0x3f,backpack lcd@3f reg=63 'winstar,backpack-pins=0 1 2 3 4 5 6 7'
run on_i2c display_width=20,display_height=2 lcd@3c compatible=winstar,wh-rw1063 \
	display-width-chars=20 display-height-chars=2
run on_i2c backpack,display_width=20,display_height=4 lcd@27 compatible=winstar,wh-parallel \
	display-width-chars=20 display-height-chars=4
run on_i2c backpack,pin_rs=6,pin_rw=5,pin_en=4,pin_bl=7,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3 \
	lcd@27 'winstar,backpack-pins=6 5 4 7 0 1 2 3'
run on_i2c backpack,bl_active_low,rom=a00,label=rear,min_osc_hz=150000 lcd@27 \
	winstar,backlight-active-low= winstar,character-rom=a00 label=rear \
	winstar,min-oscillator-hz=150000
run on_i2c rom=a02,label=top,min_osc_hz=300000 lcd@3c winstar,character-rom=a02 label=top \
	winstar,min-oscillator-hz=300000
run on_gpio pin_en2=4 'enable-gpios=G 21 0 G 4 0'
run on_i2c pin_rs=6 lcd@3c winstar,backpack-pins=6
run on_gpio model=wh4004 'enable-gpios=G 21 0 G 5 0'
run on_gpio pin_en2=4,model=wh4004,pin_en=17 'enable-gpios=G 17 0 G 4 0'
run on_i2c mcp23008,model=wh2004 lcd@20 reg=32 winstar,backpack-chip=mcp23008 \
	'winstar,backpack-pins=1 0 2 7 3 4 5 6'
run on_i2c model=lcd1602 lcd@27 compatible=winstar,lcd1602 reg=39
run on_i2c addr=0x3f,model=lcd2004,pin_bl=3 lcd@3f compatible=winstar,lcd2004 reg=63 \
	'winstar,backpack-pins=0 1 2 3 4 5 6 7'
run on_i2c backpack,model=lcd2004,addr=0x3f lcd@3f compatible=winstar,lcd2004 reg=63
run on_i2c mcp23008,model=lcd2004 lcd@20 compatible=winstar,lcd2004 \
	winstar,backpack-chip=mcp23008
run on_i2c model=wo1602g,addr=0x3d lcd@3d compatible=winstar,wo1602g reg=61
run on_i2c model=aip31068,display_width=8 lcd@3e compatible=icore,aip31068 display-width-chars=8
run on_i2c model=st7032,booster,contrast=24,follower_ratio=5,glyph_count=8 lcd@3e \
	winstar,booster= winstar,contrast=24 winstar,follower-ratio=5 winstar,glyph-count=8
run on_spi pin_rs=24,rom=a00,label=top,min_osc_hz=300000 /soc/spi@7e204000/lcd@0 \
	compatible=winstar,wh1604a2 'rs-gpios=G 24 0' winstar,character-rom=a00 label=top \
	winstar,min-oscillator-hz=300000
run on_spi display_width=20,display_height=2 /soc/spi@7e204000/lcd@0 \
	compatible=winstar,wh-rw1063 display-width-chars=20 display-height-chars=2
run on_spi software,model=weh001602 /spi/lcd@0 compatible=winstar,weh001602
run software_takes_the_pins_of_spi0
run behind_the_multiplexer
run debian_12s_trees_take_no_overlay
table models >"$scratch/models"
run at_most 21 "$(wc -l <"$scratch/models")"
while read -r row <&3; do
	# shellcheck disable=SC2086
	run model_agrees $row
done 3<"$scratch/models"
run_each refuses_an_unknown_model winstar-lcd winstar-lcd-i2c winstar-lcd-spi winstar-lcd-board
table boards >"$scratch/boards"
run at_most 16 "$(wc -l <"$scratch/boards")"
while read -r row <&3; do
	# shellcheck disable=SC2086
	run board_agrees $row
done 3<"$scratch/boards"
run refused "no key 'plate'" selects winstar-lcd-board board=plate ''
run on_board board=mjkdz,model=lcd2004,addr=0x3f,rom=a00,label=top,min_osc_hz=99000 i2c1 lcd@3f \
	compatible=winstar,lcd2004 winstar,character-rom=a00 label=top winstar,min-oscillator-hz=99000
run on_board bus=0 i2c0 lcd@27 winstar,board=pcf8574
run on_board board=grove-rgb-v5,i2c-path=/soc/i2c@7e205000 i2c0 lcd@3e compatible=icore,aip31068
run dims pwm,pin_bl=18 'G 18 0'
run dims pin_bl=4,bl_active_low,pwm 'G 4 1'
run on_another_bus
run two_of_each
run claims ''
run claims 16 pin_rw=16
run claims 18 pin_bl=18
run claims 17 model=wh4004,pin_en2=17
run claims '22 23 24 25' eight_bit
run claims '7 8 9 23 24 25' pin_d0=9,pin_bl=8,pin_rw=7
run the_dimmer_claims_its_own_pin
extract_recipes "$scratch/recipes"
# shellcheck disable=SC2046
run_each a_line_of_the_manual_applies $(cd "$scratch/recipes" && cat config.txt readme-config.txt)
run_each is_tested_and_documented winstar-lcd winstar-lcd-i2c winstar-lcd-spi winstar-lcd-board

finish
