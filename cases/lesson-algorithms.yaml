version: 1
title: "Lesson 8: SIMPLE, PISO and projection"
notes: >
  Three ways to couple pressure and velocity seek the same steady flow. **Do they find the same one, and which gets there
  with least work?** Stages shows what each does in one iteration.
parameters:
  Re: {value: 100, min: 1, max: 400}
domain: {x: [0, 1], y: [0, 1]}
mesh: {x: 24, y: 24}
flow: {viscosity: 1/Re}
boundaries:
  - {at: top, velocity: [1, 0]}
numerics: {algorithm: simple, convection: central}
measures:
  u_min: {min: u, along: [[0.5, 0], [0.5, 1]]}
