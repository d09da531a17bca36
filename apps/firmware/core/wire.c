#include "wire.h"

#include <float.h>
#include <pb_decode.h>
#include <pb_encode.h>

#include "averaging.h"
#include "config.h"
#include "routing.h"
#include "fragments.h"

/* IEEE 802.15.4 counts slots in five bytes. The other limits are those of @motewise/protocol. */
#define SLOT_END (UINT64_C(1) << 40)
#define MAX_PERIOD_SLOTS (UINT32_C(1) << 24)
#define MAX_VERSION ((UINT32_C(1) << 21) - 1)
#define UP_OFFSET_END (UINT32_C(1) << 14)
#define DOWN_OFFSET_END (UINT32_C(1) << 21)
#define MAX_ROUTED_BYTES 80
#define MAX_SURVEY_ROUNDS 4096
#define MAX_QUANTITY 16383
#define MAX_PEERS 16383
#define MIN_RSSI_DBM (-200)
#define MAX_RSSI_DBM 50

pb_size_t mw_encode(const pb_msgdesc_t *fields, const void *message, uint8_t *bytes, size_t room) {
  pb_ostream_t stream = pb_ostream_from_buffer(bytes, room);
  return pb_encode(&stream, fields, message) ? (pb_size_t)stream.bytes_written : 0;
}

static bool decode(const uint8_t *bytes, size_t length, const pb_msgdesc_t *fields, void *message) {
  pb_istream_t stream = pb_istream_from_buffer(bytes, length);
  return pb_decode(&stream, fields, message);
}

static bool is_from_one_to(uint32_t value, uint32_t most) { return value >= 1 && value <= most; }

static bool is_finite(double value) { return value >= -DBL_MAX && value <= DBL_MAX; }

bool mw_is_valid_measurement(const Measurement *measurement) {
  return is_from_one_to(measurement->quantity, MAX_QUANTITY) && is_finite(measurement->value);
}

static bool are_valid_measurements(const Measurement *measurements, size_t count) {
  for (size_t at = 0; at < count; at++) {
    if (!mw_is_valid_measurement(&measurements[at])) return false;
  }
  return true;
}

static bool is_valid_timetable(const Timetable *timetable) {
  return is_from_one_to(timetable->version, MAX_VERSION) && timetable->start_slot < SLOT_END &&
         (!timetable->has_amends || is_from_one_to(timetable->amends, MAX_VERSION)) &&
         is_from_one_to(timetable->period_slots, MAX_PERIOD_SLOTS) &&
         is_from_one_to(timetable->beacon_slots, timetable->period_slots) &&
         timetable->cell_slots <= timetable->period_slots - timetable->beacon_slots;
}

static bool is_valid_sleep(const Sleep *sleep) {
  if (sleep->bundles_count % MW_BUNDLE_WORDS != 0) return false;
  for (size_t at = 0; at < sleep->bundles_count; at += MW_BUNDLE_WORDS) {
    mw_bundle bundle = mw_bundle_at(sleep->bundles + at);
    if (bundle.count == 0 || bundle.slot + bundle.count > bundle.period_slots) return false;
  }
  return sleep->period_slots <= MAX_PERIOD_SLOTS && sleep->track <= UINT16_MAX;
}

static bool is_valid_config(const Config *config) {
  if (config->has_sleep && !is_valid_sleep(&config->sleep)) return false;
  for (size_t at = 0; at < config->relay_for_count; at++) {
    if (config->relay_for[at] == 0) return false;
  }
  return config->version != 0 && config->beacon_frames != 0 && config->tx_power_dbm >= INT8_MIN &&
         config->tx_power_dbm <= INT8_MAX;
}

static bool is_valid_survey(const Survey *survey) {
  return survey->id != 0 && survey->start_slot < SLOT_END &&
         is_from_one_to(survey->rounds, MAX_SURVEY_ROUNDS) &&
         is_from_one_to(survey->round_slots, MAX_PERIOD_SLOTS);
}

