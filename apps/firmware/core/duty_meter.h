/* A node's own count of the time that its radio is on, under a sleeping plan. All zeros is its first state. */
#pragma once

#include "serial.pb.h"

typedef struct {
  uint64_t on_us, since_slot, due_slot;
  bool is_counting;
} mw_duty_meter;

void mw_meter_count_action(mw_duty_meter *meter, const Action *action);
void mw_meter_count_ack_wait(mw_duty_meter *meter, bool acknowledged);
void mw_meter_count_reception(mw_duty_meter *meter, size_t bytes, bool acknowledges);
/*
 * Call in the slot of each reading, so that a report travels with one. True, with the duty cycle in
 * millionths, when that is due. `stagger`, a share of 2^32, spreads the nodes' reports.
 */
bool mw_meter_take(mw_duty_meter *meter, uint64_t slot, uint32_t period_slots, uint32_t stagger,
                   uint32_t *duty_ppm);
