import type { Section } from '../section';
import { huge } from './huge';
import { jobs } from './jobs';
import { memory } from './memory';
import { scaling } from './scaling';
import { viewer } from './viewer';

export const SECTIONS: readonly Section[] = [jobs, viewer, memory, huge, scaling];
