#include "duty_meter.h"

#include "constants.h"

void mw_meter_count_action(mw_duty_meter *meter, const Action *action) {
  meter->on_us += action->has_frame ? MW_SEND_US + MW_BYTE_US * (uint32_t)action->frame.size : MW_IDLE_US;
}

void mw_meter_count_ack_wait(mw_duty_meter *meter, bool acknowledged) {
  meter->on_us += acknowledged ? MW_RECEIVE_ACK_US : MW_MISS_ACK_US;
}

void mw_meter_count_reception(mw_duty_meter *meter, size_t bytes, bool acknowledges) {
  meter->on_us += MW_RECEIVE_US - MW_IDLE_US + MW_BYTE_US * bytes + (acknowledges ? MW_SEND_ACK_US : 0);
}

bool mw_meter_take(mw_duty_meter *meter, uint64_t slot, uint32_t period_slots, uint32_t stagger,
                   uint32_t *duty_ppm) {
  bool was_counting = meter->is_counting;
  if (was_counting && slot < meter->due_slot) return false;
  uint64_t slots = (uint64_t)MW_SELF_REPORT_READINGS * period_slots;
  if (slots < MW_SELF_REPORT_SLOTS) slots = MW_SELF_REPORT_SLOTS;
  /* A slot has 10,000 µs. */
  if (was_counting) *duty_ppm = (uint32_t)(100 * meter->on_us / (slot - meter->since_slot));
  else slots = (slots >> 2) + ((stagger * slots) >> 32);
  *meter = (mw_duty_meter){.since_slot = slot, .due_slot = slot + slots, .is_counting = true};
  return was_counting;
}
