# Six emulated BBC micro:bits, of which only the sink is wired to the broker.
formatVersion: 1
tests: ../suite
wiring: mesh
medium: { range: 10 }
defaults: { driver: qemu }
boards:
  - { id: sink, x: 0, y: 0 }
  - { id: a, x: 7, y: 6 }
  - { id: b, x: 7, y: -6 }
  - { id: c, x: 14, y: 0 }
  - { id: d, x: 21, y: 6 }
  - { id: e, x: 21, y: -6 }
