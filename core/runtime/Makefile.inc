core_libcore_la_SOURCES += \
	%D%/analyze.c \
	%D%/context.c \
	%D%/context.h \
	%D%/delegate.c \
	%D%/decode.c \
	%D%/decode.h \
	%D%/import.c \
	%D%/job.c \
	%D%/perform.h \
	%D%/loader.c \
	%D%/loader.h \
	%D%/messages.c \
	%D%/messages.h \
	%D%/module.c \
	%D%/module.h \
	%D%/options.c \
	%D%/options.h \
	%D%/output.c \
	%D%/output.h \
	%D%/parameter.c \
	%D%/places.c \
	%D%/places.h \
	%D%/save.c \
	%D%/watch.c \
	%D%/watch.h \
	%D%/words.c \
	%D%/words.h
