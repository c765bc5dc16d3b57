import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** In pixels. The styles give each row this height. */
export const ROW_HEIGHT = 20;
/** Browsers cut elements off at some 17 million device pixels. Past this, a pixel of scrolling is worth more. */
const TALLEST = 2_000_000;

export interface RowWindow {
  /** The position of the top row in view. */
  readonly first: number;
  /** How many whole rows fit. */
  readonly count: number;
  /** The height that there is for them. */
  readonly room: number;
  /** How tall the box must be that is scrolled through. */
  readonly height: number;
  readonly reveal: (position: number) => void;
}

/** Which rows a scrolling element shows, below a heading of some height. */
export function useRowWindow(scroller: RefObject<HTMLElement>, rows: number, heading: number): RowWindow {
  const [wanted, setFirst] = useState(0);
  const [room, setRoom] = useState(0);
  const count = Math.max(1, Math.floor((room - heading) / ROW_HEIGHT));
  const last = Math.max(0, rows - count);
  const [first, travel] = [Math.min(wanted, last), Math.min(TALLEST, last * ROW_HEIGHT)];
  /** `top` is where this put the scroll bar, which may be too coarse to name the row. */
  const now = useRef({ first, last, travel, top: -1 });
  Object.assign(now.current, { first, last, travel });
  const scrollTo = (to: number): void => {
    const state = now.current;
    setFirst((state.first = Math.max(0, Math.min(state.last, to))));
    scroller.current!.scrollTop = (state.first / (state.last || 1)) * state.travel;
    state.top = scroller.current!.scrollTop;
  };
  useLayoutEffect(() => {
    const [element, state, listening] = [scroller.current!, now.current, new AbortController()];
    const onScroll = (): void => {
      if (element.scrollTop === state.top) return;
      state.top = -1;
      setFirst(
        element.scrollTop >= state.travel - 1
          ? state.last
          : Math.round((element.scrollTop / state.travel) * state.last),
      );
    };
    let spare = 0;
    const onWheel = (event: WheelEvent): void => {
      if (state.travel < TALLEST || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      spare += event.deltaMode ? event.deltaY : event.deltaY / ROW_HEIGHT;
      scrollTo(state.first + Math.trunc(spare));
      spare %= 1;
    };
    const sizes = new ResizeObserver(() => setRoom(element.clientHeight));
    sizes.observe(element);
    setRoom(element.clientHeight);
    element.addEventListener('scroll', onScroll, listening);
    element.addEventListener('wheel', onWheel, { signal: listening.signal, passive: false });
    return (): void => {
      sizes.disconnect();
      listening.abort();
    };
  }, []);
  const reveal = (position: number): void => {
    const isNear = position > first - count && position < first + 2 * count;
    scrollTo(isNear ? Math.min(position, Math.max(first, position - count + 1)) : position - (count >> 1));
  };
  return { first, count, room, height: room + travel, reveal };
}
