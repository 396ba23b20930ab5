EXTRA_DIST += formats/kr23/passing-loop.yaml
