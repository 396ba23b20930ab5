# The whole folder is distributed and installed, so a new page needs no line here.
EXTRA_DIST += docs
dist_doc_DATA = README.md COPYING

install-data-local:
	cd $(srcdir) && find docs formats -type f ! -name Makefile.inc ! -name '*.1' | \
	while read -r file; do \
	    case $$file in docs/*) to='$(DESTDIR)$(docdir)';; *) to='$(DESTDIR)$(pkgdatadir)';; esac; \
	    mkdir -p "$$to/$${file%/*}" && cp "$$file" "$$to/$$file" && chmod 644 "$$to/$$file" || exit; \
	done
	ln -sfnr '$(DESTDIR)$(pkgdatadir)/formats' '$(DESTDIR)$(docdir)/formats' 2>/dev/null || \
	    ln -sfn '$(pkgdatadir)/formats' '$(DESTDIR)$(docdir)/formats'

uninstall-local:
	rm -f '$(DESTDIR)$(docdir)/formats'
	rm -rf '$(DESTDIR)$(docdir)/docs' '$(DESTDIR)$(pkgdatadir)/formats'

# The README's pictures are kept in the repository, since this needs Node.js and Chromium.
.PHONY: pictures
pictures: all
	./railconv $(srcdir)/formats/station/bastabya.yaml -o svg \
	    --output $(srcdir)/docs/images/bastabya.svg
	RAILCONV=./railconv "$(NODE)" $(srcdir)/docs/images/draw.js
