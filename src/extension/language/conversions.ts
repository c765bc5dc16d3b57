import * as vscode from 'vscode';
import type { Description } from '../../engine/language/results';
import type { Position, Range } from '../../engine/positions';

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** The classes of VS Code lose their fields on the way to a worker. */
export function plainPosition({ line, character }: vscode.Position): Position {
  return { line, character };
}

/** Text that shows as it is written: it cannot become a link, an image, an icon or markup. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/[\r\n]+/g, ' ');
}

export function toMarkdown({ title, facts }: Description): vscode.MarkdownString {
  const lines = facts.map(([label, text]) => `${escapeMarkdown(label)}: ${escapeMarkdown(text)}`);
  return new vscode.MarkdownString(`**${escapeMarkdown(title.trim())}**\n\n${lines.join('  \n')}`);
}

export function commandLink(command: string, ...args: unknown[]): vscode.Uri {
  return vscode.Uri.from({ scheme: 'command', path: command, query: JSON.stringify(args) });
}
