plugin_LTLIBRARIES += plugins/picture.la
plugin_offers += picture:exporter:dot
plugins_picture_la_SOURCES = %D%/plugin.c %D%/diagram.h %D%/dot.c %D%/dot.h
plugins_picture_la_LDFLAGS = $(module_flags)
plugins_picture_la_LIBADD = librailconv.la -lm

include plugins/picture/assets.inc
