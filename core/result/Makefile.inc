core_libcore_la_SOURCES += \
	%D%/csv.c \
	%D%/json.c \
	%D%/plain.c \
	%D%/result.c \
	%D%/tree.h \
	%D%/table.c \
	%D%/table.h
