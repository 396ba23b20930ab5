core_libcore_la_SOURCES += \
	%D%/dbm.c \
	%D%/dbm.h \
	%D%/deadlines.c \
	%D%/schedule.c \
	%D%/search.c \
	%D%/search.h \
	%D%/timed.c \
	%D%/timed.h
