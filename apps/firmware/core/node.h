/* The node of docs/protocol.md. It matches the simulated node of @motewise/sim slot for slot. */
#pragma once

#include "duty_meter.h"
#include "surveying.h"

/* What was asked for on one way in, and goes back the same way. */
typedef struct {
  bool has_hello;
  bool has_receipt;
  uint32_t request;
  Refusal refusal;
} mw_answers;

/* What the gateway is yet to be told. A message is made only when it can leave, so none piles up. */
typedef struct {
  mw_answers for_host, for_mesh;
  /* A plan took effect, a broadcast arrived, or the sink has its average to tell. */
  bool has_change;
  bool has_report;
  uint32_t reported_survey;
  bool has_duty;
  uint32_t duty_ppm;
} mw_news;

typedef struct {
  /* With the sampling period, which outlasts a restart too. */
  Setup identity;
  mw_slot_engine engine;
  mw_news news;
  /* A share of 2^32 that spreads readings and reports over time, as clocks that started apart would. */
  uint32_t stagger;
  uint64_t next_slot;
  bool is_unsaved;
  /* A meshed node has none until it hears a beacon. */
  bool has_clock;
  /* Outside surveys, for a sink's host. */
  uint32_t slots_run, shared_slots_run;
  /* That of the next reading. */
  uint32_t sequence;
  uint32_t beaconless_slots;
  /* Counted from the next slot where the flag is clear. */
  bool has_sample_slot, has_report_slot;
  uint64_t sample_slot, report_slot;
  uint64_t news_slot;
  mw_surveying surveying;
  mw_duty_meter meter;
} mw_node;

/* Starts from the storage, or as a new node if `setup` is given. */
void mw_node_start(mw_node *node, const Setup *setup);
/* Writes to the storage what has changed. Call it before anyone is told of that, from a shallow stack. */
void mw_node_save(mw_node *node);
/* Tells the node the number of its next slot. A meshed node believes only beacons. */
void mw_node_set_clock(mw_node *node, uint64_t slot);
/* Runs the next slot, and fills in an action that is all zeros. False to sleep. */
bool mw_node_step(mw_node *node, const Step *step, Action *action);
/* Does nothing unless the last action sent a frame that asks for an acknowledgement. */
void mw_node_end_transmission(mw_node *node, bool acknowledged);
/* True if the radio should acknowledge the frame. */
bool mw_node_hear(mw_node *node, const AirFrame *frame, const Hear *signal);
/* Has a sink ask all meshed nodes for a hello. */
void mw_node_call_roll(mw_node *node);
/* Takes a message from the host. */
void mw_node_handle(mw_node *node, const Downlink *downlink);
