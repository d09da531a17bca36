/*
 * Flooding: a line that is typed on one board reaches all that the radio can reach.
 * Each board passes a message on the first time that it hears it, a few times and after random waits.
 */
#include <string.h>

#include "bench_radio.h"
#include "uart.h"

enum { CHANNEL = 15, REPEATS = 3, MAX_WAIT_SLOTS = 8, MAX_TEXT = 40, REMEMBERED = 16 };

/* The number tells one message from another. It is drawn afresh after a restart, since the slots stir it. */
typedef struct {
  uint8_t origin, hops, number[2];
  char text[MAX_TEXT];
} Message;

static struct {
  Message message;
  size_t length;
  unsigned repeats_left, wait_slots;
} recent[REMEMBERED];
static unsigned heard_count;
static uint8_t own_address;
static uint32_t random_state;

static unsigned random_below(unsigned bound) {
  random_state = random_state * 1664525 + 1013904223;
  return (random_state >> 16) % bound;
}

static void print(const char *text) { bench_radio_write((const uint8_t *)text, strlen(text)); }

static void print_number(unsigned number) {
  if (number > 9) print_number(number / 10);
  uart_put((uint8_t)('0' + number % 10));
}

static void pass_on(const Message *message, size_t length) {
  const unsigned at = heard_count++ % REMEMBERED;
  recent[at].message = *message;
  recent[at].message.hops++;
  recent[at].length = length;
  recent[at].repeats_left = REPEATS;
  recent[at].wait_slots = random_below(MAX_WAIT_SLOTS);
}

void bench_radio_write(const uint8_t *bytes, size_t count) {
  while (count-- > 0) uart_put(*bytes++);
}

void bench_radio_on_start(uint16_t address, uint32_t seed) {
  own_address = (uint8_t)address;
  random_state = seed;
  bench_radio_listen(CHANNEL);
  print("board "), print_number(address), print(" is up\n");
}

void bench_radio_on_slot(uint32_t slot) {
  random_state += slot;
  for (unsigned at = 0; at < REMEMBERED; at++) {
    if (recent[at].repeats_left == 0) continue;
    if (recent[at].wait_slots > 0) {
      recent[at].wait_slots--;
    } else if (bench_radio_send(CHANNEL, &recent[at].message, recent[at].length)) {
      recent[at].repeats_left--;
      recent[at].wait_slots = random_below(MAX_WAIT_SLOTS);
    }
  }
}

void bench_radio_on_frame(const uint8_t *frame, size_t length, int8_t rssi_dbm) {
  (void)rssi_dbm;
  Message message = {0};
  if (length < offsetof(Message, text) || length >= sizeof message) return;
  memcpy(&message, frame, length);
  for (unsigned at = 0; at < REMEMBERED; at++) {
    const Message *known = &recent[at].message;
    if (known->origin == message.origin && !memcmp(known->number, message.number, 2)) return;
  }
  print("got \""), print(message.text), print("\" from "), print_number(message.origin);
  print(" in "), print_number(message.hops), print(" hops\n");
  pass_on(&message, length);
}

int main(void) {
  Message typed = {0};
  for (size_t length = 0;;) {
    const uint8_t byte = uart_get();
    if (bench_radio_input(byte)) continue;
    if (byte != '\n') {
      if (length < MAX_TEXT - 1) typed.text[length++] = (char)byte;
      continue;
    }
    typed.origin = own_address;
    typed.number[0] = (uint8_t)random_below(256), typed.number[1] = (uint8_t)random_below(256);
    pass_on(&typed, offsetof(Message, text) + length);
    length = 0;
  }
}
