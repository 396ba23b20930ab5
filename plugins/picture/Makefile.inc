plugin_LTLIBRARIES += plugins/picture.la
plugin_offers += picture:exporter:svg picture:exporter:dot
plugins_picture_la_SOURCES = %D%/plugin.c %D%/diagram.h %D%/dot.c %D%/dot.h
plugins_picture_la_SOURCES += %D%/arrange.c %D%/canvas.c %D%/canvas.h %D%/diagram.c %D%/sketch.c \
	%D%/sketch.h %D%/svg.c %D%/svg.h %D%/untangle.c
plugins_picture_la_LDFLAGS = $(module_flags)
plugins_picture_la_LIBADD = librailconv.la -lm

include plugins/picture/assets.inc

plugin_offers += picture:exporter:html
plugins_picture_la_SOURCES += %D%/page/data.c %D%/page/data.h %D%/page/page.c %D%/page/page.h
plugins_picture_la_CPPFLAGS += $(JANSSON_CFLAGS)
plugins_picture_la_LIBADD += $(JANSSON_LIBS)
picture_assets += page/report.css page/facts.js page/viewer.js page/scene.js page/player.js \
	page/routes.js page/report.js
picture_assets += page/charts.css page/charts.js page/charts-journeys.js page/charts-distance.js \
	page/charts-bars.js page/charts-regions.js page/charts-station.js page/charts-union.js
plugin_offers += picture:exporter:editor
plugins_picture_la_SOURCES += %D%/editor/corners.c %D%/editor/corners.h %D%/editor/editor.c \
	%D%/editor/editor.h
picture_assets += editor/body.html editor/draft.js editor/draw.js
picture_assets += editor/editor.css editor/edits.js editor/file.js
picture_assets += editor/geometry.js editor/head.html editor/main.js
picture_assets += editor/panel.js editor/place.js editor/problems.js
picture_assets += editor/station.js editor/tools.js editor/track.js
picture_assets += editor/view.js editor/yaml.js
