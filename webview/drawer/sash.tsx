import type { JSX } from 'preact';

const [LEAST, MOST, KEY_STEP] = [0.12, 0.85, 0.05];

interface SashProps {
  readonly share: number;
  readonly onChange: (share: number) => void;
}

/** The drawer's upper border, which is dragged to share out the height. */
export function Sash({ share, onChange }: SashProps): JSX.Element {
  const set = (to: number): void => onChange(Math.min(MOST, Math.max(LEAST, to)));
  return (
    <div
      class="sash"
      role="separator"
      tabIndex={0}
      aria-label="Height of the drawer"
      aria-orientation="horizontal"
      aria-valuemin={100 * LEAST}
      aria-valuemax={100 * MOST}
      aria-valuenow={Math.round(100 * share)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={({ currentTarget, pointerId, clientY }) => {
        if (!currentTarget.hasPointerCapture(pointerId)) return;
        const { bottom, height } = currentTarget.closest('.centre')!.getBoundingClientRect();
        set((bottom - clientY) / height);
      }}
      onKeyDown={(event) => {
        const to = { ArrowUp: share + KEY_STEP, ArrowDown: share - KEY_STEP, Home: LEAST, End: MOST }[event.key];
        if (to === undefined) return;
        event.preventDefault();
        set(to);
      }}
    />
  );
}
