version: 1
title: "Lesson 7: Direct and iterative solvers"
notes: >
  Every solver here is given the same equations. **How many iterations does each need, and does the looser tolerance
  change the answer by more than the grid's own error?** Vary the mesh to see whose work grows fastest.
domain: {x: [0, 1], y: [0, 1]}
mesh: {x: 32, y: 32}
scalars:
  T: {conductivity: 1, source: 1}
boundaries:
  - {at: left, T: {value: 0}}
  - {at: right, T: {value: 0}}
  - {at: bottom, T: {value: 0}}
  - {at: top, T: {value: 0}}
measures:
  centre: {value: T, at: [0.5, 0.5], expect: 0.07367135, within: 0.5%}
