/*
 * An IEEE 802.15.4 modem for the nRF52840. It drives the chip's registers and knows nothing of the bench.
 *   c HEX   listen and send on this channel    s HEX   send this frame    a   assess the channel
 *   b       count a boot in flash              r       print a random byte
 * It prints each frame that it hears, and acknowledges those that ask for it.
 */
#include <stdint.h>
#include <string.h>

#define AT(address) (*(volatile uint32_t *)(address))
#define CLOCK(offset) AT(0x40000000 + (offset))
#define RADIO(offset) AT(0x40001000 + (offset))
#define UARTE(offset) AT(0x40002000 + (offset))
#define TIMER0(offset) AT(0x40008000 + (offset))
#define RNG(offset) AT(0x4000D000 + (offset))
#define NVMC(offset) AT(0x4001E000 + (offset))
#define PPI_CHENSET AT(0x4001F504)
#define FICR_DEVICEID AT(0x10000060)
#define NVIC_ISER AT(0xE000E100)
#define NVIC_ICPR AT(0xE000E280)
#define LAST_PAGE 0xFF000

enum { TXEN = 0, RXEN = 4, DISABLE = 0x10, CCASTART = 0x2C, END = 0x10C, DISABLED = 0x110 };
enum { CCAIDLE = 0x144, CCABUSY = 0x148, SHORTS = 0x200, INTENSET = 0x304, CRCSTATUS = 0x400 };
enum { PACKETPTR = 0x504, FREQUENCY = 0x508, MODE = 0x510, PCNF0 = 0x514, PCNF1 = 0x518 };
enum { CRCCNF = 0x534, CRCPOLY = 0x538, RSSISAMPLE = 0x548, CCACTRL = 0x66C };
enum { READY_START = 1, END_DISABLE = 2, ADDRESS_RSSISTART = 16 };
enum { STARTRX = 0, STARTTX = 8, ENDRX = 0x110, ENDTX = 0x120, ENABLE = 0x500 };
enum { PSEL_TXD = 0x50C, PSEL_RXD = 0x514, BAUDRATE = 0x524 };
enum { RXD_PTR = 0x534, RXD_MAXCNT = 0x538, TXD_PTR = 0x544, TXD_MAXCNT = 0x548 };
enum { CAPTURED_ADDRESS = 0x544, CAPTURED_END = 0x548, FCS_BYTES = 2, ACK_REQUEST = 0x20 };
enum { RADIO_AND_UARTE = 1 << 1 | 1 << 2 };

static uint8_t packet[1 + 127];
static volatile char typed;

static void put(char character) {
  static volatile char sending;
  sending = character;
  UARTE(TXD_PTR) = (uint32_t)&sending;
  UARTE(TXD_MAXCNT) = 1;
  UARTE(ENDTX) = 0;
  UARTE(STARTTX) = 1;
  while (!UARTE(ENDTX)) continue;
}

static void print(const char *text) {
  while (*text) put(*text++);
}

static void print_number(uint32_t number) {
  if (number > 9) print_number(number / 10);
  put((char)('0' + number % 10));
}

static void report(const char *before, uint32_t number, const char *after) {
  print(before), print_number(number), print(after);
}

static void await(unsigned event) {
  while (!RADIO(event)) continue;
  RADIO(event) = 0;
}

static void turn_off(void) {
  RADIO(DISABLED) = 0;
  RADIO(DISABLE) = 1;
  await(DISABLED);
}

static void listen(void) {
  turn_off();
  RADIO(END) = 0;
  RADIO(PACKETPTR) = (uint32_t)packet;
  RADIO(SHORTS) = READY_START | ADDRESS_RSSISTART;
  RADIO(RXEN) = 1;
}

/* The first byte is the length, which counts the check sequence that the radio adds. */
static void send(const uint8_t *frame) {
  turn_off();
  RADIO(PACKETPTR) = (uint32_t)frame;
  RADIO(SHORTS) = READY_START | END_DISABLE;
  RADIO(TXEN) = 1;
  await(DISABLED);
}

static void on_frame(void) {
  static uint8_t ack[4], frame[sizeof packet];
  const uint32_t is_whole = RADIO(CRCSTATUS), rssi = RADIO(RSSISAMPLE);
  const uint32_t lasted_us = TIMER0(CAPTURED_END) - TIMER0(CAPTURED_ADDRESS);
  memcpy(frame, packet, sizeof frame);
  if (is_whole && frame[1] & ACK_REQUEST) {
    ack[0] = 3 + FCS_BYTES, ack[1] = 2, ack[3] = frame[3];
    send(ack);
  }
  listen();
  if (!is_whole) return print("bad frame\n");
  print("heard ");
  for (int at = 1; at <= frame[0] - FCS_BYTES; at++)
    put("0123456789abcdef"[frame[at] >> 4]), put("0123456789abcdef"[frame[at] & 15]);
  report(" at -", rssi, " dBm"), report(" in ", lasted_us, " us\n");
}

