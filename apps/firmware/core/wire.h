/* Protobuf in and out. A decoder returns true only for a message whose every field is in range. */
#pragma once

#include "serial.pb.h"

/* Returns the length. The buffer must have room. */
pb_size_t mw_encode(const pb_msgdesc_t *fields, const void *message, uint8_t *bytes, size_t room);

bool mw_decode_command(const uint8_t *bytes, size_t length, Command *command);
bool mw_decode_downlink(const uint8_t *bytes, size_t length, Downlink *downlink);
bool mw_decode_air_frame(const uint8_t *bytes, size_t length, AirFrame *frame);

bool mw_is_valid_measurement(const Measurement *measurement);
