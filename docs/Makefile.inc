# The whole folder is distributed, so a new page needs no line here.
EXTRA_DIST += docs
