EXTRA_DIST += formats/kr23/passing-loop.yaml
EXTRA_DIST += formats/graph/halt.yaml
EXTRA_DIST += formats/circuit/two-stations.yaml
EXTRA_DIST += formats/routes/two-platforms.yaml
EXTRA_DIST += formats/routes/single-track.yaml
EXTRA_DIST += formats/routes/junction.txt
EXTRA_DIST += formats/routes/junction.csv
EXTRA_DIST += formats/station/bastabya.yaml
