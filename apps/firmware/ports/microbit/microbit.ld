/* The nRF51822 of the BBC micro:bit v1: 256 kB of flash in 1 kB pages, and 16 kB of RAM. */
MEMORY {
  FLASH (rx) : ORIGIN = 0, LENGTH = 254K
  STORAGE (r) : ORIGIN = 254K, LENGTH = 2K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 16K
}

ENTRY(on_reset)

storage_start = ORIGIN(STORAGE);

SECTIONS {
  .text : {
    KEEP(*(.vectors))
    *(.text*)
    *(.rodata*)
    . = ALIGN(4);
  } > FLASH

  .ARM.exidx : { *(.ARM.exidx*) } > FLASH

  /* At the bottom of RAM, so that an overflow faults and does not overwrite the node's tables. */
  .stack (NOLOAD) : {
    stack_limit = .;
    . += 4864;
    stack_top = .;
  } > RAM

  .data : ALIGN(4) {
    data_start = .;
    *(.data*)
    . = ALIGN(4);
    data_end = .;
  } > RAM AT > FLASH
  data_in_flash = LOADADDR(.data);

  .bss (NOLOAD) : {
    bss_start = .;
    *(.bss*)
    . = ALIGN(4);
    bss_end = .;
  } > RAM
}
