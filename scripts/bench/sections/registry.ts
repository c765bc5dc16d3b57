import type { Section } from '../section';
import { huge } from './huge';
import { jobs } from './jobs';
import { memory } from './memory';
import { scaling } from './scaling';
import { viewer } from './viewer';
import { vscode } from './vscode';

export const SECTIONS: readonly Section[] = [jobs, viewer, vscode, memory, huge, scaling];
