/* The board's side of docs/serial.md, and the slots that it runs on its own radio. */
#include <string.h>

#include "port.h"
#include "serial_frame.h"
#include "uplink.h"
#include "wire.h"

static mw_node node;
static mw_frame_decoder decoder;
/* Once a host has set the clock or run a slot, the board's own clock and radio rest until it restarts. */
static bool is_stepped;
static bool has_called_host;

/* Kept to answer a repeat of its command. */
static struct {
  uint32_t sequence;
  bool took_readings;
  bool had_no_room;
  unsigned offered_readings;
  uint8_t bytes[Reply_size + MW_CRC_BYTES];
  size_t length;
} last_reply;

/* A reply of sequence 0 asks for a command. */
static void call_host(void) {
  Reply reply = {.boot = node.identity.boot};
  uint8_t bytes[8 + MW_CRC_BYTES];
  mw_frame_send(bytes, mw_encode(Reply_fields, &reply, bytes, sizeof bytes - MW_CRC_BYTES));
  has_called_host = true;
}

static bool forward(const Forward *command) {
  Downlink downlink;
  if (!mw_decode_downlink(command->downlink.bytes, command->downlink.size, &downlink)) return false;
  mw_node_handle(&node, &downlink);
  return true;
}

static bool hear(const Hear *heard, bool *acknowledges) {
  AirFrame frame;
  if (!mw_decode_air_frame(heard->frame.bytes, heard->frame.size, &frame)) return false;
  *acknowledges = mw_node_hear(&node, &frame, heard);
  return true;
}

static void set_up(const Setup *setup) {
  uint64_t slot = node.next_slot;
  mw_node_start(&node, setup);
  mw_node_set_clock(&node, slot);
}

static void step(const Step *command, Reply *reply) {
  is_stepped = true;
  reply->sensed = node.sequence;
  reply->has_action = mw_node_step(&node, command, &reply->action);
  reply->has_sensed = node.sequence != reply->sensed;
}

/* What a command came to. A Reply is large, and stays off the stack while a downlink is decoded on it. */
typedef struct {
  bool is_obeyed;
  bool acknowledges;
  bool tells_limit;
} outcome;

/* A step is left to `prepare_reply`, since its action goes into the reply. */
static bool obey(const Command *command, outcome *result) {
  if (command->has_slot) {
    mw_node_set_clock(&node, command->slot);
    is_stepped = true;
  }
  switch (command->which_kind) {
    case Command_forward_tag:
      return forward(&command->kind.forward);
    case Command_hear_tag:
      return hear(&command->kind.hear, &result->acknowledges);
    case Command_roll_call_tag:
      mw_node_call_roll(&node);
      return true;
    case Command_parcel_tag:
      return node.identity.sink && mw_fragments_add_down(&node.engine.fragments, &command->kind.parcel);
    case Command_setup_tag:
      set_up(&command->kind.setup);
      return true;
    case Command_step_tag:
      return true;
    default:
      result->tells_limit = true;
      return true;
  }
}

static void speak_as_sink(Reply *reply) {
  mw_fragments *fragments = &node.engine.fragments;
  reply->has_parcel = mw_fragments_take_up(fragments, &reply->parcel);
  reply->has_sink = true;
  reply->sink = (SinkState){node.slots_run, node.shared_slots_run, mw_fragments_takes_down(fragments)};
}

static bool has_more(void) {
  return mw_uplink_is_waiting(&node, last_reply.took_readings, last_reply.offered_readings) ||
         (node.identity.sink && node.engine.fragments.up_count > 0);
}

static void forget_offered_readings(void) {
  for (unsigned count = 0; count < last_reply.offered_readings; count++) {
    if (node.engine.queue.length > 0) mw_queue_remove(&node.engine.queue, 0, false);
  }
}

static void prepare_reply(const Command *command, outcome result) {
  Reply reply = {.sequence = command->sequence, .rejected = !result.is_obeyed};
  reply.acknowledges = result.acknowledges;
  if (result.tells_limit) reply.max_downlink_bytes = sizeof command->kind.forward.downlink.bytes;
  if (result.is_obeyed && command->which_kind == Command_step_tag) step(&command->kind.step, &reply);
  reply.boot = node.identity.boot;
  last_reply.sequence = command->sequence;
  last_reply.took_readings = command->takes_readings;
  last_reply.offered_readings = mw_uplink_next(&node, command->takes_readings, &reply);
  if (node.identity.sink) speak_as_sink(&reply);
  last_reply.had_no_room = reply.has_sink && !reply.sink.takes_parcel;
  reply.more = has_more();
  last_reply.length = mw_encode(Reply_fields, &reply, last_reply.bytes, Reply_size);
  has_called_host = false;
}

/* False if there is nothing to answer. */
static bool take_command(const uint8_t *message, size_t length) {
  Command command;
  /* A command of a later version is still answered, as far as its sequence could be read. */
  bool is_readable = mw_decode_command(message, length, &command);
  if (command.sequence == 0) return false;
  if (command.sequence == last_reply.sequence) return true;
  if (command.confirms == last_reply.sequence) forget_offered_readings();
  outcome result = {0};
  result.is_obeyed = is_readable && obey(&command, &result);
  prepare_reply(&command, result);
  return true;
}

static void answer(const uint8_t *message, size_t length) {
  if (!take_command(message, length)) return;
  mw_node_save(&node);
  mw_frame_send(last_reply.bytes, last_reply.length);
}

static void run_own_slot(uint64_t tick) {
  static uint64_t last_tick;
  Action action = {0};
  Hear heard = {0};
  /* A meshed node has its number from a beacon, and only counts the ticks since. */
  uint64_t slot = node.identity.meshed ? node.next_slot + (tick - last_tick) - 1 : tick;
  last_tick = tick;
  node.next_slot = slot;
  if (!mw_node_step(&node, &(Step){.own_sensors = true}, &action)) return;
  bool acknowledges = false;
  if (action.has_frame) {
    mw_node_end_transmission(&node, mw_port_radio_send(slot, &action));
  } else if (mw_port_radio_listen(slot, &action, &heard) && hear(&heard, &acknowledges)) {
    if (acknowledges) mw_port_radio_acknowledge();
  }
}

void mw_board_start(void) {
  static const char banner[] = MW_FIRMWARE " started\r\n";
  mw_node_start(&node, NULL);
  mw_node_save(&node);
  mw_port_serial_write((const uint8_t *)banner, strlen(banner));
  call_host();
}

void mw_board_work(void) {
  for (int byte; (byte = mw_port_serial_read()) >= 0;) {
    mw_frame_state state = mw_frame_push(&decoder, (uint8_t)byte);
    if (state == MW_FRAME_WHOLE) answer(decoder.bytes, decoder.message_length);
    if (state == MW_FRAME_DAMAGED) call_host();
  }
  uint64_t tick;
  if (is_stepped || !mw_port_clock_tick(&tick)) return;
  run_own_slot(tick);
  mw_node_save(&node);
  bool has_new_room = last_reply.had_no_room && mw_fragments_takes_down(&node.engine.fragments);
  if (!has_called_host && (has_more() || has_new_room)) call_host();
}
