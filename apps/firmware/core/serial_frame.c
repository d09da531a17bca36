#include "serial_frame.h"

#include <string.h>

#include "crc32.h"
#include "port.h"

/* A block is a length byte and up to this many bytes that are not zero. */
#define BLOCK_BYTES 254

static void put_crc(uint8_t *into, const uint8_t *message, size_t length) {
  uint32_t crc = mw_crc32(message, length);
  for (int at = 0; at < MW_CRC_BYTES; at++) into[at] = (uint8_t)(crc >> (8 * at));
}

/* In place, which works as the result is shorter. Returns its length, or 0 if a block is cut off. */
static size_t unstuff(uint8_t *bytes, size_t count) {
  size_t length = 0;
  for (size_t at = 0; at < count;) {
    size_t block = bytes[at++] - 1u;
    if (block > count - at) return 0;
    memmove(bytes + length, bytes + at, block);
    length += block;
    at += block;
    if (block < BLOCK_BYTES && at < count) bytes[length++] = 0;
  }
  return length;
}

mw_frame_state mw_frame_push(mw_frame_decoder *decoder, uint8_t byte) {
  if (byte != 0) {
    if (decoder->held == sizeof decoder->bytes) decoder->has_overflowed = true;
    else decoder->bytes[decoder->held++] = byte;
    return MW_FRAME_PENDING;
  }
  if (decoder->held == 0) return MW_FRAME_PENDING;
  size_t length = decoder->has_overflowed ? 0 : unstuff(decoder->bytes, decoder->held);
  decoder->held = 0;
  decoder->has_overflowed = false;
  if (length < MW_CRC_BYTES) return MW_FRAME_DAMAGED;

  uint8_t crc[MW_CRC_BYTES];
  decoder->message_length = length - MW_CRC_BYTES;
  put_crc(crc, decoder->bytes, decoder->message_length);
  bool is_intact = memcmp(crc, decoder->bytes + decoder->message_length, MW_CRC_BYTES) == 0;
  return is_intact ? MW_FRAME_WHOLE : MW_FRAME_DAMAGED;
}

static void write_byte(size_t value) {
  uint8_t byte = (uint8_t)value;
  mw_port_serial_write(&byte, 1);
}

void mw_frame_send(uint8_t *message, size_t length) {
  put_crc(message + length, message, length);
  length += MW_CRC_BYTES;
  write_byte(0);
  for (size_t at = 0; at <= length;) {
    size_t block = 0;
    while (block < BLOCK_BYTES && at + block < length && message[at + block] != 0) block++;
    write_byte(block + 1);
    mw_port_serial_write(message + at, block);
    at += block < BLOCK_BYTES ? block + 1 : block;
  }
  write_byte(0);
}
