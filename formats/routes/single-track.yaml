# Two trains enter a single track from its two ends, and each locks only the nearer half. They
# meet in the middle, where each waits for the section that the other holds: a deadlock.
format: routes
name: single track
routes:
  eastbound: west[1,2] bridge[3,4] | tunnel[3,4] east[1,2]
  westbound: east[1,2] tunnel[3,4] | bridge[3,4] west[1,2]
trains:
  freight: {route: eastbound, arrives: 0}
  railcar: {route: westbound, arrives: [2, 6]}
