import type { Scene } from '../stage/scene';
import { type Channel, parseScene, type Receiver } from './channel';

/** A request costs the server more than a socket's message does, so the frame rate is held lower. */
const SHORTEST_GAP_MILLISECONDS = 80;

/** A browser has six connections to a host for all its tabs and embeds, so one with no news lets go for a while. */
const REST_MILLISECONDS = 500;
const RETRY_MILLISECONDS = 1000;
const PATIENCE_MILLISECONDS = 30_000;
const NO_NEWS = 204;
const SCENE_LENGTH_BYTES = 4;

function pause(milliseconds: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

/** Frames over plain HTTP: see FramePolling on the server. After a loss it tries again by itself. */
export class PollingChannel implements Channel {
  private wish = '';
  private isWanted = false;
  private isPolling = false;
  private isClosed = false;
  private isKnownToServer = false;
  private scene?: Scene;

  constructor(
    private readonly address: URL,
    private readonly receiver: Receiver,
  ) {
    this.takeNewId();
    addEventListener('pagehide', this.hangUp);
  }

  send(wish: string): void {
    this.wish = wish;
    this.isWanted = true;
    if (!this.isPolling) void this.pollWhileWanted();
  }

  close(): void {
    this.isClosed = true;
    removeEventListener('pagehide', this.hangUp);
    // Otherwise this might overtake a poll, which would open the channel again.
    if (!this.isPolling) this.hangUp();
  }

  private takeNewId(): void {
    this.address.searchParams.set('channel', crypto.getRandomValues(new Uint32Array(4)).join('-'));
  }

  private readonly hangUp = (): void => {
    if (this.isKnownToServer) fetch(this.address, { method: 'DELETE', keepalive: true }).catch(() => undefined);
    this.isKnownToServer = false;
  };

  private async pollWhileWanted(): Promise<void> {
    this.isPolling = true;
    while (this.isWanted && !this.isClosed) {
      const gap = pause(SHORTEST_GAP_MILLISECONDS);
      await this.poll().catch(() => this.recover());
      await gap;
    }
    this.isPolling = false;
    if (this.isClosed) this.hangUp();
  }

  private async poll(): Promise<void> {
    this.isKnownToServer = true;
    const answer = await fetch(this.address, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: this.wish,
      redirect: 'error',
      signal: AbortSignal.timeout(PATIENCE_MILLISECONDS),
    });
    if (!answer.ok) throw new Error(`No frames: ${answer.status}`);
    if (answer.status === NO_NEWS) return pause(REST_MILLISECONDS);
    const bytes = await answer.arrayBuffer();
    const frameStart = SCENE_LENGTH_BYTES + new DataView(bytes).getUint32(0);
    const scene = new TextDecoder().decode(bytes.slice(SCENE_LENGTH_BYTES, frameStart));
    if (scene) this.scene = parseScene(scene);
    this.isWanted = false;
    if (!this.isClosed) this.receiver.onFrame(bytes.slice(frameStart), this.scene);
  }

  /** The server may have sent a frame that never came, and would not send it again on the same channel. */
  private async recover(): Promise<void> {
    if (!this.isClosed) this.receiver.onLoss();
    await pause(RETRY_MILLISECONDS);
    this.hangUp();
    this.takeNewId();
  }
}
