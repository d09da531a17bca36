/* The tables of a node with 16 kB of RAM. The planner learns them from its hello. */
#pragma once

#include "constants.h"
#include "motewise.pb.h"

#define MW_NEIGHBORS 32
#define MW_QUEUE 48
/* Its own readings that it keeps after sending them. */
#define MW_KEPT 10
/* motewise.options sets these two. */
#define MW_CELLS pb_arraysize(Config, transmit_cells)
#define MW_RELAYS pb_arraysize(Config, relay_for)
