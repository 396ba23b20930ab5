core_libcore_la_SOURCES += \
	%D%/constraint.c \
	%D%/model.c \
	%D%/schema.c \
	%D%/validate.c \
	%D%/validate.h
