# The neutral model of a line with one halt, and a train that must be through by J.
format: graph
version: 1
name: halt
parameters:
  J: {max: 60}
nodes:
  W: {boundary: true}
  H: {label: "Heath Halt", station: true}
  E: {boundary: true}
segments:
  west: {from: W, to: H, time: [4, 6], length: 5200}
  east: {from: H, to: E, time: 7.5}
passages:
  - {from: {segment: west, end: 1}, to: {segment: east, end: 0}, time: 1/3}
trains:
  local: {connection: [W, H, E]}
timings:
  - {train: local, segment: east, time: 9}
constraints:
  - {measure: wait, first: {train: local, node: H, instant: arrival}, relation: ">=", bound: 2}
  - {measure: moment, first: {train: local, node: E, instant: arrival}, relation: "<=", bound: J}
