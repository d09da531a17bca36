import { airFrameBytes, type AirFrame } from '@motewise/protocol';
import { RADIO_ON_US } from '@motewise/radio';

/** The time that each node's radio is on, by the TSCH timeslot and the real length of each frame. */
export class RadioTime {
  readonly onUs: Float64Array;
  /** By sender, within a slot. */
  private readonly bytes: Uint8Array;
  private readonly isScanning: Uint8Array;

  constructor(nodes: number) {
    this.onUs = new Float64Array(nodes);
    [this.bytes, this.isScanning] = [new Uint8Array(nodes), new Uint8Array(nodes)];
  }

  listen(node: number, isScanning: boolean): void {
    this.isScanning[node] = Number(isScanning);
    this.onUs[node] += isScanning ? RADIO_ON_US.scan : RADIO_ON_US.idle;
  }

  send(node: number, frame: AirFrame): void {
    this.onUs[node] += RADIO_ON_US.send((this.bytes[node] = airFrameBytes(frame)));
  }

  /** A listener stays on for any frame in its range, even one that is damaged or for another node. */
  readonly receive = (node: number, sender: number): void => {
    if (!this.isScanning[node])
      this.onUs[node] += RADIO_ON_US.receive(this.bytes[sender]) - RADIO_ON_US.idle;
  };

  sendAck(node: number): void {
    this.onUs[node] += RADIO_ON_US.sendAck;
  }

  awaitAck(node: number, comes: boolean): void {
    this.onUs[node] += comes ? RADIO_ON_US.receiveAck : RADIO_ON_US.missAck;
  }
}
