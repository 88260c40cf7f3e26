/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PREVIEW_H
#define LCDCTL_PREVIEW_H

#include "../cli/cli.h"

void preview_start(const char *size, const char *rom);

#endif
