core_libcore_la_SOURCES += \
	%D%/build.c \
	%D%/build.h \
	%D%/judges.h \
	%D%/net.c \
	%D%/refute.c \
	%D%/refute.h \
	%D%/run.c \
	%D%/run.h \
	%D%/stuck.c \
	%D%/urgency.c
