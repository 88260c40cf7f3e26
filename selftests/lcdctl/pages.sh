#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The language of pages, its files, and variables.
# shellcheck disable=SC2016

# shellcheck source=selftests/lcdctl/preview.sh
. "${top:?}/selftests/lcdctl/preview.sh"

# reads_degrees CONTENT TEXT: CONTENT is a format for printf.
reads_degrees()
{
	# shellcheck disable=SC2059
	env printf -- "$1" >"$tmp/sensor"
	gives "{temp:$tmp/sens*}" "$2" 2>"$tmp/said"
	[ "$2" != --°C ] || contains "$(cat "$tmp/said")" '{temp:'
}

names_the_month_in_the_locale()
{
	mkdir "$tmp/locales"
	localedef -i de_DE -f ISO-8859-1 "$tmp/locales/de_DE"
	TZ=UTC LOCPATH=$tmp/locales LC_ALL=de_DE gives '{time:%A}' \
		"$(TZ=UTC LOCPATH=$tmp/locales LC_ALL=de_DE date +%A)"
	# A month's name depends on today's date, so test "März" as this locale's word for AM and PM.
	sed 's/^am_pm .*/am_pm "M<U00E4>rz";"M<U00E4>rz"/' /usr/share/i18n/locales/de_DE >"$tmp/de"
	localedef -i "$tmp/de" -f ISO-8859-1 "$tmp/locales/de_DE"
	LOCPATH=$tmp/locales LC_ALL=de_DE gives '{time:%p} ü' 'März ü'
}

a_value_stays_text()
{
	gives '{var:a}\n{%s:var:c}\n{cmd:printf "\033[2J{ip}\351"}\n{var:b}' \
		'{host}  b|$(x) %s%n\n---|{ip}?|{cmd:touch /tmp/' \
		"a=$(printf '\033[?8001h\f\001{host}\r\nb\n')" "b={cmd:touch /tmp/..$tmp/ran}" \
		'c=$(x) %s%n\n---'
	[ ! -e "$tmp/ran" ]
}

refuses_a_huge_binary_file()
{
	truncate -s 100G "$tmp/zeros"
	is_refused 'not UTF-8' status --file "$tmp/zeros"
}

draws_a_glyph()
{
	gives 'I {glyph:1f11}' 'I ₀'
	grep -q '₀ █▀▀▀█' "$tmp/picture"
}

an_old_value_is_not_fresh()
{
	echo new >"$tmp/new"
	echo old >"$tmp/old"
	touch -d '-2 minutes' "$tmp/old"
	gives "{fresh:60:file:$tmp/new} {fresh:60:file:$tmp/old}" 'new --'
}

# is_saved_as CONTENT: two pages, as people save them. The second has a row too many.
is_saved_as()
{
	# shellcheck disable=SC2059
	env printf "$1" >"$tmp/pages"
	size=16x2 previews 'one/two|--- 3/four\n' status --file "$tmp/pages"
}

# a_file_is_refused MESSAGE COMMAND: the command prints the file.
a_file_is_refused()
{
	sh -c "$2" >"$tmp/pages"
	is_refused "$tmp/pages$1" status --file "$tmp/pages"
}

# a_format_is_refused MESSAGE FORMAT
a_format_is_refused()
{
	is_refused "$1" status --format "$2"
}

a_wrong_pair_stores_nothing()
{
	lcdctl set kept=yes
	refused 'give at least one' lcdctl set
	refused "'b' has no =" lcdctl set kept=no b
	refused "'../x' is no name" lcdctl set kept=no ../x=1
	refused 'longer than 1023' lcdctl set kept=no "b=$(seq 400)"
	same "$(lcdctl get kept)" yes
}

a_kept_value_outlasts_the_running_ones()
{
	lcdctl set --keep goal=20
	lcdctl set goal=21 other=1
	same "$(lcdctl get goal)" 21
	rm -r "$XDG_RUNTIME_DIR"
	gives '{var:goal} {var:other}' '20 --'
	refused '' lcdctl get other
}

the_variables_have_a_bound()
{
	seq -f v%g=1 200 | lcdctl set -
	refused 200 lcdctl set more=1
	refused 200 lcdctl set v1=new more=1
	same "$(lcdctl get v1)" 1
	lcdctl set v200=2
}

a_value_that_cannot_be_kept_still_holds()
{
	: >"$XDG_STATE_HOME"
	refused 'goal cannot be kept, and holds only until the next boot' lcdctl set --keep goal=20 other=1
	contains "$said" 'Not a directory'
	same "$(lcdctl get goal) $(lcdctl get other)" '20 1'
}

get_lists_the_variables()
{
	same "$(lcdctl get)" ''
	lcdctl set --keep goal=20 mode=auto
	rm "$XDG_RUNTIME_DIR/lcdctl/mode"
	lcdctl set goal=21
	same "$(lcdctl get | xargs)" 'goal=21 mode=auto'
}

