EXTRA_DIST += formats
