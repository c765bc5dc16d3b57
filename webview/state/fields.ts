import type { ArraySummary, DataSummary, Field } from '../../src/protocol';

export function fieldKey({ on, name, component }: Field): string {
  return `${on}/${component}/${name}`;
}

export function arrayOf(data: DataSummary, field: Field | undefined): ArraySummary | undefined {
  return data.arrays.find(({ on, name }) => on === field?.on && name === field.name);
}

/** A field on this data, if it has such an array: in that place, or else in the other. */
export function fieldOn(data: DataSummary, field: Field): Field | undefined {
  const array = arrayOf(data, field) ?? data.arrays.find(({ name }) => name === field.name);
  if (!array) return undefined;
  const isGone = field.component !== 'magnitude' && field.component >= array.components;
  return { on: array.on, name: field.name, component: isGone ? 'magnitude' : field.component };
}

export function componentName(array: Omit<ArraySummary, 'on'>, component: Field['component']): string {
  if (component === 'magnitude') return 'Magnitude';
  return array.componentNames[component] || (array.components <= 3 ? 'XYZ'[component] : String(component));
}

export function fieldTitle(data: DataSummary, field: Field): string {
  const array = arrayOf(data, field);
  return array && array.components > 1
    ? `${field.name} · ${componentName(array, field.component)}`
    : (array?.label ?? field.name);
}
