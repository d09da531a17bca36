/* A zero, then a message and its CRC-32 in COBS, then a zero. */
#pragma once

#include "serial.pb.h"

#define MW_CRC_BYTES 4

/* All zeros is its first state. */
typedef struct {
  /* The longest command, its CRC, and what COBS adds. */
  uint8_t bytes[Command_size + MW_CRC_BYTES + Command_size / 254 + 2];
  size_t held;
  bool has_overflowed;
  /* After MW_FRAME_WHOLE, the message is the first this many of `bytes`. */
  size_t message_length;
} mw_frame_decoder;

typedef enum { MW_FRAME_PENDING, MW_FRAME_WHOLE, MW_FRAME_DAMAGED } mw_frame_state;

mw_frame_state mw_frame_push(mw_frame_decoder *decoder, uint8_t byte);
/* Writes to the serial line. The CRC is put in the MW_CRC_BYTES that must follow the message. */
void mw_frame_send(uint8_t *message, size_t length);