static bool is_valid_gossip(const Gossip *gossip) {
  return gossip->to != 0 && is_from_one_to(gossip->quantity, MAX_QUANTITY) &&
         is_from_one_to(gossip->link, MW_LINK_NUMBERS) && gossip->peer_link <= MW_LINK_NUMBERS &&
         is_from_one_to(gossip->peers, MAX_PEERS) && is_finite(gossip->sum) &&
         is_finite(gossip->weight);
}

static bool is_valid_beacon(const Beacon *beacon) {
  return beacon->cost <= MW_NO_ROUTE && beacon->slot < SLOT_END && beacon->roll_call < SLOT_END &&
         (!beacon->has_gossip || is_valid_gossip(&beacon->gossip)) &&
         (!beacon->has_timetable || is_valid_timetable(&beacon->timetable)) &&
         (!beacon->has_broadcast || beacon->broadcast.id != 0);
}

static bool is_valid_data(const Data *data) {
  const Reading *reading = &data->reading;
  return data->receiver != 0 && data->hops <= UINT8_MAX && data->track <= UINT16_MAX &&
         reading->origin != 0 &&
         reading->slot < SLOT_END &&
         are_valid_measurements(reading->measurements, reading->measurements_count);
}

static bool is_valid_up(const UpParcel *fragment) {
  return fragment->receiver != 0 && fragment->origin != 0 && fragment->via != 0 &&
         fragment->number < MW_FRAGMENT_NUMBERS && fragment->offset < UP_OFFSET_END &&
         fragment->hops <= MW_MAX_UP_HOPS;
}

static bool is_valid_down(const DownParcel *fragment) {
  size_t bytes = fragment->payload.size;
  for (size_t at = 0; at < fragment->route_count; at++) {
    if (fragment->route[at] == 0) return false;
    for (uint32_t rest = fragment->route[at]; rest != 0; rest >>= 7) bytes++;
  }
  return fragment->route_count > 0 && bytes <= MAX_ROUTED_BYTES &&
         is_from_one_to(fragment->payload.size, sizeof fragment->payload.bytes) &&
         fragment->number < MW_FRAGMENT_NUMBERS && fragment->offset < DOWN_OFFSET_END;
}

bool mw_decode_command(const uint8_t *bytes, size_t length, Command *command) {
  if (!decode(bytes, length, Command_fields, command) || command->slot >= SLOT_END) return false;
  switch (command->which_kind) {
    case Command_setup_tag:
      return command->kind.setup.id[0] != '\0' && command->kind.setup.address != 0;
    case Command_step_tag:
      return are_valid_measurements(command->kind.step.measurements,
                                    command->kind.step.measurements_count);
    case Command_parcel_tag:
      return is_valid_down(&command->kind.parcel);
    case Command_hear_tag:
      return command->kind.hear.rssi_dbm >= MIN_RSSI_DBM &&
             command->kind.hear.rssi_dbm <= MAX_RSSI_DBM;
    default:
      return command->which_kind != 0;
  }
}

bool mw_decode_downlink(const uint8_t *bytes, size_t length, Downlink *downlink) {
  if (!decode(bytes, length, Downlink_fields, downlink)) return false;
  switch (downlink->which_kind) {
    case Downlink_config_tag:
      return is_valid_config(&downlink->kind.config);
    case Downlink_survey_tag:
      return is_valid_survey(&downlink->kind.survey);
    case Downlink_activate_tag:
      return is_valid_timetable(&downlink->kind.activate);
    case Downlink_averaging_tag:
      return downlink->kind.averaging.quantity <= MAX_QUANTITY;
    case Downlink_broadcast_tag:
      return downlink->kind.broadcast.id != 0;
    default:
      return downlink->which_kind != 0;
  }
}

bool mw_decode_air_frame(const uint8_t *bytes, size_t length, AirFrame *frame) {
  if (!decode(bytes, length, AirFrame_fields, frame) || frame->sender == 0) return false;
  if (frame->which_kind == AirFrame_beacon_tag) return is_valid_beacon(&frame->kind.beacon);
  if (frame->which_kind == AirFrame_up_tag) return is_valid_up(&frame->kind.up);
  if (frame->which_kind == AirFrame_down_tag) return is_valid_down(&frame->kind.down);
  return frame->which_kind == AirFrame_data_tag && is_valid_data(&frame->kind.data);
}
