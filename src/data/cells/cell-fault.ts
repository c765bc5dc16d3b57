/** The faults whose cells the viewer can show. */
export const CELL_FAULTS = ['inverted', 'degenerate', 'invalid'] as const;
export type CellFault = (typeof CELL_FAULTS)[number];

const BY_CODE: Readonly<Record<string, CellFault | undefined>> = {
  'inverted-cells': 'inverted',
  'degenerate-cells': 'degenerate',
  'point-id': 'invalid',
  'cell-type': 'invalid',
};

/** The viewer reads through repairs, so a problem that has one leaves no faulty cells. */
export function cellFaultOf({ code, repairTitle }: { code: string; repairTitle?: string }): CellFault | undefined {
  return repairTitle ? undefined : BY_CODE[code];
}
