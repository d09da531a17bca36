#include "averaging.h"

/* A node gives nothing away that would leave it with less weight. */
#define MIN_WEIGHT (1.0 / 256)

static double magnitude(double value) { return value < 0 ? -value : value; }

/* Added up afresh each time, so that rounding cannot pile up. */
static mw_mass held(const mw_averaging *averaging) {
  mw_mass mass = averaging->own;
  for (int at = 0; at < averaging->peer_count; at++) {
    const mw_peer *peer = &averaging->peers[at];
    mass.sum += peer->received.sum - peer->sent.sum;
    mass.weight += peer->received.weight - peer->sent.weight;
  }
  return mass;
}

static void update_estimate(mw_averaging *averaging) {
  mw_mass mass = held(averaging);
  if (magnitude(mass.weight) < MIN_WEIGHT) return;
  averaging->has_estimate = true;
  averaging->estimate = mass.sum / mass.weight;
}

static mw_peer *add(mw_averaging *averaging, uint32_t address, uint16_t link, uint16_t peer_link) {
  mw_peer *peer = &averaging->peers[averaging->peer_count++];
  *peer = (mw_peer){.address = address, .link = link, .peer_link = peer_link};
  return peer;
}

/* Undoes all that ever crossed the link. */
static void drop(mw_averaging *averaging, mw_peer *peer) {
  averaging->peer_count--;
  for (; peer < averaging->peers + averaging->peer_count; peer++) peer[0] = peer[1];
  update_estimate(averaging);
}

static mw_peer *find_or_admit(mw_averaging *averaging, uint32_t sender, const mw_neighbor *neighbor) {
  for (int at = 0; at < averaging->peer_count; at++) {
    if (averaging->peers[at].address == sender) return &averaging->peers[at];
  }
  if (!neighbor || averaging->peer_count == MW_NEIGHBORS) return NULL;
  if (neighbor->received < MW_MIN_PEER_BEACONS || 2 * neighbor->received < neighbor->sent) return NULL;
  averaging->last_link = (uint16_t)(averaging->last_link % MW_LINK_NUMBERS + 1);
  return add(averaging, sender, averaging->last_link, 0);
}

void mw_averaging_start(mw_averaging *averaging, uint32_t boot) {
  averaging->last_link = (uint16_t)(boot % MW_LINK_NUMBERS * MW_BOOT_STRIDE % MW_LINK_NUMBERS);
}

void mw_averaging_follow(mw_averaging *averaging, uint32_t quantity) {
  if (quantity == averaging->quantity) return;
  averaging->quantity = quantity;
  averaging->has_estimate = false;
  averaging->own = (mw_mass){0, 0};
  averaging->peer_count = averaging->turn = 0;
}

void mw_averaging_sense(mw_averaging *averaging, const Reading *reading) {
  for (size_t at = 0; at < reading->measurements_count; at++) {
    if (reading->measurements[at].quantity != averaging->quantity) continue;
    averaging->own = (mw_mass){reading->measurements[at].value, 1};
    update_estimate(averaging);
    return;
  }
}

static void push_half(mw_averaging *averaging, mw_peer *peer) {
  mw_mass mass = held(averaging);
  if (mass.weight < 2 * MIN_WEIGHT) return;
  peer->sent.sum += mass.sum / 2;
  peer->sent.weight += mass.weight / 2;
  update_estimate(averaging);
}

bool mw_averaging_next(mw_averaging *averaging, Gossip *gossip) {
  for (int at = 0; at < averaging->peer_count;) {
    mw_peer *peer = &averaging->peers[at];
    if (++peer->silent_beacons > MW_MAX_SILENT_BEACONS) drop(averaging, peer);
    else at++;
  }
  if (averaging->peer_count == 0) return false;
  averaging->turn = (uint8_t)((averaging->turn + 1) % averaging->peer_count);
  mw_peer *peer = &averaging->peers[averaging->turn];
  if (peer->is_confirmed && peer->sent.weight - peer->received.weight < MW_MAX_LENT_WEIGHT) {
    push_half(averaging, peer);
  }
  *gossip = (Gossip){.to = peer->address,
                     .quantity = averaging->quantity,
                     .link = peer->link,
                     .peer_link = peer->peer_link,
                     .peers = averaging->peer_count,
                     .sum = peer->sent.sum,
                     .weight = peer->sent.weight};
  return true;
}

static void take_push(mw_averaging *averaging, mw_peer *peer, const Gossip *gossip) {
  if (gossip->link != peer->peer_link) {
    /* The other end has started over, so this one's summaries are void too. */
    uint32_t address = peer->address;
    uint16_t link = peer->link;
    drop(averaging, peer);
    peer = add(averaging, address, link, (uint16_t)gossip->link);
  }
  if (gossip->peer_link != peer->link) return;
  if (magnitude(gossip->sum) >= MW_MAX_MAGNITUDE || magnitude(gossip->weight) >= MW_MAX_MAGNITUDE) return;
  peer->is_confirmed = true;
  peer->ignored_beacons = 0;
  peer->received = (mw_mass){gossip->sum, gossip->weight};
  update_estimate(averaging);
}

void mw_averaging_hear(mw_averaging *averaging, uint32_t own_address, const AirFrame *frame,
                       const mw_neighbor *neighbor) {
  if (averaging->quantity == 0 || frame->sender == own_address) return;
  mw_peer *peer = find_or_admit(averaging, frame->sender, neighbor);
  if (!peer) return;
  peer->silent_beacons = 0;
  const Gossip *gossip = frame->kind.beacon.has_gossip ? &frame->kind.beacon.gossip : NULL;
  uint32_t turn_beacons = gossip ? gossip->peers : averaging->peer_count;
  if (gossip && gossip->to == own_address && gossip->quantity == averaging->quantity) {
    take_push(averaging, peer, gossip);
  } else if (++peer->ignored_beacons > MW_MAX_IGNORED_TURNS * turn_beacons) {
    drop(averaging, peer);
  }
}
