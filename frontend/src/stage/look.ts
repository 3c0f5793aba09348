import type { ColourMapName } from '../picture/colours';
import type { Scene, Span } from './scene';

/** How the user has chosen to see the result. It belongs to the tab, not to the case. */
export interface Look {
  field: string;
  smooth: boolean;
  mesh: boolean;
  contours: boolean;
  arrows: boolean;
  streamlines: boolean;
  tracers: boolean;
  colours: ColourMapName | 'automatic';
  /** Null to follow the values. */
  range: Span | null;
}

const STORAGE_KEY = 'eddyline-look';

/** The look that this tab had for the open case before a reload, or else a fresh one. */
export function recallLook(scene: Scene): Look {
  const kept = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}') as { opened?: string; look?: Look };
  return {
    field: '',
    smooth: true,
    mesh: false,
    contours: false,
    arrows: false,
    streamlines: false,
    tracers: !matchMedia('(prefers-reduced-motion: reduce)').matches,
    colours: 'automatic',
    range: null,
    ...(kept.opened === scene.opened ? kept.look : {}),
  };
}

export function keepLook(scene: Scene, look: Look): void {
  sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ opened: scene.opened, look }));
}

export function needsVelocity(look: Look): boolean {
  return look.arrows || look.streamlines || look.tracers;
}
