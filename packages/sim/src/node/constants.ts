// The numbers that the simulated node and the firmware share. The firmware's `core/constants.h` is
// made from this file: after a change, run `npx vitest run apps/firmware/src/constants -u`.

import { RADIO_ON_US } from '@motewise/radio';

// ---- Backoff in shared slots ----

/** macMinBe, as IEEE 802.15.4 sets it for TSCH. */
export const MIN_BACKOFF_EXPONENT = 1;
/** Its macMaxBe; less where shared slots are rare; less again where a wait holds up others' requests. */
export const UNPLANNED_BACKOFF_EXPONENT = 7;
export const PLANNED_BACKOFF_EXPONENT = 4;
export const DOWN_BACKOFF_EXPONENT = 3;
/** The first try and the most retries that the standard allows. */
export const MAX_TRIES = 8;
/** After a fragment has gone down, the next two hops get a slot each to pass it on. */
export const DOWN_PAUSE_SLOTS = 2;
/** Readings contend only in this many slots at the end of a slotframe. */
export const READING_SLOTS = 2;

// ---- Beacons ----

/** Without a plan, beacons take about one slot in 32 of a neighborhood's air. */
export const BEACON_SLOTS_PER_NEIGHBOR = 32;
export const MIN_BEACON_INTERVAL_SLOTS = 64;
/** Under a plan, an unscheduled node beacons in one of this many shared slots, and every other slotframe at most. */
export const UNSCHEDULED_BEACON_SLOTS = 4;
/** News of a slotframe or a route goes out in this many extra beacons. */
export const HURRIED_BEACONS = 2;
export const MIN_HURRIED_SPREAD_SLOTS = 4;
/** Nothing acknowledges a beacon, so a broadcast or a roll call rides on several. */
export const BROADCAST_REPEATS = 4;
export const ROLL_CALL_REPEATS = 3;

// ---- The neighbor table ----

/** Past this many beacons the counts are halved, so that old ones fade. */
export const MEMORY_BEACONS = 1024;
/** A young link is worth reporting early when its sample reaches these sizes. */
export const FIRST_MILESTONE = 16;
export const SECOND_MILESTONE = 64;
/** An entry past its first milestone that has heard at most one beacon in this many makes room. */
export const REPLACEABLE_ONE_IN = 4;
/** A neighbor has fallen silent after this many beacon cycles. That is news if it was a strong one. */
export const SILENT_CYCLES = 3;
export const MAX_CYCLES = 255;

// ---- Routing. A rank, as in RPL, is the expected transmissions to the sink, in sixteenths. ----

export const HOP_RANK = 16;
export const MAX_LINK_RANK = 64 * HOP_RANK;
/** A rank that reaches this is no route, which ends a count to infinity. */
export const NO_ROUTE = 0xffff;
/** A new neighbor must be this much better, or the route would flap on noise. RPL's MRHOF has the same. */
export const RANK_HYSTERESIS = 1.5 * HOP_RANK;
/** A few beacons of a faint neighbor may have been luck. */
export const UNPROVEN_BEACONS = 8;
export const UNPROVEN_BELOW_DECI_DBM = -850;
export const UNPROVEN_RANK = 4 * HOP_RANK;
/** Under a plan, a hop outside the cells adds this much: any route within them is better. */
export const DETOUR_RANK = 256 * HOP_RANK;
/** Stands in for the rank through a parent that has not been heard yet. */
export const UNHEARD_RANK = 16 * HOP_RANK;
/** For this many slotframes after its route got worse, a node trusts no rank that may rest on its own. */
export const HOLD_FRAMES = 6;

// ---- The link to the parent ----

/** A slotframe of failed readings counts 4, and one of failed fragments 1: a parent often lacks room for those. */
export const READING_SILENCE = 4;
export const FRAGMENT_SILENCE = 1;
/** At these sums the parent is silent, the node suspects a plan that it missed, and it tells the gateway again. */
export const SILENT_SUM = 12;
export const DOUBT_SUM = 32;
export const RETELL_SUM = 64;
/** A sample of the link has at least this many tries and slotframes. */
export const SAMPLE_TRIES = 32;
export const SAMPLE_FRAMES = 8;
/** Shares are in 256ths. */
export const WHOLE_SHARE = 256;
export const NOTABLE_SHARE = WHOLE_SHARE / 4;
export const NOTABLE_BACKLOG = 16;

