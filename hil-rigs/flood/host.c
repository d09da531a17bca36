/* This computer as a board: its standard input and output are the UART. */
#include <stdio.h>
#include <stdlib.h>

#include "uart.h"

uint8_t uart_get(void) {
  const int byte = getchar();
  if (byte == EOF) exit(0);
  return (uint8_t)byte;
}

void uart_put(uint8_t byte) { putchar(byte); }