static void count_boot(void) {
  const uint32_t count = AT(LAST_PAGE) + 1;
  NVMC(0x504) = 2; /* CONFIG: erase */
  NVMC(0x508) = LAST_PAGE;
  while (!NVMC(0x400)) continue;
  NVMC(0x504) = 1; /* CONFIG: write */
  AT(LAST_PAGE) = count;
  while (!NVMC(0x400)) continue;
  NVMC(0x504) = 0;
  report("counted ", count, " before\n");
}

static void obey(char command, uint8_t *frame, unsigned length) {
  if (command == 'c') {
    RADIO(FREQUENCY) = 5u * (frame[1] - 10u);
    listen();
    report("channel ", frame[1], "\n");
  } else if (command == 's') {
    frame[0] = (uint8_t)(length + FCS_BYTES);
    send(frame);
    listen();
    print("sent\n");
  } else if (command == 'a') {
    RADIO(CCAIDLE) = RADIO(CCABUSY) = 0;
    RADIO(CCASTART) = 1;
    while (!RADIO(CCAIDLE) && !RADIO(CCABUSY)) continue;
    print(RADIO(CCABUSY) ? "busy\n" : "idle\n");
  } else if (command == 'r') {
    RNG(0x100) = 0, RNG(SHORTS) = 1, RNG(0) = 1;
    while (!RNG(0x100)) continue;
    report("random ", RNG(0x508), "\n");
  } else if (command == 'b') {
    count_boot();
  }
}

static void on_character(char character) {
  static uint8_t frame[sizeof packet];
  static unsigned digits;
  static char command;
  if (character == '\n') {
    obey(command, frame, digits / 2);
    command = 0, digits = 0;
  } else if (!command) {
    command = character;
  } else if (character >= '0' && digits < 2 * (127 - FCS_BYTES)) {
    uint8_t *byte = &frame[1 + digits++ / 2];
    *byte = (uint8_t)(*byte << 4 | (character <= '9' ? character - '0' : (character & 7) + 9));
  }
}

static void set_up(void) {
  CLOCK(0) = 1; /* The crystal, which the radio needs. */
  while (!CLOCK(0x100)) continue;
  UARTE(PSEL_TXD) = 6, UARTE(PSEL_RXD) = 8; /* The pins of Nordic's development kit. */
  UARTE(BAUDRATE) = 0x01D60000, UARTE(ENABLE) = 8;
  UARTE(RXD_PTR) = (uint32_t)&typed, UARTE(RXD_MAXCNT) = 1;
  UARTE(INTENSET) = 1 << 4, UARTE(STARTRX) = 1;
  /* TIMER0 counts microseconds in 32 bits, and two fixed PPI channels stamp ADDRESS and END. */
  TIMER0(0x508) = 3, TIMER0(0x510) = 4, TIMER0(0) = 1;
  PPI_CHENSET = 1 << 26 | 1 << 27;
  RADIO(MODE) = 15;
  RADIO(PCNF0) = 8 | 2 << 24 | 1 << 26;
  RADIO(PCNF1) = 127;
  RADIO(CRCCNF) = FCS_BYTES | 2 << 8, RADIO(CRCPOLY) = 0x11021;
  RADIO(CCACTRL) = 20 << 8;
  RADIO(FREQUENCY) = 5;
  RADIO(INTENSET) = 1 << 3;
}

extern uint8_t stack_top[], bss_start[], bss_end[];

void on_reset(void) {
  /* With interrupts masked, a pending one still ends WFI. */
  __asm__ volatile("cpsid i");
  memset(bss_start, 0, (size_t)(bss_end - bss_start));
  set_up();
  NVIC_ISER = RADIO_AND_UARTE;
  listen();
  report("modem ", FICR_DEVICEID, " ready\n");
  for (;;) {
    NVIC_ICPR = RADIO_AND_UARTE;
    if (RADIO(END)) {
      on_frame();
    } else if (UARTE(ENDRX)) {
      const char character = typed;
      UARTE(ENDRX) = 0, UARTE(STARTRX) = 1;
      on_character(character);
    } else {
      __asm__ volatile("wfi");
    }
  }
}

__attribute__((used, section(".vectors"))) static const struct {
  uint8_t *stack;
  void (*reset)(void);
} vectors = {stack_top, on_reset};
