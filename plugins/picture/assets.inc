# The pages' scripts and styles. Each is listed by its name from this folder, and becomes part of the
# module.
picture_assets =
nodist_plugins_picture_la_SOURCES = plugins/picture/assets.c
plugins_picture_la_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/plugins/picture
CLEANFILES += plugins/picture/assets.c
EXTRA_DIST += %D%/assets.h %D%/editor/tsconfig.json %D%/page/tsconfig.json $(picture_files)

picture_files = $(srcdir)/%D%/*/*.js $(srcdir)/%D%/*/*.css $(srcdir)/%D%/*/*.html
plugins/picture/assets.c: Makefile tools/embed.sh $(picture_files)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && \
	    $(SHELL) $(srcdir)/tools/embed.sh $(srcdir)/%D% $(picture_assets) > $@.new && mv $@.new $@
