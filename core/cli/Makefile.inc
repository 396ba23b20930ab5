bin_PROGRAMS = railconv
railconv_CPPFLAGS = $(AM_CPPFLAGS) $(JANSSON_CFLAGS) -I$(srcdir)/%D%/trials
railconv_LDADD = librailconv.la $(JANSSON_LIBS)
railconv_SOURCES = \
	%D%/arguments.c \
	%D%/cli.h \
	%D%/help.c \
	%D%/main.c \
	%D%/terminal.c \
	%D%/trials/assets.h \
	%D%/trials/check.c \
	%D%/trials/isolate.c \
	%D%/trials/trial.h

# --check-plugin tries a module on these examples, so they are part of the program.
trial_examples = kr23/passing-loop.yaml circuit/two-stations.yaml routes/two-platforms.yaml \
	routes/junction.txt station/bastabya.yaml units/two-stations.yaml graph/halt.yaml \
	railml/loop-2.railml
nodist_railconv_SOURCES = %D%/trials/examples.c
CLEANFILES += %D%/trials/examples.c
%D%/trials/examples.c: Makefile tools/embed.sh $(srcdir)/formats/*/*
	$(AM_V_GEN)$(MKDIR_P) $(@D) && \
	    $(SHELL) $(srcdir)/tools/embed.sh $(srcdir)/formats $(trial_examples) > $@.new && \
	    mv $@.new $@
