/** Learns how fast this computer draws, so that a slow one can be spared and a fast one is not held back. */

/** Milliseconds that a frame may take while the camera moves. */
const FRAME_MS = 50;
/** Triangles. The first is the guess before any frame has been timed. */
const BUDGET = { first: 250_000, least: 150_000, most: 30_000_000 };
/** The share of the time that may go to showing models while more are being read. */
const LOADING_SHARE = 0.1;
const LONGEST_WAIT_MS = 6000;
const POLL_MS = 4;

export class Pace {
  /** For a frame that is in a hurry. */
  triangleBudget = BUDGET.first;
  /** The time, on the page's clock, before which a model that arrives should not be drawn. */
  nextArrivalAt = 0;
  private framesInWork = 0;

  constructor(private readonly context: WebGL2RenderingContext) {}

  /** Call after a frame's draw calls. Resolves when the graphics card has finished them. */
  async time(triangles: number): Promise<void> {
    const { context } = this;
    const [start, fence] = [performance.now(), context.fenceSync(context.SYNC_GPU_COMMANDS_COMPLETE, 0)];
    if (!fence) return;
    const isAlone = this.framesInWork++ === 0;
    this.nextArrivalAt = Infinity;
    context.flush();
    while (context.getSyncParameter(fence, context.SYNC_STATUS) === context.UNSIGNALED)
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    context.deleteSync(fence);
    const took = performance.now() - start;
    if (--this.framesInWork === 0) this.nextArrivalAt = start + Math.min(LONGEST_WAIT_MS, took / LOADING_SHARE);
    // A frame that queued behind another says nothing, and a light one only that more would do.
    const affordable = (triangles * FRAME_MS) / Math.max(1, took);
    if (isAlone && (triangles >= BUDGET.least || affordable > this.triangleBudget))
      this.triangleBudget = Math.max(BUDGET.least, Math.min(BUDGET.most, affordable));
  }
}
