/** A request waits for a few of these, since reading, handling and answering it each take a turn of the event loop. */
export const SLICE_MS = 4;
/** Messages that have already arrived are handled one in a turn. */
const QUIET_TURNS = 1;

/** Does part of the work on a document, until `pause` says so. Resolves to whether that was all. */
export type Step = (uri: string, pause: () => boolean) => Promise<boolean>;

/** Shares the time between messages among the documents that need checking, a slice for each in turn. */
export class Scheduler {
  private waiting: string[] = [];
  private turnsToWait = 0;
  private running = false;

  constructor(
    private readonly step: Step,
    private readonly logFailure: (what: string, error: unknown) => void,
  ) {}

  /** Puts it first. A burst of edits is let through before any work, so only its last version is checked. */
  request(uri: string): void {
    this.cancel(uri);
    this.waiting.unshift(uri);
    this.turnsToWait = QUIET_TURNS;
    if (!this.running) void this.run();
  }

  cancel(uri: string): void {
    this.waiting = this.waiting.filter((other) => other !== uri);
  }

  private async run(): Promise<void> {
    this.running = true;
    while (this.waiting.length > 0) {
      await new Promise(setImmediate);
      const uri = this.turnsToWait-- > 0 ? undefined : this.waiting.shift();
      if (uri === undefined) continue;
      const deadline = performance.now() + SLICE_MS;
      try {
        const done = await this.step(uri, () => performance.now() > deadline);
        if (!done && !this.waiting.includes(uri)) this.waiting.push(uri);
      } catch (error) {
        this.logFailure(`Checking ${uri}`, error);
      }
    }
    this.running = false;
  }
}
