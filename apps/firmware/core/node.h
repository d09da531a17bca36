/* The node of docs/protocol.md. It matches the simulated node of @motewise/sim slot for slot. */
#pragma once

#include "slot_engine.h"

/* What the gateway is yet to be told. Messages are made only when the host can take them. */
typedef struct {
  bool has_receipt;
  uint32_t request;
  Refusal refusal;
  bool has_hello;
  /* A plan took effect, a broadcast arrived, or the sink has its average to tell. */
  bool has_change;
  bool has_report;
  uint8_t reported_neighbors;
  uint32_t reported_survey;
} mw_news;

typedef struct {
  Setup identity;
  mw_slot_engine engine;
  mw_news news;
  /* A share of 2^32 that spreads readings and reports over time, as clocks that started apart would. */
  uint32_t stagger;
  uint64_t next_slot;
  /* That of the next reading. */
  uint32_t sequence;
  uint32_t sample_period_slots;
  /* Counted from the next slot where the flag is clear. */
  bool has_sample_slot, has_report_slot;
  uint64_t sample_slot, report_slot;
  uint64_t news_slot;
  /* Of id 0 if none is coming. */
  Survey survey;
  uint32_t started_survey, finished_survey;
} mw_node;

/* Starts from the storage, or as a new node if `setup` is given. */
void mw_node_start(mw_node *node, const Setup *setup);
/* Runs the next slot, and fills in an action that is all zeros. False to sleep. */
bool mw_node_step(mw_node *node, const Step *step, Action *action);
/* True if the radio should acknowledge the frame. */
bool mw_node_hear(mw_node *node, const AirFrame *frame, const Hear *signal);
void mw_node_handle(mw_node *node, const Downlink *downlink);
