version: 1
title: New problem in 1D
domain: {x: [0, 1]}
mesh: {x: 50}
scalars:
  T: {conductivity: 1}
