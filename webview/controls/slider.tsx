import type { JSX } from 'preact';

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly valueText: string;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly class?: string;
  readonly onChange: (value: number) => void;
}

/** The toolkit has no slider. */
export function Slider({ label, valueText, onChange, value, ...rest }: SliderProps): JSX.Element {
  return (
    <input
      type="range"
      {...rest}
      value={value}
      aria-label={label}
      aria-valuetext={valueText}
      title={`${label}: ${valueText}`}
      onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
    />
  );
}
