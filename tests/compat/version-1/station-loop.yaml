# A passing loop on a single line. loop-trains.yaml schedules two trains on it.
format: station
name: Passing loop
defaults: {time: 1, throw: [3, 6]}
units:
  west:  {linear: [W, w], time: 5}
  P1:    {switch: {toe: w, normal: m1, reverse: l1}, at: [120, 0]}
  main:  {linear: [m1, m2], time: 8}
  loop:  {linear: [l1, l2], time: 9}
  P2:    {switch: {toe: e, normal: m2, reverse: l2}, at: [320, 0]}
  east:  {linear: [e, E], time: 5}
positions: {W: [0, 0], w: [100, 0], m1: [160, 0], l1: [160, 40],
            m2: [280, 0], l2: [280, 40], e: [340, 0], E: [440, 0]}
signals:
  SW: {at: W, into: west}
  SE: {at: E, into: east}
  ME: {at: m2, into: P2}
  LE: {at: l2, into: P2}
  MW: {at: m1, into: P1}
  LW: {at: l1, into: P1}
entrances: [W, E]
