export interface IndexStatus {
  /** Queries wait during `reading` and work during `parsing`. */
  phase: 'reading' | 'parsing' | 'ready' | 'failed';
  done: number;
  total: number;
  files: number;
  message?: string;
}

const PROGRESS_INTERVAL_MS = 100;

/** Passes on every change of phase, and progress within one at a pace that the eye can follow. */
export class Reporter<Status extends { phase: string; done: number; total: number }> {
  private reportedAt = 0;

  constructor(
    public latest: Status,
    private readonly onStatus?: (status: Status) => void,
  ) {}

  report(status: Status): void {
    const now = performance.now();
    const isProgress = status.phase === this.latest.phase && status.done < status.total;
    if (isProgress && now - this.reportedAt < PROGRESS_INTERVAL_MS) return;
    this.latest = status;
    this.reportedAt = now;
    this.onStatus?.(status);
  }
}
