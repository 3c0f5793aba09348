version: 1
title: New conduction in 2D
domain: {x: [0, 2], y: [0, 1]}
mesh: {x: 160, y: 80}
scalars:
  T: {conductivity: 1}
