/** Runs a job soon after each request, never twice at once. A burst of requests costs one run. */
export class Refresher {
  private wanted = false;
  private busy = false;
  private stopped = false;

  /** The job must not throw. */
  constructor(
    private readonly job: () => Promise<void>,
    private readonly delay: number,
  ) {}

  request(): void {
    this.wanted = true;
    if (!this.busy) {
      this.busy = true;
      setTimeout(() => void this.run(), this.delay);
    }
  }

  /** Drops the run that is waiting, and all later ones. */
  stop(): void {
    this.stopped = true;
  }

  private async run(): Promise<void> {
    this.wanted = false;
    if (!this.stopped) {
      await this.job();
    }
    this.finish();
  }

  private finish(): void {
    this.busy = false;
    if (this.wanted) {
      this.request();
    }
  }
}
