# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Completion for lcdctl, which makes the script from its own tables of commands and options.

eval "$(lcdctl --completion)"
