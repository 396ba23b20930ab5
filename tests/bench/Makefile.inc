# `make bench BENCH=export` picks groups. See docs/benchmarks.md.
EXTRA_DIST += tests/bench

.PHONY: bench
bench: all
	RAILCONV='$(abs_builddir)/railconv' $(PYTHON) -B $(srcdir)/%D%/bench.py $(BENCH)
