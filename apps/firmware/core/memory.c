#include "memory.h"

#include <pb_decode.h>
#include <pb_encode.h>
#include <string.h>

#include "crc32.h"
#include "port.h"

/* "MW", then the format's version, 1. */
#define MAGIC 0x4d570001u

/*
 * Saves alternate between the two pages. After the header come a Setup and, under a plan, a Config
 * and a Timetable, each with its length in front: protobuf, so that a later image can read them.
 */
typedef struct {
  /* Of all that follows it. */
  uint32_t crc;
  uint32_t magic;
  uint32_t generation;
  uint32_t length;
} page_header;

#define BODY_BYTES (MW_PAGE_BYTES - sizeof(page_header))

static uint32_t page_crc(const uint8_t *page, uint32_t length) {
  return mw_crc32(page + sizeof(uint32_t), sizeof(page_header) - sizeof(uint32_t) + length);
}

/* The header of the newest intact page; of generation 0 if there is none. */
static page_header newest_header(void) {
  page_header newest = {0};
  for (unsigned page = 0; page < 2; page++) {
    const uint8_t *bytes = mw_port_storage_read(page);
    page_header header;
    memcpy(&header, bytes, sizeof header);
    if (header.magic == MAGIC && header.length <= BODY_BYTES &&
        header.crc == page_crc(bytes, header.length) && header.generation > newest.generation) {
      newest = header;
    }
  }
  return newest;
}

bool mw_memory_load(Setup *identity, mw_schedule *schedule) {
  page_header header = newest_header();
  const uint8_t *body = mw_port_storage_read(header.generation % 2) + sizeof header;
  pb_istream_t stream = pb_istream_from_buffer(body, header.length);
  if (!pb_decode_delimited(&stream, Setup_fields, identity)) return false;
  Config config;
  if (pb_decode_delimited(&stream, Config_fields, &config) && mw_config_fits(&config) &&
      pb_decode_delimited(&stream, Timetable_fields, &schedule->current)) {
    mw_config_pack(&config, &schedule->active);
  } else {
    schedule->current.version = 0;
  }
  return true;
}

void mw_memory_save(const Setup *identity, const mw_schedule *schedule) {
  uint32_t words[MW_PAGE_BYTES / sizeof(uint32_t)] = {0};
  uint8_t *page = (uint8_t *)words;
  pb_ostream_t stream = pb_ostream_from_buffer(page + sizeof(page_header), BODY_BYTES);
  pb_encode_delimited(&stream, Setup_fields, identity);
  if (schedule->active.version) {
    Config config;
    mw_config_unpack(&schedule->active, &config);
    pb_encode_delimited(&stream, Config_fields, &config);
    pb_encode_delimited(&stream, Timetable_fields, &schedule->current);
  }
  page_header header = {.magic = MAGIC,
                        .generation = newest_header().generation + 1,
                        .length = (uint32_t)stream.bytes_written};
  memcpy(page, &header, sizeof header);
  words[0] = page_crc(page, header.length);
  size_t count = (sizeof header + header.length + sizeof(uint32_t) - 1) / sizeof(uint32_t);
  mw_port_storage_write(header.generation % 2, words, count);
}
