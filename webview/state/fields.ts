import type { ArraySummary, DataSummary, Field } from '../../src/protocol';
import type { ViewState } from './view-state';

export function fieldKey({ on, name, component }: Field): string {
  return `${on}/${component}/${name}`;
}

export function arrayOf(data: DataSummary, field: Field | undefined): ArraySummary | undefined {
  return data.arrays.find(({ on, name }) => on === field?.on && name === field.name);
}

/** The user's choice, for as long as the file has such an array. */
export function fieldToShow(data: DataSummary, choice: ViewState['field']): Field | undefined {
  if (choice === 'solid') return undefined;
  const array = arrayOf(data, choice);
  if (!choice || !array) return data.defaultField;
  const isGone = choice.component !== 'magnitude' && choice.component >= array.components;
  return isGone ? { ...choice, component: 'magnitude' } : choice;
}

export function componentName(array: ArraySummary, component: Field['component']): string {
  if (component === 'magnitude') return 'Magnitude';
  return array.componentNames[component] || (array.components <= 3 ? 'XYZ'[component] : String(component));
}

export function fieldTitle(data: DataSummary, field: Field): string {
  const array = arrayOf(data, field);
  return array && array.components > 1
    ? `${field.name} · ${componentName(array, field.component)}`
    : (array?.label ?? field.name);
}
