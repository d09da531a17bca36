/*
 * A radio for any firmware on the Motewise bench, over the UART that is also its console.
 * Add bench_radio.c to your build, and give the board `radio: serial` in the rig file.
 * Time passes in slots of 10 ms. In each, a board sends one frame or listens on one channel.
 * Call these functions from one thread, and not from an interrupt.
 */
#ifndef BENCH_RADIO_H
#define BENCH_RADIO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define BENCH_RADIO_MAX_FRAME 125

/* Hand over each byte that the UART receives. False means that the byte is console input, and yours. */
bool bench_radio_input(uint8_t byte);

/* Sends in the coming slot, on a channel from 11 to 26. False if a frame already waits, or for bad arguments. */
bool bench_radio_send(uint8_t channel, const void *frame, size_t length);

/* Listens in every slot in which nothing is sent. Channel 0 turns the receiver off, as it is at the start. */
bool bench_radio_listen(uint8_t channel);

/* You write the next four. All are called from within bench_radio_input. */

/* Sends bytes on the UART. */
void bench_radio_write(const uint8_t *bytes, size_t count);

/* Comes once after each start. The address counts the rig's radios from 1; the seed differs between boards. */
void bench_radio_on_start(uint16_t address, uint32_t seed);

/* A slot is about to begin. A frame that is sent from here goes out in it. */
void bench_radio_on_slot(uint32_t slot);

/* The signal strength is 0 where the medium does not give one. */
void bench_radio_on_frame(const uint8_t *frame, size_t length, int8_t rssi_dbm);

#ifdef __cplusplus
}
#endif

#endif
