# Two stations and the line between them. The point at North is thrown for a train from its loop.
format: units
name: Two stations
units:
  main: {linear: [a, b]}
  loop: {linear: [c, d]}
  point:
    switch: {toe: e, normal: b, reverse: d}
    states: {closed: [], straight: [[b, e], [e, b]], turned: [[d, e], [e, d]]}
    spare_states: {outbound: [[d, e]]}
    state: straight
    changes: {straight: [turned, closed], turned: straight, closed: straight}
    durations: {stable: 60, reconfiguration: 20, change: 5}
  l1: {linear: [e, f]}
  l2: {linear: [f, g]}
  platform: {linear: [g, h]}
stations:
  North: {units: [main, loop, point], tracks: {1: [main], 2: [loop]}}
  South: {units: [platform], tracks: {1: [platform]}}
lines:
  Valley: [l1, l2]
operations:
  - {at: 10, unit: point, from: straight, to: turned, takes: 4}
  - {at: 200, unit: point, states: [straight, turned, outbound], changes: {turned: outbound}}
movements:
  local:
    - {at: 0, over: [c, d]}
    - {at: 30, over: [c, d, e]}
    - {at: 40, over: [d, e, f]}
    - {at: 50, over: [e, f]}
