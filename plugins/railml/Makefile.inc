if HAVE_XML
plugin_LTLIBRARIES += plugins/railml.la
plugin_offers += railml:importer:railml
endif

plugins_railml_la_SOURCES = \
	plugins/railml/connections.c \
	plugins/railml/cut.c \
	plugins/railml/joints.c \
	plugins/railml/plan.c \
	plugins/railml/plan.h \
	plugins/railml/railml.c \
	plugins/railml/relations.c \
	plugins/railml/summary.c \
	plugins/railml/table.c \
	plugins/railml/version2.c \
	plugins/railml/version3.c \
	plugins/railml/xml.c \
	plugins/railml/xml.h
plugins_railml_la_CFLAGS = $(AM_CFLAGS) $(XML_CFLAGS)
plugins_railml_la_LDFLAGS = $(module_flags)
plugins_railml_la_LIBADD = librailconv.la $(XML_LIBS)