# Of twenty busy writers that are killed, some leave a draft.
drafts_do_not_pile_up()
{
	for _ in $(seq 20); do
		yes a=1 | lcdctl set - &
		sleep 0.1
		kill -KILL $!
		wait
	done 2>/dev/null
	sleep 0 &
	wait
	: >"$XDG_RUNTIME_DIR/lcdctl/.draft-$!-killed"
	: >"$XDG_RUNTIME_DIR/lcdctl/.draft-$$-living"
	lcdctl set a=2
	same "$(find "$XDG_RUNTIME_DIR" -name '.draft-*' -printf %f)" ".draft-$$-living"
}

# Each example in the tables of the manual, and each name of the help in those.
# An example stands on an alarm, or else in a menu.
the_manual_has_the_whole_language()
{
	sed -n '/^The language/,/^Lists/p' "$top/Documentation/pages.rst" |
		grep -oE '^``\{.*\}``,?( |$)' | grep -oE '\{[^`]*[^:]\}' >"$tmp/examples"
	while read -r example; do
		case $example in
		'{edit:'* | '{open:'* | '{run:'* | '{confirm:'*) pages="x$example{menu:System}" ;;
		'{menu:'*) pages="x$example" ;;
		*) pages="$example{alarm:host}\\nx" ;;
		esac
		quiet=$(lcdctl --preview 20x4 status --format "$pages" 2>&1) || fail "$quiet"
	done <"$tmp/examples"
	for name in $(lcdctl status --help | grep -oE '\{([a-z]+|%|#)'); do
		grep -qF "$name" "$tmp/examples" || fail "$name} has no example"
	done
}

the_readme_has_the_previews_picture()
{
	lcdctl set t=21.5
	lcdctl --preview 16x2 status --file "$RECIPES/readme.pages" | head -n 4 | cmp - "$RECIPES/readme.picture"
}

# With its menus as pages and nothing that stretches, each row leaves a 16x2 a column for the mark.
a_recipe_is_short_and_fits()
{
	at_most "$(wc -l <"$RECIPES/$1.pages")" 25
	lcdctl set t=-12.3
	sed 's/temp:w1_slave_temp/var:t/g; s/{menu:[^}]*}//; s/{\(open\|run\|confirm\):.*//
		s/{edit:[^}]*}/[12.5]/; s/{cmd:systemctl[^}]*}/inactive/; s/{\(cmd\|lines\|bar\|graph\)[^}]*}//g
		s/{\(fill\|host\|ip\|after:30\|alarm:[^}]*\)}//g' "$RECIPES/$1.pages" >"$tmp/pages"
	lcdctl --preview 40x2 status --file "$tmp/pages" | as_glass | tr '|/' '\n' >"$tmp/rows"
	at_most "$(wc -L <"$tmp/rows")" 15
}

gives_a_variable_its_first_value_only_if_it_has_none()
{
	lcdctl set --keep kept=7
	rm -r "$XDG_RUNTIME_DIR"
	menu='\n---\n{menu:M}{edit:new=1:0..9}\n{edit:empty=2:0..9}\n{edit:kept=3:0..9}'
	gives "{var:new} {var:empty} {var:kept}$menu" '1 2 7' empty=
	same "$(ls "$XDG_STATE_HOME/lcdctl")" kept
}

# numbered FORMAT COUNT: the format for seq, so many times on one line.
numbered()
{
	seq -s '' -f "$1" "$2"
}

# takes_no_more_than LIMIT MESSAGE START PART END: PART is a format for seq.
takes_no_more_than()
{
	lcdctl --preview 16x2 status --format "$3$(numbered "$4" "$1")$5" >/dev/null 2>&1
	a_format_is_refused "$2" "$3$(numbered "$4" $(($1 + 1)))$5"
}

# Here the programs are built already.
the_manuals_preview_runs()
{
	cd "$tmp"
	cp "$RECIPES/clock.pages" lcd.pages
	mkdir build
	ln -s "$(command -v lcdctl)" build
	printf '#!/bin/sh\necho +21°C\n' >build/curl
	chmod +x build/curl
	sed '/^make tools$/d' "$RECIPES/preview.sh" | PATH=$tmp/build:$PATH sh -e | grep -q '│+21°C '
}

W1='72 01 4b 46 7f ff 0e 10 57'
run reads_degrees "$W1 : crc=57 YES\\n$W1 t=23125\\n" 23°C
run reads_degrees "$W1 : crc=00 NO\\n$W1 t=23125\\n" --°C
run reads_degrees 'no reading' --°C
run reads_degrees '21.5' 22°C
run reads_degrees '\357\273\277-5400\r\n' -5°C
run reads_degrees '-300' 0°C
run reads_degrees '0' 0°C
run reads_degrees '21' --°C
run names_the_month_in_the_locale
run gives '{var:none} {file:/none} {disk:/none}\n{ip:none} {rx:none} {cmd:false}\n[{bar:var:none}]' \
	'-- -- --|-- -- --|[--------------]'
