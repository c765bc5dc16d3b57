import type { Frame } from '../../src/protocol';
import { arrowOf, isChord } from '../keyboard/arrows';
import { panned, turned, zoomed, type Pose } from './pose';

export type Move = (pose: Pose, frame: Frame) => Pose;

/** A drag across half the view's height turns the data by this many radians. */
const TURN = 1.8;
const KEY_STEP = 0.1;
const ZOOM_KEYS: Readonly<Record<string, number | undefined>> = { '+': 1.25, '=': 1.25, '-': 0.8 };

function drag(right: number, down: number, pans: boolean): Move {
  return (pose) =>
    pans ? panned(pose, right, down) : { ...pose, rotation: turned(pose.rotation, TURN * right, TURN * down) };
}

/** Turns pointer, wheel and key input on an element into camera moves, until the signal aborts. */
export function listenForMoves(element: HTMLElement, onMove: (move: Move) => void, signal: AbortSignal): void {
  const halfHeight = (): number => element.clientHeight / 2;
  let last: PointerEvent | undefined;
  const listen = <K extends keyof HTMLElementEventMap>(
    type: K,
    listener: (event: HTMLElementEventMap[K]) => void,
  ): void => element.addEventListener(type, listener, { signal, passive: false });

  listen('pointerdown', (event) => {
    element.setPointerCapture(event.pointerId);
    last ??= event;
  });
  listen('lostpointercapture', () => (last = undefined));
  listen('pointermove', (event) => {
    if (event.pointerId !== last?.pointerId) return;
    const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    last = event;
    if (right || down) onMove(drag(right / halfHeight(), down / halfHeight(), event.shiftKey || event.buttons !== 1));
  });
  listen('contextmenu', (event) => event.preventDefault());
  listen('wheel', (event) => {
    event.preventDefault();
    // Some mice count in lines, and a pinch on a touchpad comes as small steps with Ctrl held.
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 5 : 1);
    const factor = Math.exp(-Math.max(-300, Math.min(300, pixels)) / 600);
    const [right, down] = [(event.offsetX - element.clientWidth / 2) / halfHeight(), event.offsetY / halfHeight() - 1];
    onMove((pose, frame) => zoomed(pose, frame, factor, right, down));
  });
  listen('keydown', (event) => {
    const [arrow, factor] = [arrowOf(event, KEY_STEP), ZOOM_KEYS[event.key]];
    if (isChord(event)) return;
    if (arrow) onMove(drag(arrow[0], -arrow[1], event.shiftKey));
    else if (factor) onMove((pose, frame) => zoomed(pose, frame, factor));
    else return;
    event.preventDefault();
  });
}
