bin_PROGRAMS = railconv
railconv_CPPFLAGS = $(AM_CPPFLAGS) $(JANSSON_CFLAGS)
railconv_LDADD = librailconv.la $(JANSSON_LIBS)
railconv_SOURCES = \
	%D%/arguments.c \
	%D%/cli.h \
	%D%/help.c \
	%D%/main.c \
	%D%/terminal.c
