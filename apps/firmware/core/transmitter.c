#include "transmitter.h"

#include "wire.h"

uint32_t mw_addressee_of(const AirFrame *frame) {
  if (frame->which_kind == AirFrame_data_tag) return frame->kind.data.receiver;
  if (frame->which_kind == AirFrame_up_tag) return frame->kind.up.receiver;
  return frame->which_kind == AirFrame_down_tag ? frame->kind.down.route[0] : 0;
}

bool mw_is_keep_alive(const AirFrame *frame) {
  return frame->which_kind == AirFrame_up_tag && frame->kind.up.hops == 0;
}

static void send(mw_slot_engine *engine, AirFrame *frame, bool in_cell, Action *action) {
  engine->sent_in_cell = in_cell;
  engine->sent_keep_alive = mw_is_keep_alive(frame);
  frame->sender = engine->address;
  action->frame.size =
      mw_encode(AirFrame_fields, frame, action->frame.bytes, sizeof action->frame.bytes);
  action->has_frame = true;
  action->addressee = engine->sent_to = mw_addressee_of(frame);
  engine->sent_kind = action->addressee ? frame->which_kind : 0;
}

void mw_send_beacon(mw_slot_engine *engine, bool scheduled, uint64_t slot, Action *action) {
  AirFrame frame = {.which_kind = AirFrame_beacon_tag};
  const Timetable *timetable = mw_schedule_newest(&engine->schedule);
  uint32_t cost = mw_routing_rank(&engine->routing);
  Beacon *beacon = &frame.kind.beacon;
  *beacon = (Beacon){.scheduled = scheduled,
                     .has_cost = cost != MW_NO_ROUTE,
                     .cost = cost,
                     .has_timetable = timetable->version != 0,
                     .timetable = *timetable,
                     .has_slot = true,
                     .slot = slot};
  mw_beaconing_fill(&engine->beaconing, beacon);
  /* Gossip needs neighbors that hear each other's beacons. */
  beacon->has_gossip = !beacon->has_broadcast && !beacon->has_roll_call &&
                       !mw_schedule_sleeps(&engine->schedule) &&
                       mw_averaging_next(&engine->averaging, &beacon->gossip);
  send(engine, &frame, false, action);
}

void mw_send_data(mw_slot_engine *engine, unsigned place, uint32_t receiver, bool in_cell, Action *action) {
  const mw_packet *packet = &engine->queue.packets[place];
  AirFrame frame = {.which_kind = AirFrame_data_tag};
  frame.kind.data = (Data){.receiver = receiver,
                           .version = in_cell ? mw_schedule_active_version(&engine->schedule) : 0,
                           .hops = (uint8_t)(packet->hops + 1),
                           .has_reading = true,
                           .has_track = packet->track != 0,
                           .track = packet->track};
  mw_queue_read(&engine->queue, place, &frame.kind.data.reading);
  engine->sent_place = (uint8_t)place;
  send(engine, &frame, in_cell, action);
}

void mw_send_up(mw_slot_engine *engine, uint32_t receiver, bool in_cell, Action *action) {
  AirFrame frame = {.which_kind = AirFrame_up_tag};
  mw_fragments_next_up(&engine->fragments, receiver, &frame.kind.up);
  send(engine, &frame, in_cell, action);
}

void mw_send_keep_alive(mw_slot_engine *engine, uint32_t receiver, Action *action) {
  AirFrame frame = {.which_kind = AirFrame_up_tag};
  frame.kind.up = (UpParcel){.receiver = receiver,
                             .origin = engine->address,
                             .boot = engine->fragments.identity->boot,
                             .via = receiver};
  send(engine, &frame, false, action);
}

void mw_send_down(mw_slot_engine *engine, Action *action) {
  AirFrame frame = {.which_kind = AirFrame_down_tag, .kind.down = engine->fragments.down[0]};
  send(engine, &frame, false, action);
}
