import { createRandom, InputError, requireNumber, type Random } from '@motewise/core';
import { readOptions, readProblem } from '../input.js';
import { refuseCount } from '../mettu-plaxton.js';
import { createModel } from '../model/model.js';
import { validateProblem } from '../model/validate.js';
import { toPlacement } from '../placement.js';
import type { Placement, Site, SiteNode } from '../problem.js';
import { quickBound } from '../search/quick-bound.js';
import { FacilityNode } from './facility-node.js';
import { guaranteeOf, readProtocol, type Protocol } from './protocol.js';
import { runRounds, type Station, type Traffic } from './rounds.js';
import { survey } from './survey.js';

export interface SimulationOptions extends Omit<Protocol, 'exponent'> {
  /** The chance that a node acts at each instant, from 0.01. Default 1: all act together. */
  readonly activity?: number;
  /** Default 1. */
  readonly seed?: number;
}

export interface SettledPlacement extends Placement, Traffic {
  /** The cost is at most this many times the optimum. */
  readonly guarantee: number;
  /** The nodes that opened or closed, if only for a while. */
  readonly changed: string[];
}

interface Member extends Station {
  readonly node: SiteNode;
  readonly phase: number;
  heard: ReadonlyMap<string, number>;
}

/** Runs a `FacilityNode` on every node of a site, and keeps them as the site changes. */
export class FacilitySimulation {
  private members = new Map<string, Member>();
  private exponent?: number;
  private readonly activity: number;
  private readonly random: Random;
  private readonly options: SimulationOptions;

  constructor(options: SimulationOptions = {}) {
    this.options = options = readOptions(options);
    readProtocol(options);
    this.activity = requireNumber(options.activity ?? 1, 'activity', { min: 0.01, max: 1 });
    this.random = createRandom(options.seed);
  }

  /**
   * Runs until no node has anything left to do. Called again with nodes moved, added or removed, it
   * tells those nearby of their new distances, and they repair the placement. A node whose own cost
   * or demand has changed restarts.
   */
  settle(site: Site): SettledPlacement {
    site = readProblem(site);
    validateProblem(site);
    if (!('nodes' in site))
      throw new InputError('the distributed algorithms need a network, not a table of costs');
    refuseCount(site);
    const protocol = readProtocol({ ...this.options, exponent: site.exponent });
    const members = site.nodes.map((node) => this.memberFor(node, protocol));
    const heard = survey(
      site,
      protocol,
      members.map(({ phase }) => phase),
    );
    const model = createModel(site);
    const awake = this.connect(members, heard);
    this.exponent = protocol.exponent;

    const { rounds, messages, changed } = runRounds(awake, this.activity, this.random);
    const open = Uint8Array.from(model.facilityIds, (id) =>
      Number(this.members.get(id)?.machine.status.state === 'facility'),
    );
    const { assignment, ...placement } = toPlacement(model, open, quickBound(model, open));
    const ids = members.filter((member) => changed.has(member)).map(({ node }) => node.id);
    return {
      ...placement,
      guarantee: guaranteeOf(protocol),
      rounds,
      messages,
      changed: ids,
      assignment,
    };
  }

  private memberFor(node: SiteNode, protocol: Required<Protocol>): Member {
    const known = this.exponent === protocol.exponent ? this.members.get(node.id) : undefined;
    if (known?.node.openingCost === node.openingCost && known.node.demand === node.demand)
      return known;
    const machine = new FacilityNode(node, { ...protocol, seed: this.options.seed });
    return {
      node: { ...node },
      machine,
      phase: known?.phase ?? this.random.float(),
      heard: new Map(),
      listeners: [],
    };
  }

  /** Tells each node what has changed around it, and returns those with something to do. */
  private connect(members: readonly Member[], heard: readonly Map<string, number>[]): Set<Station> {
    const before = this.members;
    this.members = new Map(members.map((member) => [member.node.id, member]));
    const awake = new Set<Station>(members.filter(({ machine }) => !machine.isSettled));
    for (const member of members) member.listeners.length = 0;
    members.forEach((member, at) => {
      for (const id of member.heard.keys()) {
        if (heard[at].has(id)) continue;
        member.machine.forget(id);
        awake.add(member);
      }
      for (const [id, distance] of heard[at]) {
        const sender = this.members.get(id) as Member;
        const isRunning = sender === before.get(id);
        sender.listeners.push(member);
        if (member.heard.get(id) === distance) continue;
        member.machine.measure(id, distance);
        if (isRunning) member.machine.receive(sender.machine.status);
        awake.add(member);
      }
      member.heard = heard[at];
    });
    return awake;
  }
}
