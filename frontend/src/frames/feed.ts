import { checkPush } from '../page/connection';
import type { Channel, Receiver } from './channel';
import { decodeFrame, type Frame } from './frame';
import { PollingChannel } from './polling';
import { SocketChannel } from './socket';

/** One direction of the view: what part of the domain shows, on how many pixels. */
interface Window {
  from: number;
  to: number;
  pixels: number;
}

/** Mirrors FrameRequest on the server. */
export interface Wish {
  field: string;
  x: Window;
  y: Window;
  byCell: boolean;
  velocity: boolean;
  /** A stored instant, or null for the latest. */
  replay: number | null;
}

const RETRY_MILLISECONDS = 1000;
const LONGEST_RETRY_MILLISECONDS = 60_000;
const KEEP_ALIVE_MILLISECONDS = 60_000;

/** A proxy may swallow a WebSocket without a word. After this long without a frame, HTTP is tried beside it. */
const FALLBACK_MILLISECONDS = 2000;

/**
 * Fetches frames: over a WebSocket, and by polling for as long as none works. The server answers each wish with at most
 * one frame, and the next wish goes out only when that frame is painted, so a slow or hidden tab skips frames and
 * nothing queues.
 */
export class Feed {
  private source = '';
  private socket?: Channel;
  private polling?: Channel;
  private wish = '';
  private retryDelay = RETRY_MILLISECONDS;
  private retry = 0;
  private fallback = 0;
  private keepAlive = 0;
  private painting = 0;

  constructor(
    private readonly onFrame: (frame: Frame | undefined) => void,
    private readonly onConnection: (connected: boolean) => void,
  ) {}

  /** The source is a query that names a shared link or a past run; empty for the user's own session. */
  open(source: string): void {
    this.source = source;
    this.openSocket();
  }

  close(): void {
    [this.retry, this.fallback, this.keepAlive].forEach((timer) => clearTimeout(timer));
    this.socket?.close();
    this.socket = undefined;
    this.stopPolling();
  }

  ask(wish: Wish): void {
    const text = JSON.stringify(wish);
    if (text !== this.wish) {
      this.wish = text;
      this.send();
    }
  }

  private address(): URL {
    return new URL(this.source ? `frames?${this.source}` : 'frames', document.baseURI);
  }

  private openSocket(): void {
    let hasWorked = false;
    this.socket = new SocketChannel(this.address(), {
      onFrame: (bytes, scene) => {
        if (!hasWorked) {
          hasWorked = true;
          this.retryDelay = RETRY_MILLISECONDS;
          this.stopPolling();
          this.onConnection(true);
        }
        this.paint(bytes, scene);
      },
      onLoss: () => {
        this.socket = undefined;
        if (hasWorked) this.onConnection(false);
        else this.startPolling();
        this.retry = window.setTimeout(() => this.openSocket(), this.retryDelay);
        this.retryDelay = Math.min(2 * this.retryDelay, LONGEST_RETRY_MILLISECONDS);
      },
    });
    clearTimeout(this.fallback);
    this.fallback = window.setTimeout(() => hasWorked || this.startPolling(), FALLBACK_MILLISECONDS);
    if (this.wish) this.socket.send(this.wish);
  }

  private startPolling(): void {
    if (this.polling) return;
    let isAnswering = false;
    this.polling = new PollingChannel(this.address(), {
      onFrame: (bytes, scene) => {
        if (!isAnswering) {
          isAnswering = true;
          this.onConnection(true);
          checkPush();
        }
        this.paint(bytes, scene);
      },
      onLoss: () => {
        isAnswering = false;
        this.onConnection(false);
      },
    });
    if (this.wish) this.polling.send(this.wish);
  }

  private stopPolling(): void {
    this.polling?.close();
    this.polling = undefined;
  }

  private readonly paint: Receiver['onFrame'] = (bytes, scene) => {
    cancelAnimationFrame(this.painting);
    this.painting = requestAnimationFrame(() => {
      this.send();
      const frame = decodeFrame(bytes);
      this.onFrame(frame && { ...frame, scene });
    });
  };

  private send(): void {
    clearTimeout(this.keepAlive);
    this.keepAlive = window.setTimeout(() => this.send(), KEEP_ALIVE_MILLISECONDS);
    if (!this.wish) return;
    this.socket?.send(this.wish);
    this.polling?.send(this.wish);
  }
}
