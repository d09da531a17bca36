#include "parent_watch.h"

bool mw_watch_is_silent(const mw_parent_watch *watch) { return watch->silence >= MW_SILENT_SUM; }

/* Until it has a sample, it expects the link to be as good both ways as the parent's beacons. */
void mw_watch_follow(mw_parent_watch *watch, uint32_t address, const mw_neighbor *parent) {
  if (address == watch->address) return;
  uint64_t share = MW_WHOLE_SHARE;
  if (parent) share = share * parent->received * parent->received / parent->sent / parent->sent;
  *watch = (mw_parent_watch){.address = address, .told_share = (uint32_t)share};
}

void mw_watch_count(mw_parent_watch *watch, bool is_reading, bool acknowledged) {
  if (is_reading) {
    watch->tries++;
    if (acknowledged) watch->acknowledged++;
    else watch->failures_in_a_row++;
  }
  uint32_t silence = is_reading ? MW_READING_SILENCE : MW_FRAGMENT_SILENCE;
  if (silence > watch->silence_in_frame) watch->silence_in_frame = silence;
  if (acknowledged) watch->silence = watch->silence_in_frame = watch->failures_in_a_row = 0;
}

void mw_watch_count_shared(mw_parent_watch *watch, bool acknowledged) {
  if (acknowledged) watch->silence = watch->silence_in_frame = watch->failures_in_a_row = 0;
  else watch->failures_in_a_row++;
}

void mw_watch_hear_beacon(mw_parent_watch *watch) {
  if (watch->failures_in_a_row < MW_DEAF_PARENT_TRIES) watch->silence = watch->silence_in_frame = 0;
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

bool mw_watch_begin_frame(mw_parent_watch *watch, uint32_t queued, uint32_t least_silence) {
  uint32_t before = watch->silence;
  watch->silence += watch->silence_in_frame > least_silence ? watch->silence_in_frame : least_silence;
  watch->silence_in_frame = 0;
  watch->frames++;
  bool is_silent = mw_watch_is_silent(watch);
  if (is_silent != watch->link.silent || watch->silence / MW_RETELL_SUM > before / MW_RETELL_SUM) {
    if (is_silent) {
      watch->tries = watch->failures_in_a_row;
      watch->acknowledged = 0;
    }
    end_sample(watch, queued, true);
  } else if (!is_silent && watch->tries >= MW_SAMPLE_TRIES && watch->frames >= MW_SAMPLE_FRAMES) {
    uint32_t share = (uint32_t)((uint64_t)MW_WHOLE_SHARE * watch->acknowledged / watch->tries);
    bool is_news = share > watch->told_share + MW_NOTABLE_SHARE ||
                   watch->told_share > share + MW_NOTABLE_SHARE ||
                   queued >= 2 * watch->told_queued + MW_NOTABLE_BACKLOG;
    if (is_news) watch->told_share = share;
    end_sample(watch, queued, is_news);
  }
  return watch->silence / MW_DOUBT_SUM > before / MW_DOUBT_SUM;
}
