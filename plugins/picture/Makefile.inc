plugin_LTLIBRARIES += plugins/picture.la
plugin_offers += picture:exporter:svg picture:exporter:dot
plugins_picture_la_SOURCES = %D%/plugin.c %D%/diagram.h %D%/dot.c %D%/dot.h
plugins_picture_la_SOURCES += %D%/arrange.c %D%/canvas.c %D%/canvas.h %D%/diagram.c %D%/sketch.c \
	%D%/sketch.h %D%/svg.c %D%/svg.h
plugins_picture_la_LDFLAGS = $(module_flags)
plugins_picture_la_LIBADD = librailconv.la -lm

include plugins/picture/assets.inc
