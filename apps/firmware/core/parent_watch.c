#include "parent_watch.h"

/*
 * A frame of failed readings counts 4, and one of failed parcels 1: a parent often lacks room for
 * those. The parent is silent after 3 frames of the first kind. The node suspects a plan that it
 * missed every 8, and tells the gateway again every 16.
 */
#define READING_SILENCE 4u
#define PARCEL_SILENCE 1u
#define SILENT 12
#define DOUBT 32
#define RETELL 64
#define SAMPLE_TRIES 32
#define SAMPLE_FRAMES 8
/* Shares are in 256ths. */
#define WHOLE UINT64_C(256)
#define NOTABLE_CHANGE 64
#define NOTABLE_BACKLOG 16

bool mw_watch_is_silent(const mw_parent_watch *watch) { return watch->silence >= SILENT; }

/* Until it has a sample, it expects the link to be as good both ways as the parent's beacons. */
void mw_watch_follow(mw_parent_watch *watch, uint32_t address, const mw_neighbor *parent) {
  if (address == watch->address) return;
  uint64_t share = WHOLE;
  if (parent) share = WHOLE * parent->received * parent->received / parent->sent / parent->sent;
  *watch = (mw_parent_watch){.address = address, .told_share = (uint32_t)share};
}

void mw_watch_count(mw_parent_watch *watch, bool is_reading, bool acknowledged) {
  if (is_reading) {
    watch->tries++;
    if (acknowledged) watch->acknowledged++;
    else watch->failures_in_a_row++;
  }
  uint32_t silence = is_reading ? READING_SILENCE : PARCEL_SILENCE;
  if (silence > watch->silence_in_frame) watch->silence_in_frame = silence;
  if (acknowledged) watch->silence = watch->silence_in_frame = watch->failures_in_a_row = 0;
}

static void end_sample(mw_parent_watch *watch, uint32_t queued, bool is_news) {
  watch->link = (ParentLink){.address = watch->address,
                             .tries = watch->tries,
                             .acknowledged = watch->acknowledged,
                             .silent = mw_watch_is_silent(watch),
                             .queued = queued};
  watch->has_link = true;
  watch->tries = watch->acknowledged = watch->frames = 0;
  if (is_news) watch->is_news = true;
  if (is_news || queued < watch->told_queued) watch->told_queued = queued;
}

bool mw_watch_begin_frame(mw_parent_watch *watch, uint32_t queued) {
  uint32_t before = watch->silence;
  watch->silence += watch->silence_in_frame;
  watch->silence_in_frame = 0;
  watch->frames++;
  bool is_silent = mw_watch_is_silent(watch);
  if (is_silent != watch->link.silent || watch->silence / RETELL > before / RETELL) {
    if (is_silent) {
      watch->tries = watch->failures_in_a_row;
      watch->acknowledged = 0;
    }
    end_sample(watch, queued, true);
  } else if (!is_silent && watch->tries >= SAMPLE_TRIES && watch->frames >= SAMPLE_FRAMES) {
    uint32_t share = (uint32_t)(WHOLE * watch->acknowledged / watch->tries);
    bool is_news = share > watch->told_share + NOTABLE_CHANGE ||
                   watch->told_share > share + NOTABLE_CHANGE ||
                   queued >= 2 * watch->told_queued + NOTABLE_BACKLOG;
    if (is_news) watch->told_share = share;
    end_sample(watch, queued, is_news);
  }
  return watch->silence / DOUBT > before / DOUBT;
}
