import type { ColourMapName } from '../picture/colours';
import type { Scene, Span } from './scene';
import { type Camera, WHOLE_DOMAIN } from './viewport';

/** How the user has chosen to see the result. It belongs to the tab, not to the case. */
export interface Look {
  field: string;
  smooth: boolean;
  mesh: boolean;
  contours: boolean;
  arrows: boolean;
  streamlines: boolean;
  tracers: boolean;
  /** Whether a long, thin domain is enlarged across its length. */
  stretch: boolean;
  colours: ColourMapName | 'automatic';
  /** Null to follow the values. */
  range: Span | null;
}

const STORAGE_KEY = 'eddyline-look';

/** A browser may deny storage to a frame in another site's page. */
function storage(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    return undefined;
  }
}

/** What a shared link keeps of how its owner was looking. Links are stored for good, so no key may be renamed. */
interface SharedLook {
  look?: Partial<Look>;
  camera?: Camera;
}

export function shareLook(look: Look, camera: Camera): string {
  return JSON.stringify({ look, camera } satisfies SharedLook);
}

export function readSharedLook(json: string): Required<SharedLook> {
  const { look = {}, camera = WHOLE_DOMAIN } = JSON.parse(json) as SharedLook;
  return { look, camera };
}

/** The look that this tab had for the open case before a reload, or else a fresh one with what was shared. */
export function recallLook(scene: Scene, shared: Partial<Look>): Look {
  const kept = JSON.parse(storage()?.getItem(STORAGE_KEY) ?? '{}') as { opened?: string; look?: Look };
  return {
    field: '',
    smooth: true,
    mesh: false,
    contours: false,
    arrows: false,
    streamlines: false,
    tracers: !matchMedia('(prefers-reduced-motion: reduce)').matches,
    stretch: true,
    colours: 'automatic',
    range: null,
    ...shared,
    ...(kept.opened === scene.opened ? kept.look : {}),
  };
}

export function keepLook(opened: string, look: Look): void {
  storage()?.setItem(STORAGE_KEY, JSON.stringify({ opened, look }));
}

export function needsVelocity(look: Look): boolean {
  return look.arrows || look.streamlines || look.tracers;
}
