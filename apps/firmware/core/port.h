/* What a board gives the node, and the two calls that it makes. README.md is the porting guide. */
#pragma once

#include "serial.pb.h"

/* Call once, then call mw_board_work whenever a byte has arrived or a slot has begun. */
void mw_board_start(void);
void mw_board_work(void);

/* ---- Serial line ---- */

/* The next byte, or -1 if none has arrived. */
int mw_port_serial_read(void);
void mw_port_serial_write(const uint8_t *bytes, size_t count);

/* ---- Storage: pages 0 and 1, which outlast a restart and may hold anything at first ---- */

#define MW_PAGE_BYTES 1024

const uint8_t *mw_port_storage_read(unsigned page);
/* Erases the page and writes its start. A cut in the middle must leave the other page alone. */
void mw_port_storage_write(unsigned page, const uint32_t *words, size_t count);

/* ---- Identity, asked for only while the storage is blank ---- */

/* The same at every start, and different on each board. */
uint32_t mw_port_device_id(void);
/* Different at every call. */
uint32_t mw_port_entropy(void);

/* ---- Sensors ---- */

#define MW_MAX_MEASUREMENTS 4

/* Returns how many it filled in. With none the node takes no reading. */
size_t mw_port_sense(Measurement measurements[MW_MAX_MEASUREMENTS]);

/* ---- Clock and radio. A board that only runs on the bench returns false from all three. ---- */

/*
 * True once at the start of each slot, with the number that the whole network gives that slot. On a
 * meshed node any count of slots will do: the radio's functions get the number that beacons gave.
 */
bool mw_port_clock_tick(uint64_t *slot);
/* Sends the action's frame. True if it has an addressee, and that node acknowledged it. */
bool mw_port_radio_send(uint64_t slot, const Action *action);
/* Listens for the slot. True if a frame arrived. */
bool mw_port_radio_listen(uint64_t slot, const Action *action, Hear *heard);
/* Acknowledges the frame that has just arrived. */
void mw_port_radio_acknowledge(void);
