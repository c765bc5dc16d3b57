import { CELL_FAULTS } from '../../data/cells/cell-fault';
import { BLOCK_SHEETS, EXTREMES, MOST_PAGE_ROWS } from '../../inspect-protocol';
import { isField, isIndex, isObject, isOneOf, type Fields } from './value-checks';

function isItem(value: unknown): boolean {
  return isObject(value) && isOneOf(value.on, ['point', 'cell']) && isIndex(value.block) && isIndex(value.id);
}

function isGroup(value: unknown): boolean {
  if (!isObject(value)) return false;
  return 'fault' in value ? isOneOf(value.fault, CELL_FAULTS) : isIndex(value.table) && isIndex(value.row);
}

function isSheet(value: unknown): boolean {
  if (!isObject(value)) return false;
  return value.of === 'table' ? isIndex(value.table) : isOneOf(value.of, BLOCK_SHEETS) && isIndex(value.block);
}

function isOrder(value: unknown): boolean {
  return isObject(value) && isIndex(value.column) && typeof value.isDescending === 'boolean';
}

function isPlace(value: unknown): boolean {
  return Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);
}

/** Its part is checked by the caller. */
export function isInspectRequest(request: Fields): boolean {
  const { kind, field, sheet, order, count } = request;
  switch (kind) {
    case 'pick':
      return isOneOf(request.on, ['point', 'cell']) && isIndex(request.cell) && isPlace(request.place);
    case 'extreme':
      return isField(field) && isOneOf(request.extreme, EXTREMES);
    case 'faultyCell':
      return isOneOf(request.fault, CELL_FAULTS) && Number.isSafeInteger(request.nth);
    case 'item':
    case 'itemMark':
      return isItem(request.item) && (field === undefined || isField(field));
    case 'groupMark':
      return isGroup(request.group);
    case 'page': {
      const isWindow = [request.first, request.firstColumn].every(isIndex) && isIndex(count) && count <= MOST_PAGE_ROWS;
      return isWindow && isSheet(sheet) && (order === undefined || isOrder(order));
    }
    case 'rowPosition':
      return isSheet(sheet) && isOrder(order) && isIndex(request.row);
    default:
      return false;
  }
}
