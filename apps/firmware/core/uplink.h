/* Turns a node's news, and the sink's readings, into messages for the gateway. */
#pragma once

#include "node.h"

#define MW_FIRMWARE "motewise-c 0.1.0"

/* Whether there is a message for the host, not counting the `skipped` oldest readings. */
bool mw_uplink_is_waiting(const mw_node *node, bool with_readings, unsigned skipped);
/* Puts the most urgent message, if any, in the reply. Returns its readings, which stay queued. */
unsigned mw_uplink_next(mw_node *node, bool with_readings, Reply *reply);
/* Encodes a meshed node's most urgent message. Returns its length, or 0 if there is none. */
size_t mw_uplink_write_for_mesh(void *node, uint8_t *bytes, size_t room);
