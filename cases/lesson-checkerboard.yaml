version: 1
title: "Lesson 10: The checkerboard"
notes: >
  A staggered grid keeps velocity on the faces, and a collocated one at the centres, with the pressure. **Why does the
  pressure zigzag in one of these runs, and why does the velocity hardly notice?**
domain: {x: [0, 1], y: [0, 1]}
mesh: {x: 16, y: 16}
flow: {viscosity: 0.01}
boundaries:
  - {at: top, velocity: [1, 0]}
numerics: {arrangement: collocated, convection: central}
measures:
  p_min: {min: p, along: [[0, 0.78125], [1, 0.78125]]}
  u_min: {min: u, along: [[0.5, 0], [0.5, 1]]}
