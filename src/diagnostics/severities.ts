import type { Code, Severity } from './problem';

export type SeverityChoices = Readonly<Partial<Record<Code, Severity | 'off'>>>;

/** The problems as the user wants them reported. */
export function withSeverities<P extends { readonly code: Code; readonly severity: Severity }>(
  problems: readonly P[],
  choices: SeverityChoices,
): P[] {
  return problems.flatMap((problem) => {
    const choice = choices[problem.code];
    if (choice === 'off') return [];
    return [
      choice === 'error' || choice === 'warning' || choice === 'hint' ? { ...problem, severity: choice } : problem,
    ];
  });
}
