# A flooding protocol on five emulated boards. It shares no code with Motewise's node.
formatVersion: 1
build: make lm3s6965
defaults:
  protocol: console
  radio: serial
  driver: qemu
  machine: lm3s6965evb
  image: build/flood.elf
medium: { range: 10 }
#     b
#   /   \
#  a     d - e
#   \   /
#     c
boards:
  - { id: a, x: 0, y: 0 }
  - { id: b, x: 7, y: 6 }
  - { id: c, x: 7, y: -6 }
  - { id: d, x: 14, y: 0 }
  - { id: e, x: 23, y: 0 }
