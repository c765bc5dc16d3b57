import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useViewer } from '../panels/viewer-context';

/** From 0 to 1 across an element, and from 0 to 1 up it. */
export type Shares = readonly [across: number, up: number];

/** It is made when the pointer goes down, so it may build on the values of that moment. */
export interface Gesture {
  readonly move?: (to: Shares) => void;
  /** The pointer was let go where it went down. */
  readonly click?: () => void;
}

type Handlers = Pick<
  JSX.DOMAttributes<HTMLDivElement>,
  'onPointerDown' | 'onPointerMove' | 'onPointerUp' | 'onLostPointerCapture'
>;

/** A hand that clicks moves by this many pixels. */
const TREMOR = 2;

function sharesOf({ clientX, clientY }: PointerEvent, { left, bottom, width, height }: DOMRect): Shares {
  return [(clientX - left) / width, (bottom - clientY) / height];
}

/** Handlers for an element on which each drag is one change to undo, and whether one is under way. */
export function useDrag(begin: (at: Shares, target: Element) => Gesture): [Handlers, boolean] {
  const { editor } = useViewer();
  const grip = useRef<{ gesture: Gesture; start: PointerEvent; box: DOMRect; hasMoved: boolean }>();
  const [isHeld, setHeld] = useState(false);
  const release = (): void => {
    if (grip.current) editor.hold(false);
    grip.current = undefined;
    setHeld(false);
  };
  useLayoutEffect(() => release, []);
  const handlers: Handlers = {
    onPointerDown(start) {
      if (start.button !== 0) return;
      const box = start.currentTarget.getBoundingClientRect();
      // The gesture says what takes the focus.
      start.preventDefault();
      start.currentTarget.setPointerCapture(start.pointerId);
      editor.hold(true);
      setHeld(true);
      grip.current = { gesture: begin(sharesOf(start, box), start.target as Element), start, box, hasMoved: false };
    },
    onPointerMove(event) {
      const held = grip.current;
      if (!held) return;
      held.hasMoved ||= Math.hypot(event.clientX - held.start.clientX, event.clientY - held.start.clientY) > TREMOR;
      if (held.hasMoved) held.gesture.move?.(sharesOf(event, held.box));
    },
    onPointerUp: () => void (grip.current?.hasMoved === false && grip.current.gesture.click?.()),
    onLostPointerCapture: release,
  };
  return [handlers, isHeld];
}