// ---- Readings and fragments ----

/** Without a plan, this many hops are taken for a routing loop. */
export const MAX_SHARED_HOPS = 64;
/** The fragments that a node holds for others. One more place is kept for its own. */
export const UP_FRAGMENTS = 7;
export const DOWN_FRAGMENTS = 4;
export const REMEMBERED_FRAGMENTS = 16;
/** With this many waiting, spare cells are not enough. */
export const BACKLOG_FRAGMENTS = 4;
/** A minute at 10 ms, and one more for every so many neighbors. */
export const HEARTBEAT_SLOTS = 6000;
export const HEARTBEAT_NEIGHBORS = 16;

// ---- Sampling and reports ----

export const UNPLANNED_SAMPLE_SLOTS = 1000;
/** In a mesh without a plan, the air is needed for joining. */
export const MESHED_UNPLANNED_SAMPLE_SLOTS = 6000;
/** Five minutes at 10 ms. News waits only for the next of the shorter periods. */
export const REPORT_SLOTS = 30_000;
export const NEWS_SLOTS = 500;
/** A meshed node waits one more period between full reports for every so many neighbors. */
export const NEIGHBORS_PER_REPORT_PERIOD = 8;
/** As many as usually fit one fragment. */
export const MESHED_REPORT_NEIGHBORS = 3;
/** One more fits where addresses are below this, as the node's own suggests, and a survey was spread. */
export const SHORT_ADDRESSES = 16_384;

// ---- Sleeping slotframes ----

/** Channel offsets shift once in this many slotframes, which is how often a parent beacons. */
export const SHIFT_FRAMES = 2;
/** A node that has been spoken to listens in all shared slots for this many slotframes. */
export const AWAKE_FRAMES = 4;
export const SLEEPING_BACKOFF_EXPONENT = 3;
/** What has waited this many slotframes for a cell goes in shared slots too. */
export const WAITING_FRAMES = 13;
/** Requests put a beacon off until it has been this many slotframes since the last. */
export const LATE_BEACON_FRAMES = 4;
/** At this sum of silence, which each slotframe without a sign of the parent adds 1 to, a keep-alive is due. */
export const KEEP_ALIVE_SUM = 6;
/** After this many failed tries in a row, a parent's beacons no longer show that it is there. */
export const DEAF_PARENT_TRIES = 16;
/** A node without a route listens for beacons in this many slotframes, and after that in one of so many. */
export const SEARCH_FRAMES = 120;
export const SLOW_SEARCH_ONE_IN = 11;
/** After a survey every free slot is shared, until the next plan or for this many slotframes. */
export const SURVEYED_FRAMES = 360;
/** A node reports its duty cycle after this many slots, or readings if those take longer. */
export const SELF_REPORT_SLOTS = 180_000;
export const SELF_REPORT_READINGS = 8;

/** A meshed node that has heard no beacon for ten minutes listens only in the first few of every so many slots. */
export const LOST_SLOTS = 60_000;
export const SCAN_SLOTS = 4;
export const SCAN_CYCLE_SLOTS = 509;

/** The radio's time in a slot, without the bytes of the frame. */
export const IDLE_US = RADIO_ON_US.idle;
export const SEND_US = RADIO_ON_US.send(0);
export const RECEIVE_US = RADIO_ON_US.receive(0);
export const BYTE_US = RADIO_ON_US.send(1) - SEND_US;
export const SEND_ACK_US = RADIO_ON_US.sendAck;
export const RECEIVE_ACK_US = RADIO_ON_US.receiveAck;
export const MISS_ACK_US = RADIO_ON_US.missAck;

// ---- Averaging ----

export const LINK_NUMBERS = 16_383;
/** Keeps the link numbers of one boot away from those of the boot before. */
export const BOOT_STRIDE = 6007;
/** A neighbor becomes a peer once this many of its beacons were heard, and at least half. */
export const MIN_PEER_BEACONS = 3;
/** A peer is dropped after this many own beacons without one of its, or this many of its turns without a word. */
export const MAX_SILENT_BEACONS = 48;
export const MAX_IGNORED_TURNS = 12;
/** Weight could circle one way without end, and a link's failure would then undo all of it at once. */
export const MAX_LENT_WEIGHT = 4;
/** No sensor's values add up to this. */
export const MAX_MAGNITUDE = 1e60;
