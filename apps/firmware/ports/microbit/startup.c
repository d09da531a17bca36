/* From reset to main. No interrupt is ever taken, so the table ends with the hard fault. */
#include <string.h>

#include "nrf51.h"
#include "port.h"

extern uint8_t stack_top[], data_in_flash[], data_start[], data_end[], bss_start[], bss_end[];

int main(void);
void on_reset(void);

void on_reset(void) {
  memcpy(data_start, data_in_flash, (size_t)(data_end - data_start));
  memset(bss_start, 0, (size_t)(bss_end - bss_start));
  main();
}

static void on_fault(void) {
  static const char text[] = "hard fault\r\n";
  mw_port_serial_write((const uint8_t *)text, strlen(text));
  SCB_AIRCR = SCB_REQUEST_RESET;
  for (;;) continue;
}

__attribute__((used, section(".vectors"))) static const struct {
  uint8_t *stack;
  void (*reset)(void), (*nmi)(void), (*hard_fault)(void);
} vectors = {stack_top, on_reset, on_fault, on_fault};
