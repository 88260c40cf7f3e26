// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl --completion: a script for bash, made from the tables of commands, models and boards. */

#include "commands.h"

#include "board/board.h"

static void print_options(const struct command *command)
{
	fputs("--device --help", stdout);
	for (const struct option *option = command->options; option && option->name; option++)
		printf(" --%s", option->name);
}

static void print_values(void)
{
	fputs("\tcase $3 in\n\t--board) words='", stdout);
	for (const struct wh_board *board = wh_boards; board->name; board++)
		printf(" %s", board->name);
	fputs("' ;;\n\t--model) words='", stdout);
	for (const struct wh_model *model = wh_models; model->name; model++)
		printf(" %s", model->name);
	fputs("' ;;\n\t--rom) words='", stdout);
	for (const struct wh_rom *rom = wh_roms; rom->name; rom++)
		printf(" %s", rom->name);
	puts("' ;;\n\t-d | --device) words=$(compgen -G '/dev/lcd*') ;;\n"
	     "\t--file | --keys) words= ;;\n\tesac");
}

void print_completion(const struct command *lcdctl, const struct command *const *commands,
		      size_t count)
{
	fputs("_lcdctl()\n{\n\tlocal word words='", stdout);
	print_options(lcdctl);
	for (size_t i = 0; i < count; i++)
		printf(" %s", commands[i]->name);

	puts("'\n\tfor word in \"${COMP_WORDS[@]:1:COMP_CWORD-1}\"; do\n\t\tcase $word in");
	for (size_t i = 0; i < count; i++) {
		printf("\t\t%s) words='", commands[i]->name);
		print_options(commands[i]);
		puts("'; break ;;");
	}
	puts("\t\tesac\n\tdone");

	print_values();
	puts("\tmapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}\n"
	     "complete -o default -F _lcdctl lcdctl");
}
