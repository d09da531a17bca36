#include "crc32.h"

#define REFLECTED_POLYNOMIAL 0xedb88320u

uint32_t mw_crc32(const uint8_t *bytes, size_t count) {
  uint32_t crc = UINT32_MAX;
  while (count-- > 0) {
    crc ^= *bytes++;
    for (int bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? REFLECTED_POLYNOMIAL : 0);
  }
  return ~crc;
}
