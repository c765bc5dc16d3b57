import type { Section } from '../section';
import { huge } from './huge';
import { jobs } from './jobs';
import { memory } from './memory';
import { pieces } from './pieces';
import { scaling } from './scaling';
import { viewer } from './viewer';
import { vscode } from './vscode';

export const SECTIONS: readonly Section[] = [jobs, pieces, viewer, vscode, memory, huge, scaling];
