/*
 * SPDX-License-Identifier: MIT
 * A message is the byte 0x10, then in hex a sequence number, a kind, a body and a CRC-16, then a line feed.
 * The bench repeats a command until its reply comes, and a repeat is answered from memory.
 */
#include "bench_radio.h"

enum { MARK = 0x10, HEAD = 2, CRC_BYTES = 2, LONGEST = HEAD + 1 + BENCH_RADIO_MAX_FRAME + CRC_BYTES };
/* From the bench: START address seed, SLOT number, FRAME rssi bytes. Any other does nothing. */
enum { START = 1, SLOT = 2, FRAME = 3 };
/* To the bench: NOT_STARTED, DONE, LISTENS channel, SENDS channel bytes. */
enum { NOT_STARTED = 0x80, DONE = 0x81, LISTENS = 0x82, SENDS = 0x83 };

static uint8_t command[LONGEST], reply[LONGEST], waiting[BENCH_RADIO_MAX_FRAME];
static size_t digits, reply_length, waiting_length;
static uint8_t send_channel, listen_channel;
static bool is_reading, is_started;

/* CRC-16/CCITT-FALSE. It is 0 over a message that ends with its own. */
static uint16_t crc_of(const uint8_t *bytes, size_t count) {
  uint16_t crc = 0xffff;
  while (count-- > 0) {
    crc ^= (uint16_t)((unsigned)*bytes++ << 8);
    for (int bit = 0; bit < 8; bit++) crc = (uint16_t)((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0));
  }
  return crc;
}

static uint32_t number_at(size_t at, size_t count) {
  uint32_t number = 0;
  while (count-- > 0) number = number << 8 | command[at++];
  return number;
}

static bool is_channel(uint8_t channel) { return channel >= 11 && channel <= 26; }

static void perform(size_t length) {
  reply[0] = command[0];
  reply[1] = DONE;
  reply_length = HEAD;
  if (command[1] == START) {
    is_started = true;
    bench_radio_on_start((uint16_t)number_at(HEAD, 2), number_at(HEAD + 2, 4));
  } else if (!is_started) {
    reply[1] = NOT_STARTED;
  } else if (command[1] == FRAME) {
    bench_radio_on_frame(command + HEAD + 1, length - HEAD - 1, (int8_t)command[HEAD]);
  } else if (command[1] == SLOT) {
    bench_radio_on_slot(number_at(HEAD, 4));
    reply[1] = waiting_length > 0 ? SENDS : LISTENS;
    reply[reply_length++] = waiting_length > 0 ? send_channel : listen_channel;
    for (size_t at = 0; at < waiting_length; at++) reply[reply_length++] = waiting[at];
    waiting_length = 0;
  }
  const uint16_t crc = crc_of(reply, reply_length);
  reply[reply_length++] = (uint8_t)(crc >> 8);
  reply[reply_length++] = (uint8_t)crc;
}

static void answer(size_t length) {
  static const uint8_t hex[] = "0123456789abcdef", mark = MARK, end = '\n';
  if (length <= HEAD + CRC_BYTES || crc_of(command, length) != 0) return;
  if (reply_length == 0 || reply[0] != command[0]) perform(length - CRC_BYTES);
  bench_radio_write(&mark, 1);
  for (size_t at = 0; at < reply_length; at++) {
    const uint8_t pair[] = {hex[reply[at] >> 4], hex[reply[at] & 15]};
    bench_radio_write(pair, sizeof pair);
  }
  bench_radio_write(&end, 1);
}

bool bench_radio_input(uint8_t byte) {
  if (byte == MARK) {
    digits = 0;
    return is_reading = true;
  }
  if (!is_reading) return false;
  if (byte == '\n' || digits == 2 * sizeof command) {
    is_reading = false;
    answer(digits / 2);
  } else {
    uint8_t *into = &command[digits++ / 2];
    *into = (uint8_t)(*into << 4 | ((byte <= '9' ? byte : byte + 9) & 15));
  }
  return true;
}

bool bench_radio_send(uint8_t channel, const void *frame, size_t length) {
  if (waiting_length > 0 || !is_channel(channel) || length == 0 || length > sizeof waiting) return false;
  for (size_t at = 0; at < length; at++) waiting[at] = ((const uint8_t *)frame)[at];
  waiting_length = length;
  send_channel = channel;
  return true;
}

bool bench_radio_listen(uint8_t channel) {
  if (channel != 0 && !is_channel(channel)) return false;
  listen_channel = channel;
  return true;
}
