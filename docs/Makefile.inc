# The whole folder is distributed, so a new page needs no line here.
EXTRA_DIST += docs

# The README's pictures are kept in the repository, since this needs Node.js and Chromium.
.PHONY: pictures
pictures: all
	./railconv $(srcdir)/formats/station/bastabya.yaml -o svg \
	    --output $(srcdir)/docs/images/bastabya.svg
	RAILCONV=./railconv "$(NODE)" $(srcdir)/docs/images/draw.js
