# A single line with a passing loop, and two trains that must cross there.
#
#                  a1    P1    a2
#         w      .-------o-------.      e
#   W o------o n1                 n2 o------o E
#                '-------o-------'
#                  b1    P2    b2
format: kr23
name: passing loop

parameters: [J] # the deadline: give it a value with --set J=40

boundaries: [W, E] # where trains enter and leave
stations: [P1, P2] # where a train may stop, if its connection says so

# Running times. A segment holds one train at a time.
segments: {w: 5, a1: 8, a2: 8, b1: 9, b2: 9, e: 5}

# A train crosses a node from one side to the other.
nodes:
  W: {right: [w]}
  n1: {left: [w], right: [a1, b1]}
  P1: {left: [a1], right: [a2]}
  P2: {left: [b1], right: [b2]}
  n2: {left: [a2, b2], right: [e]}
  E: {left: [e]}

pair_time: 1 # at a node, a train holds both segments for this long

trains:
  up: {connection: [W, P1, E]} # calls at P1
  down: {connection: [E, W]} # runs through, by either track

constraints:
  - wait(up, P1) >= 3
  - arrival(up, E) <= J
  - arrival(down, W) <= J
