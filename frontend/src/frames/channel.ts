import type { Scene } from '../stage/scene';

/** A way for wishes to reach the server, and for frames to come back. */
export interface Channel {
  send(wish: string): void;
  /** Its receiver hears nothing more. */
  close(): void;
}

export interface Receiver {
  /** With a scene, the frame is a replayed instant of a case that has been edited since. */
  onFrame: (bytes: ArrayBuffer, scene: Scene | undefined) => void;
  onLoss: () => void;
}

/** The server names a scene only when it changes, and null for the present one. */
export function parseScene(json: string): Scene | undefined {
  return (JSON.parse(json) as Scene | null) ?? undefined;
}