run gives '{{\n{cmd:printf "%s\n" a b}' '{|a'
run gives '{bar:var:half}|\n{bar:var:over}\n{bar:var:under}|\n{bar:cmd:echo sda1 25%}' \
	'███████▌       ||████████████████|               ||████' \
	"half=$(printf '\033[32m50%%\033[0m')" over=1e9 under=-3
run gives '{bar:10..30:var:t}|{bar:var:t}|\na{fill}b{fill}c' '█████▏ |█▊     ||a      b       c' t=25
run gives '{%.1f:var:t}|{%3d:var:t}|{%-4s:var:n}|\n{%+05.1f:var:t} {%.2s:var:n} {%3d:var:n}' \
	'21.5| 22|Жук ||+21.5 Жу  --' t=21.5°C n=Жук
run gives '{fahrenheit:var:t} {%.1f:fahrenheit:var:t}' '71°F 70.7' t=21.5
run gives '{above:1k:var:n} {below:1k:var:n} {is:a:var:w} {not:a:var:w}\n{above:1:var:w} {missing:var:none}' \
	'1500 -- a --|-- missing' n=1500 w=a
run gives '{big:var:n}\nbelow' '  ▌|  ▌|below' n=1
run gives '{big:var:n}' '  ▌|  ▌|  ▌|  ▌' n=1
run draws_a_glyph
run gives '{# nothing}{stay:9}\n{follow:echo a; sleep 9}' a
run a_value_stays_text
run an_old_value_is_not_fresh

run_each is_saved_as 'one\n\n\n---\ntwo\n--- 3\nfour\\n\n---\n' \
	'\357\273\277--- \r\none\r\n---\r\ntwo\r\n--- 3\r\nfour\\n' 'one\r---\rtwo\r--- 3\rfour\\n' \
	'one\n  \n\t\n---\n{if:var:none}\nhidden\n---\ntwo\n--- 3                \nfour\\n\n \n \n'
run a_file_is_refused ":3: no field 'weather': use host ip" 'echo a; echo ---; echo {weather}'
run a_file_is_refused ':2: the line is not UTF-8' 'printf "a\r\ncaf\351"'
run a_file_is_refused ':1: the line is not UTF-8' 'echo a | iconv -t UTF-16'
run a_file_is_refused ':1: the line is longer than 4096' 'seq -s "" 2000'
run a_file_is_refused ':129: there are more than 128 lines' 'seq 200'
run a_file_is_refused ':33: there are more than 32 commands' 'seq -f "{cmd:echo %g}" 40'
run a_file_is_refused ':103: there are more than 1024 conditions' 'yes {if:load} | xargs -n 10 | head -n 110'
run a_file_is_refused ': there is no text' 'echo; echo ---'
run a_format_is_refused 'cannot stand inside' '{bar:fill}'
run a_format_is_refused 'no closing }' '{host'
run a_format_is_refused 'takes nothing after' '{load:5}'
run a_format_is_refused 'needs something after' '{scroll:cmd:}'
run a_format_is_refused "'../x' is no name" '{var:../x}'
run a_format_is_refused "'%n' is no format" '{%n:load}'
run a_format_is_refused "'5..5' is no range" '{bar:5..5:load}'
run a_format_is_refused "'10...30' is no range" '{bar:10...30:load}'
run a_format_is_refused "'hot' is no number" '{above:hot:temp}'
run a_format_is_refused "no key 'enter': use up down" '{key:enter:true}'
run a_format_is_refused '{big:} cannot hold {bar:}' '{big:bar:load}'
run a_format_is_refused 'more than 8 wrappers' "{$(printf %.0smissing: $(seq 9))load}"
run a_format_is_refused "no colour 'mauve'" '{light:mauve}'
for night in 22:00 22-7 25:00-07:00 07:00-07:00 22:00-07:00x; do
	run is_refused 'give two different times' status --night "$night"
done
run is_refused 'No such file' status --file /none
run is_refused 'Is a directory' status --file /
run refuses_a_huge_binary_file
run is_refused 'either --file or --format' status --file a --format b

run a_wrong_pair_stores_nothing
run a_kept_value_outlasts_the_running_ones
run the_variables_have_a_bound
run a_value_that_cannot_be_kept_still_holds
run get_lists_the_variables
run drafts_do_not_pile_up
run the_manual_has_the_whole_language
run the_manuals_preview_runs
run the_readme_has_the_previews_picture
run_each a_recipe_is_short_and_fits greenhouse nas radio
run a_format_is_refused 'or a directive: if alarm' '{Menu:M}'
run gives_a_variable_its_first_value_only_if_it_has_none
run takes_no_more_than 32 'more than 32 histories' '' '{max:%g:load}' ''
run takes_no_more_than 32 'more than 32 commands, disks, sensors and lists' '' \
	'{lines:file:/none/%g}\n' ''
run takes_no_more_than 199 'up to 200 words' '{menu:M}{edit:n=a:a' ',%g' '}'

finish
