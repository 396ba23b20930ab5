# Trains for loop.yaml, which comes first on the command line.
trains:
  up:   {connection: [W, m2, E]}
  down: {connection: [E, l1, W]}
constraints:
  - arrival(up, E) <= 21
  - arrival(down, W) <= 21
