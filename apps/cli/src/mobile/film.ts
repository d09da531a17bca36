/** Keeps evenly spaced frames of a run whose length is not known ahead. */
export class Film<Frame> {
  frames: Frame[] = [];
  private stride = 1;

  /** It keeps between half of `most` frames and all of them. */
  constructor(private readonly most: number) {}

  /** `time` counts from 0 in steps of one. */
  offer(time: number, take: () => Frame): void {
    if (time % this.stride !== 0) return;
    if (this.frames.push(take()) <= this.most) return;
    this.frames = this.frames.filter((_, at) => at % 2 === 0);
    this.stride *= 2;
  }
}
