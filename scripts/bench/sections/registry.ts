import type { Section } from '../section';
import { huge } from './huge';
import { jobs } from './jobs';
import { memory } from './memory';
import { pieces } from './pieces';
import { probes } from './probes';
import { scaling } from './scaling';
import { viewer } from './viewer';
import { vscode } from './vscode';

export const SECTIONS: readonly Section[] = [jobs, pieces, probes, viewer, vscode, memory, huge, scaling];
