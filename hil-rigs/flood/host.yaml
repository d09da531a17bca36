# The same protocol and tests, as five programs on this computer. It needs only make and a C compiler.
formatVersion: 1
build: make host
defaults: { protocol: console, radio: serial, driver: host, command: build/flood }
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
