# Three nRF52840 chips in Renode, in a line. Their firmware drives the chip's own radio.
formatVersion: 1
build: make
networkKey: 000102030405060708090a0b0c0d0e0f
medium: { files: links.csv }
defaults:
  protocol: console
  driver: renode
  platform: platforms/cpus/nrf52840.repl
  image: build/modem.elf
boards: [{ id: west }, { id: middle }, { id: east }]
