import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isWithin, pathKey, type BlockPath } from '../../src/data/block-paths';
import { formatCount, plural } from '../../src/data/wording';
import type { BlockSummary } from '../../src/protocol';
import { Button, ToolButton } from '../controls/button';
import { Checkbox } from '../controls/checkbox';
import { closeOnEscape } from '../keyboard/escape';
import { listKeys } from '../keyboard/lists';
import { blockTree, hiddenNodes, withVisibility, type BlockNode } from '../state/block-tree';
import type { ChangeView } from '../state/view-state';

/** A larger group starts closed, and shows this many more at each click. */
const FEW = 12;
const PAGE = 100;

const KEYS = 'Space hides or shows a block, Enter shows it alone, and Right and Left open and close a group.';

interface NodeProps {
  readonly node: BlockNode;
  readonly root: BlockNode;
  readonly hidden: readonly BlockPath[];
  readonly isHidden: (path: BlockPath) => boolean;
  readonly change: ChangeView;
}

function sizeOf({ blocks }: BlockNode): string {
  const [points, cells] = (['points', 'cells'] as const).map((count) =>
    blocks.reduce((sum, block) => sum + block[count], 0),
  );
  const kind = blocks.length > 1 ? plural(blocks.length, 'block') : blocks[0].kind;
  return `${kind}, ${plural(points, 'point')}, ${plural(cells, 'cell')}`;
}

function Node(props: NodeProps): JSX.Element {
  const { node, root, hidden, isHidden, change } = props;
  const [isOpen, setOpen] = useState(node === root || (node.children.length <= FEW && root.blocks.length <= PAGE));
  const [limit, setLimit] = useState(PAGE);
  const name = node.path.at(-1) ?? 'All blocks';
  const shown = node.blocks.filter(({ path }) => !isHidden(path)).length;
  const showAlone = (): void => change({ hiddenBlocks: hiddenNodes(root, (path) => !isWithin([node.path])(path)) });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (node === root || !(event.target as Element).matches('vscode-checkbox')) return;
    if (event.key === 'Enter') showAlone();
    else if (event.key === 'ArrowRight' || event.key === 'ArrowLeft') setOpen(event.key === 'ArrowRight');
    else return;
    event.preventDefault();
  };
  return (
    <li>
      {' '}
      <div class="block-row" onKeyDown={onKeyDown} title={`${name}: ${sizeOf(node)}`}>
        {node !== root && (
          <span class="twisty">
            {node.children.length > 0 && (
              <ToolButton
                label={`${isOpen ? 'Collapse' : 'Expand'} ${name}`}
                icon={isOpen ? 'chevron-down' : 'chevron-right'}
                shortcut={isOpen ? 'Left' : 'Right'}
                isSkipped
                onClick={() => setOpen(!isOpen)}
              />
            )}
          </span>
        )}
        <Checkbox
          label={name}
          isSkipped={node !== root}
          isChecked={shown === node.blocks.length}
          isMixed={shown > 0 && shown < node.blocks.length}
          onChange={(isShown) => change({ hiddenBlocks: withVisibility(root, hidden, node, isShown) })}
        />
        {node.children.length > 0 && (
          <span class="quiet count">
            {shown > 0 && shown < node.blocks.length && `${formatCount(shown)} of `}
            {formatCount(node.blocks.length)}
          </span>
        )}
        {node !== root && (
          <span class="alone">
            <ToolButton label={`Show only ${name}`} icon="eye" shortcut="Enter" isSkipped onClick={showAlone} />
          </span>
        )}
      </div>
      {isOpen && node.children.length > 0 && (
        <ul>
          {node.children.slice(0, limit).map((child) => (
            <Node {...props} key={pathKey(child.path)} node={child} />
          ))}
          {node.children.length > limit && (
            <li>
              <Button
                label={`${formatCount(node.children.length - limit)} more`}
                onClick={() => setLimit(limit + PAGE)}
              />
            </li>
          )}
        </ul>
      )}
    </li>
  );
}

interface BlockListProps {
  readonly blocks: readonly BlockSummary[];
  readonly hidden: readonly BlockPath[];
  readonly change: ChangeView;
}

export function BlockList({ blocks, hidden, change }: BlockListProps): JSX.Element {
  // The view changes with every move of the camera, and there may be thousands of blocks.
  return useMemo(() => {
    const root = blockTree(blocks);
    const onKeyDown = (event: KeyboardEvent): void => {
      listKeys('vscode-checkbox, li > vscode-button')(event);
      closeOnEscape('Blocks', () => change({ showsBlocks: false }))(event);
    };
    return (
      <ul class="blocks" aria-label="Blocks" aria-description={KEYS} onKeyDown={onKeyDown}>
        <Node node={root} root={root} hidden={hidden} isHidden={isWithin(hidden)} change={change} />
      </ul>
    );
  }, [blocks, hidden]);
}
