# Two stations, each with a local round, and a line between them. At both, the local train and the
# line's train wait for each other. A train leaves every 4 time units in the long run.
format: circuit
name: two stations
stations: [S1, S2]
circuits:
  left:   {stations: [S1], times: [2]}
  middle: {stations: [S1, S2], times: [3, 5]}
  right:  {stations: [S2], times: [3]}
sync:
  S1: [left, middle]
  S2: [middle, right]
trains:
  t1: {circuit: left, starts: S1}
  t2: {circuit: middle, starts: S2}
  t3: {circuit: middle, starts: S1}
  t4: {circuit: right, starts: S2}
