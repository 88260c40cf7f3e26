# SPDX-License-Identifier: GPL-2.0-only

TEST_GEN_FILES := look writers overlay.dtbo

include lib/collection.mk
