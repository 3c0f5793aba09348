version: 1
title: Conduction on a million cells
domain: {x: [0, 1], y: [0, 1]}
mesh: {x: 1000, y: 1000}
scalars:
  T: {conductivity: 1, source: 1}
boundaries:
  - {at: left, T: {value: 1}}
  - {at: right, T: {value: 0}}
measures:
  centre: {value: T, at: [0.5, 0.5]}
