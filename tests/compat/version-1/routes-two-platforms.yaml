# A station with two platforms between a western and an eastern throat. Times are in minutes.
format: routes
name: two platforms
routes:
  # A stopping train locks its way out only when it is ready to leave the platform.
  stop1:   west[0.5,1] platform1[3,5] | east[0.5,1]
  stop2:   west[1,1.5] platform2[3,5] | east[1,1.5]
  through: west[0.5] platform1[0.5] east[0.5]
trains:
  local:    {route: stop1, arrives: 0}
  regional: {route: [stop1, stop2], arrives: [1, 2]}
  express:  {route: through, arrives: 4}
