/* The Stellaris LM3S6965 as QEMU emulates it, which needs no clocks or pins to be set up. */
#include <string.h>

#include "uart.h"

#define AT(address) (*(volatile uint32_t *)(address))
#define UART_DATA AT(0x4000C000)
#define UART_FLAGS AT(0x4000C018)
#define UART_INTERRUPTS AT(0x4000C038)
#define NVIC_ENABLE AT(0xE000E100)
#define NVIC_CLEAR_PENDING AT(0xE000E280)

enum { RX_EMPTY = 1 << 4, TX_FULL = 1 << 5, RX_INTERRUPT = 1 << 4, UART_IRQ = 1 << 5 };

uint8_t uart_get(void) {
  for (;;) {
    NVIC_CLEAR_PENDING = UART_IRQ;
    if (!(UART_FLAGS & RX_EMPTY)) return (uint8_t)UART_DATA;
    __asm__ volatile("wfi");
  }
}

void uart_put(uint8_t byte) {
  while (UART_FLAGS & TX_FULL) continue;
  UART_DATA = byte;
}

extern uint8_t stack_top[], bss_start[], bss_end[];
int main(void);

void on_reset(void) {
  /* With interrupts masked, a pending one still ends WFI. */
  __asm__ volatile("cpsid i");
  memset(bss_start, 0, (size_t)(bss_end - bss_start));
  UART_INTERRUPTS = RX_INTERRUPT;
  NVIC_ENABLE = UART_IRQ;
  main();
}

__attribute__((used, section(".vectors"))) static const struct {
  uint8_t *stack;
  void (*reset)(void);
} vectors = {stack_top, on_reset};
