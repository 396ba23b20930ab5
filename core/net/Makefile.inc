core_libcore_la_SOURCES += \
	%D%/build.c \
	%D%/build.h \
	%D%/net.c \
	%D%/run.c \
	%D%/run.h \
	%D%/scale.c \
	%D%/scale.h
