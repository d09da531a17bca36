/*
 * The node as a program, for sanitizers and debuggers: `node STORAGE_FILE [SCRIPT_FILE]`. Its serial
 * line is stdin and stdout. Once stdin ends it runs a slot of its own for each line of the script,
 * which is the slot's number and, in hex, the frame that arrives if it listens, or "-". It tells on
 * stderr what its radio sends, and every frame that it addresses is acknowledged.
 */
#include "port.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define DEVICE_ID 0x1234abcd
#define QUANTITY_TEMPERATURE 1
#define ROOM_TEMPERATURE 20.5f

static const char *storage_file;
static uint8_t storage[2][MW_PAGE_BYTES];
static FILE *script;
static char arriving_hex[256];

int mw_port_serial_read(void) {
  fflush(stdout);
  int byte = getchar();
  return byte == EOF ? -1 : byte;
}

void mw_port_serial_write(const uint8_t *bytes, size_t count) { fwrite(bytes, 1, count, stdout); }

const uint8_t *mw_port_storage_read(unsigned page) { return storage[page]; }

void mw_port_storage_write(unsigned page, const uint32_t *words, size_t count) {
  memset(storage[page], 0xff, MW_PAGE_BYTES);
  memcpy(storage[page], words, count * sizeof *words);
  FILE *file = fopen(storage_file, "wb");
  if (file && fwrite(storage, sizeof storage, 1, file) == 1 && fclose(file) == 0) return;
  perror(storage_file);
  exit(EXIT_FAILURE);
}

uint32_t mw_port_device_id(void) { return DEVICE_ID; }

uint32_t mw_port_entropy(void) {
  struct timespec now;
  timespec_get(&now, TIME_UTC);
  return (uint32_t)now.tv_sec * 1000000000u + (uint32_t)now.tv_nsec;
}

size_t mw_port_sense(Measurement measurements[MW_MAX_MEASUREMENTS]) {
  measurements[0] = (Measurement){QUANTITY_TEMPERATURE, ROOM_TEMPERATURE};
  return 1;
}

bool mw_port_clock_tick(uint64_t *slot) {
  return script && fscanf(script, "%" SCNu64 " %255s", slot, arriving_hex) == 2;
}

bool mw_port_radio_send(uint64_t slot, const Action *action) {
  fprintf(stderr, "%" PRIu64 " ", slot);
  for (size_t at = 0; at < action->frame.size; at++) fprintf(stderr, "%02x", action->frame.bytes[at]);
  fputc('\n', stderr);
  return action->addressee != 0;
}

bool mw_port_radio_listen(uint64_t slot, const Action *action, Hear *heard) {
  (void)slot, (void)action;
  const char *hex = arriving_hex;
  for (; heard->frame.size < sizeof heard->frame.bytes && strlen(hex) >= 2; hex += 2) {
    if (sscanf(hex, "%2" SCNx8, &heard->frame.bytes[heard->frame.size++]) != 1) return false;
  }
  return heard->frame.size > 0;
}

void mw_port_radio_acknowledge(void) { fputs("ack\n", stderr); }

int main(int count, char **arguments) {
  if (count < 2 || (count > 2 && !(script = fopen(arguments[2], "r")))) {
    fputs("usage: node STORAGE_FILE [SCRIPT_FILE]\n", stderr);
    return EXIT_FAILURE;
  }
  storage_file = arguments[1];
  FILE *saved = fopen(storage_file, "rb");
  if (saved) {
    if (fread(storage, sizeof storage, 1, saved) != 1) memset(storage, 0xff, sizeof storage);
    fclose(saved);
  }
  mw_board_start();
  do mw_board_work();
  while (script && arriving_hex[0] && !feof(script));
  return EXIT_SUCCESS;
}
