# `make check-peers PEERS='--seeds 100'` passes options on. See docs/targets/README.md.
EXTRA_DIST += tests/peers

.PHONY: check-peers
check-peers: all
	RAILCONV='$(abs_builddir)/railconv' $(PYTHON) -B $(srcdir)/%D%/check_peers.py $(PEERS)
