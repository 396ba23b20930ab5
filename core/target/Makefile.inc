core_libcore_la_SOURCES += \
	%D%/names.c
