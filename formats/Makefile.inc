EXTRA_DIST += formats/kr23/passing-loop.yaml
EXTRA_DIST += formats/graph/halt.yaml
