import type { ComponentChildren, JSX } from 'preact';
import { SOURCE } from '../../src/data/steps';
import { formatCount } from '../../src/data/wording';
import type { ArrayValues, Item, ItemFacts } from '../../src/inspect-protocol';
import type { Subject } from '../drawer/subject';
import { useViewer } from '../panels/viewer-context';
import { showItem } from './actions';
import { blockName, itemTitle } from './wording';

function Fact({ name, hint, children }: { name: string; hint?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div>
      <dt title={hint}>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function andMore(shown: number, count: number): string {
  return count > shown ? ` and ${formatCount(count - shown)} more` : '';
}

function valuesText({ values, componentNames, components }: ArrayValues): string {
  const named = values.map((value, i) => (componentNames?.[i] ? `${componentNames[i]} ${value}` : value));
  return named.join(', ') + andMore(values.length, components);
}

/** Other points and cells that it names are links to them. */
export function FactList({ subject, facts }: { subject: Subject; facts: ItemFacts }): JSX.Element {
  const viewer = useViewer();
  const { item, position, index, cellType, points, origin, arrays } = facts;
  const link = (result: string, to: Item, text: string): JSX.Element => (
    <button class="link" aria-label={`Go to ${to.on} ${to.id}`} onClick={() => showItem(viewer, result, to)}>
      {text}
    </button>
  );
  const block = blockName(subject.data, item.block);
  const originBlock = origin && blockName(viewer.loaded.summary!.data!, origin.block);
  return (
    <div class="facts" role="group" aria-label="Selected values" tabIndex={0}>
      <dl>
        <Fact name={item.on === 'point' ? 'Point' : 'Cell'}>{item.id}</Fact>
        {block && <Fact name="Block">{block}</Fact>}
        {cellType && <Fact name="Type">{cellType}</Fact>}
        {index && <Fact name="i, j, k">{index.join(', ')}</Fact>}
        {position && <Fact name={item.on === 'point' ? 'Position' : 'Centre'}>{position.join(', ')}</Fact>}
        {points && (
          <Fact name="Points">
            {points.ids.map((id, i) => [
              i > 0 && ', ',
              id < 0 ? '?' : link(subject.id, { ...item, on: 'point', id }, String(id)),
            ])}
            {andMore(points.ids.length, points.count)}
          </Fact>
        )}
        {origin && (
          <Fact name="In the file">
            {link(SOURCE, origin, itemTitle(origin))}
            {originBlock && ` of ${originBlock}`}
          </Fact>
        )}
      </dl>
      <dl>
        {arrays.map((array) => (
          <Fact name={array.name} hint={array.type}>
            {array.failure ? <span class="quiet">{array.failure}</span> : valuesText(array)}
          </Fact>
        ))}
        {arrays.length === 0 && <p class="quiet">No {item.on} arrays.</p>}
      </dl>
      {subject.result.isReduced && (
        <p class="reduced">This result is made from a subsample. An export has other ids.</p>
      )}
    </div>
  );
}
