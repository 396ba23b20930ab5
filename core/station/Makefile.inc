core_libcore_la_SOURCES += \
	%D%/lay.c \
	%D%/lay.h \
	%D%/layout.c \
	%D%/layout.h \
	%D%/paths.c \
	%D%/paths.h \
	%D%/sharing.c \
	%D%/table.c
