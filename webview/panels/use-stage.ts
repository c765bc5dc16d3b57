import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Stage } from '../scene/stage';

const NO_WEBGL =
  'The picture needs WebGL 2, which this window does not offer. Turn on hardware acceleration and reload the window. ' +
  'The header view and the checks work without it.';
const LOST_WEBGL =
  'The graphics card dropped this picture, perhaps for lack of memory. ' +
  'To draw it again, switch to another tab and back.';

interface StageState {
  readonly stage?: Stage;
  readonly width: number;
  readonly height: number;
  /** Why nothing can be drawn. */
  readonly fault?: string;
}

/** A stage on the canvas that follows its size and the theme. */
export function useStage(canvas: RefObject<HTMLCanvasElement>, beginWork: () => () => void): StageState {
  const [state, setState] = useState<StageState>({ width: 1, height: 1 });
  useLayoutEffect(() => {
    const element = canvas.current!;
    const update = (change: Partial<StageState>): void => setState((last) => ({ ...last, ...change }));
    let stage: Stage;
    try {
      stage = new Stage(element, beginWork);
    } catch {
      return update({ fault: NO_WEBGL });
    }
    update({ stage });
    element.addEventListener('webglcontextlost', () => update({ fault: LOST_WEBGL }));
    element.addEventListener('webglcontextrestored', () => {
      update({ fault: undefined });
      stage.redraw();
    });
    const sizes = new ResizeObserver(() =>
      update({ width: element.clientWidth || 1, height: element.clientHeight || 1 }),
    );
    sizes.observe(element);
    // VS Code writes a theme's colours into the root element's style.
    const themes = new MutationObserver(() => stage.redraw());
    themes.observe(document.documentElement, { attributeFilter: ['style'] });
    return (): void => {
      sizes.disconnect();
      themes.disconnect();
      stage.dispose();
    };
  }, []);
  return state;
}
