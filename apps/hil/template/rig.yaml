# One board with a serial console. A small program stands in for it, so that the test passes at once.
formatVersion: 1
boards:
  - id: dut
    protocol: console
    driver: host
    command: node firmware.mjs

    # For your own firmware, put one of these in place of the two lines above, and name your build.
    # build: make

    # driver: qemu
    # machine: lm3s6965evb # `qemu-system-arm -M help` lists them
    # image: build/firmware.elf

    # driver: renode
    # platform: platforms/cpus/nrf52840.repl
    # image: build/firmware.elf

    # driver: physical
    # path: /dev/ttyACM0
    # image: build/firmware.elf
    # flash: pyocd flash --target nrf52840 $image
    # reset: pyocd reset --target nrf52840
