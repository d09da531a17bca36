build/modem.elf: modem.c nrf52840.ld
	mkdir -p build
	arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -Os -Wall -Wextra -nostartfiles --specs=nano.specs \
		-T nrf52840.ld modem.c -o $@
