# One Makefile for the whole tree. Each folder lists its own files in a Makefile.inc.
ACLOCAL_AMFLAGS = -I m4

plugindir = $(libdir)/railconv

# Plugins and the command see the installed headers alone.
AM_CPPFLAGS = -D_POSIX_C_SOURCE=200809L -I$(srcdir)/core/include
AM_CFLAGS = -std=c11 -fvisibility=hidden $(WARNINGS)

EXTRA_DIST = autogen.sh
CLEANFILES =

include core/Makefile.inc
include plugins/Makefile.inc
include tests/Makefile.inc
include docs/Makefile.inc
