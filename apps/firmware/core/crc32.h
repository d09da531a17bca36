#pragma once

#include <stddef.h>
#include <stdint.h>

/* The CRC-32 of Ethernet and zlib. */
uint32_t mw_crc32(const uint8_t *bytes, size_t count);
