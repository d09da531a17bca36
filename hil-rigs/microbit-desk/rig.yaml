# Six BBC micro:bits (v1) on one USB hub. No physical board has been tried with this file.
# Put in your own serial numbers, which `motewise hil scan` finds, and your hub as `uhubctl` lists it.
# A test that needs a command that a board lacks is skipped.
formatVersion: 1
tests: ../suite
medium: { range: 10 }
defaults:
  driver: physical
  flash: pyocd flash --target nrf51 --uid $serialNumber $hex
  reset: pyocd reset --target nrf51 --uid $serialNumber
boards:
  - { id: sink, x: 0, y: 0, serialNumber: SERIAL-OF-SINK }
  - id: a
    x: 7
    y: 6
    serialNumber: SERIAL-OF-A
    powerOff: uhubctl --location 1-1 --ports 2 --action off
    powerOn: uhubctl --location 1-1 --ports 2 --action on
  - { id: b, x: 7, y: -6, serialNumber: SERIAL-OF-B }
  - { id: c, x: 14, y: 0, serialNumber: SERIAL-OF-C }
  - { id: d, x: 21, y: 6, serialNumber: SERIAL-OF-D }
  - { id: e, x: 21, y: -6, serialNumber: SERIAL-OF-E }
