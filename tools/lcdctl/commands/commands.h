/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "../lib/lib.h"

extern const struct command clear_command, light_command, list_command, log_command, menu_command,
	run_command, set_command, show_command, status_command, test_command;

#endif
