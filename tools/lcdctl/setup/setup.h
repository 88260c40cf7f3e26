/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SETUP_H
#define SETUP_H

#include "../cli/cli.h"

extern const struct command setup_command, start_command;

#endif
