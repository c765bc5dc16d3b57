import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ToolButton } from '../controls/button';
import { isDrawerOpen, toggleDrawer } from '../drawer/drawer-state';
import { takeEscape } from '../keyboard/escape';
import { useViewer } from '../panels/viewer-context';
import type { Move } from '../scene/navigation';
import type { Pixel, Projection } from '../scene/projection';
import { clearSelection, pick } from './actions';
import { hitAt } from './hit-test';
import { selectionOf } from './selection';
import type { Marks } from './use-marks';
import { itemTitle } from './wording';

/** A pointer that moves by more pixels than this is dragging. */
const SLIP = 4;
/** Zooming to a cell leaves this many times its size in view. */
const SURROUNDINGS = 5;

/** Tells of clicks that are no drags, and of Enter, which means the middle. */
function listenForClicks(canvas: HTMLElement, onClick: (pixel: Pixel) => void, options: { signal: AbortSignal }): void {
  let start: PointerEvent | undefined;
  const onMove = ({ clientX, clientY }: PointerEvent): void => {
    if (start && Math.hypot(clientX - start.clientX, clientY - start.clientY) > SLIP) start = undefined;
  };
  const onKey = ({ key }: KeyboardEvent): void => {
    if (key === 'Enter') onClick([canvas.clientWidth / 2, canvas.clientHeight / 2]);
  };
  canvas.addEventListener(
    'pointerdown',
    (event) => (start = event.button === 0 && event.isPrimary ? event : undefined),
    options,
  );
  canvas.addEventListener('pointermove', onMove, options);
  canvas.addEventListener('pointerup', ({ offsetX, offsetY }) => start && onClick([offsetX, offsetY]), options);
  canvas.addEventListener('keydown', onKey, options);
}

interface PickerProps extends Marks {
  readonly canvas: RefObject<HTMLCanvasElement>;
  readonly projection: Projection;
  readonly move: (move: Move) => void;
}

/** Picks what is clicked, and labels the selected item. Escape clears it, and then closes the drawer that it opened. */
export function Picker({ canvas, projection, move, mark, field }: PickerProps): JSX.Element | null {
  const viewer = useViewer();
  const latest = useRef({ viewer, projection });
  latest.current = { viewer, projection };
  useLayoutEffect(() => {
    const listening = new AbortController();
    const onClick = (pixel: Pixel): void => {
      const now = latest.current;
      const { view, loaded } = now.viewer;
      // A click that just misses a step's result should not turn the panels to the outline around it.
      const parts = loaded.drawing?.parts.filter(({ id, style }) => style !== 'faint' || id === view.selected);
      const hit = hitAt(parts ?? [], now.projection, pixel);
      if (hit) pick(now.viewer, hit);
      else clearSelection(now.viewer);
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const now = latest.current.viewer;
      if (!takeEscape(event)) return;
      if (selectionOf(now.view)) clearSelection(now);
      else if (event.target === canvas.current && isDrawerOpen(now)) toggleDrawer(now);
    };
    listenForClicks(canvas.current!, onClick, listening);
    document.addEventListener('keydown', onKeyDown, listening);
    return (): void => listening.abort();
  }, []);

  if (!mark?.centre) return null;
  const { centre: target, radius, item, value } = mark;
  const { width, height } = projection;
  const [x, y] = projection.pixelOf(target) ?? [-1, -1];
  const size = (radius ?? 0) / projection.pixelSizeAt(target);
  const isInView = x >= 0 && x <= width && y >= 0 && y <= height;
  const zoom: Move = (pose, { scale }) => ({
    ...pose,
    target,
    reach: Math.max(1e-6 * scale, SURROUNDINGS * (radius ?? 0) || pose.reach / 3),
  });
  // The label stays in view where its item does not, so that its button leads back.
  const [left, top] = [Math.min(width, Math.max(0, x)), Math.min(height, Math.max(0, y))];
  const gap = isInView ? 12 + Math.min(size, 60) : 8;
  const place = {
    ...(left < width / 2 ? { left: left + 8 } : { right: width - left + 8 }),
    ...(top < gap + 30 ? { top: top + gap } : { bottom: height - top + gap }),
  };
  return (
    <>
      {isInView && size < 8 && <div class={`selection-ring ${item.on}`} style={{ left: x, top: y }} />}
      <div class="selection-label" style={place}>
        <span>
          {itemTitle(item)}
          {value !== undefined && ` · ${field?.name} ${value}`}
        </span>
        <ToolButton label="Zoom to the selection" icon="zoom-in" onClick={() => move(zoom)} />
      </div>
    </>
  );
}
