# The bench sets MOTEWISE_C to the folder of bench_radio.c. You may as well copy that file and its header.
SOURCES = flood.c "$(MOTEWISE_C)/bench_radio.c"
FLAGS = -std=c11 -Os -Wall -Wextra -Wconversion -I"$(MOTEWISE_C)"

.PHONY: lm3s6965 host

lm3s6965:
	mkdir -p build
	arm-none-eabi-gcc $(FLAGS) -mcpu=cortex-m3 -mthumb -nostartfiles --specs=nano.specs \
		-T lm3s6965.ld $(SOURCES) lm3s6965.c -o build/flood.elf

host:
	mkdir -p build
	$(CC) $(FLAGS) $(SOURCES) host.c -o build/flood
