/* The BBC micro:bit v1, for the bench: the host is its clock and its radio. */
#include "port.h"

#include "nrf51.h"

/* The pins that lead to the board's USB interface chip. */
#define TX_PIN 24
#define RX_PIN 25

/* A measurement takes 36 µs. QEMU has no thermometer, and never finishes one. */
#define TEMPERATURE_POLLS 2000
#define QUANTITY_TEMPERATURE 1

extern uint8_t storage_start[];

int mw_port_serial_read(void) {
  if (!UART_RXDRDY) return -1;
  /* Cleared first, since reading raises the event again if another byte waits. */
  UART_RXDRDY = 0;
  return (int)(UART_RXD & 0xff);
}

void mw_port_serial_write(const uint8_t *bytes, size_t count) {
  while (count-- > 0) {
    UART_TXDRDY = 0;
    UART_TXD = *bytes++;
    while (!UART_TXDRDY) continue;
  }
}

const uint8_t *mw_port_storage_read(unsigned page) { return storage_start + page * MW_PAGE_BYTES; }

static void await_flash(void) {
  while (!NVMC_READY) continue;
}

void mw_port_storage_write(unsigned page, const uint32_t *words, size_t count) {
  uintptr_t address = (uintptr_t)mw_port_storage_read(page);
  NVMC_CONFIG = NVMC_ERASE;
  await_flash();
  NVMC_ERASEPAGE = address;
  await_flash();
  NVMC_CONFIG = NVMC_WRITE;
  for (size_t at = 0; at < count; at++) {
    await_flash();
    REGISTER(address + at * sizeof *words) = words[at];
  }
  await_flash();
  NVMC_CONFIG = NVMC_READ_ONLY;
}

uint32_t mw_port_device_id(void) { return FICR_DEVICEID0; }

uint32_t mw_port_entropy(void) {
  uint32_t word = 0;
  RNG_START = 1;
  for (size_t byte = 0; byte < sizeof word; byte++) {
    while (!RNG_VALRDY) continue;
    word = word << 8 | RNG_VALUE;
    RNG_VALRDY = 0;
  }
  RNG_STOP = 1;
  return word;
}

size_t mw_port_sense(Measurement measurements[MW_MAX_MEASUREMENTS]) {
  TEMP_OFFSET = 0;
  TEMP_DATARDY = 0;
  TEMP_START = 1;
  for (int poll = 0; poll < TEMPERATURE_POLLS && !TEMP_DATARDY; poll++) continue;
  size_t count = TEMP_DATARDY ? 1 : 0;
  /* The register holds ten bits, and does not extend their sign. */
  int32_t quarters = (int32_t)((TEMP_QUARTER_DEGREES & 0x3ff) ^ 0x200) - 0x200;
  TEMP_STOP = 1;
  measurements[0] = (Measurement){QUANTITY_TEMPERATURE, (float)quarters / 4};
  return count;
}

bool mw_port_clock_tick(uint64_t *slot) {
  (void)slot;
  return false;
}

bool mw_port_radio_send(uint64_t slot, const Action *action) {
  (void)slot, (void)action;
  return false;
}

bool mw_port_radio_listen(uint64_t slot, const Action *action, Hear *heard) {
  (void)slot, (void)action, (void)heard;
  return false;
}

void mw_port_radio_acknowledge(void) {}

static void start_serial(void) {
  /* The crystal, since the internal oscillator is too rough for a baud rate. */
  CLOCK_HFCLKSTART = 1;
  GPIO_OUTSET = 1u << TX_PIN;
  GPIO_PIN_CNF(TX_PIN) = GPIO_OUTPUT;
  GPIO_PIN_CNF(RX_PIN) = GPIO_INPUT;
  UART_PSELTXD = TX_PIN;
  UART_PSELRXD = RX_PIN;
  UART_ENABLE = UART_ENABLED;
  UART_BAUDRATE = UART_BAUD_115200;
  UART_STARTTX = 1;
  UART_STARTRX = 1;
  UART_INTENSET = UART_RXDRDY_INTERRUPT;
}

int main(void) {
  /* With interrupts masked, a pending one still ends WFI. */
  __asm__ volatile("cpsid i");
  start_serial();
  NVIC_ISER = UART_IRQ_BIT;
  mw_board_start();
  for (;;) {
    mw_board_work();
    NVIC_ICPR = UART_IRQ_BIT;
    if (!UART_RXDRDY) __asm__ volatile("wfi");
  }
}
