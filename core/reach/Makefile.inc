core_libcore_la_SOURCES += \
	%D%/explain.c \
	%D%/reach.c \
	%D%/reach.h
