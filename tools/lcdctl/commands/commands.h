/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "../cli/cli.h"

extern const struct command clear_command, edit_command, get_command, keys_command, light_command,
	list_command, log_command, menu_command, run_command, set_command, show_command,
	status_command, test_command;

void print_completion(const struct command *lcdctl, const struct command *const *commands,
		      size_t count);

#endif
