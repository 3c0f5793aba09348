version: 1
title: New flow
domain: {x: [0, 3], y: [0, 1]}
mesh: {x: 144, y: 48}
flow: {viscosity: 0.01}
