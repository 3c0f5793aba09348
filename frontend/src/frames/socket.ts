import type { Scene } from '../stage/scene';
import { type Channel, parseScene, type Receiver } from './channel';

/** The first wish is always answered, so a socket that stays silent for this long leads nowhere. */
const PATIENCE_MILLISECONDS = 20_000;

/** Frames over a WebSocket: see FrameSocket on the server. Once lost, it stays so. */
export class SocketChannel implements Channel {
  private readonly socket: WebSocket;
  private readonly patience: number;
  private wish = '';

  constructor(address: URL, receiver: Receiver) {
    this.socket = new WebSocket(address.href.replace(/^http/, 'ws'));
    this.socket.binaryType = 'arraybuffer';
    this.socket.onopen = () => this.send(this.wish);
    let scene: Scene | undefined;
    this.socket.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>) => {
      clearTimeout(this.patience);
      if (typeof data === 'string') scene = parseScene(data);
      else receiver.onFrame(data, scene);
    };
    const lose = () => {
      this.close();
      receiver.onLoss();
    };
    this.socket.onclose = lose;
    this.patience = window.setTimeout(lose, PATIENCE_MILLISECONDS);
  }

  send(wish: string): void {
    this.wish = wish;
    if (wish && this.socket.readyState === WebSocket.OPEN) this.socket.send(wish);
  }

  close(): void {
    clearTimeout(this.patience);
    this.socket.onclose = this.socket.onmessage = null;
    this.socket.close();
  }
}
