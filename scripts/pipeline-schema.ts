// Writes schemas/pipeline.schema.json from the filters' parameters:  npx tsx scripts/pipeline-schema.ts
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './lib/paths.mjs';
import { pipelineSchemaText } from './lib/pipeline-schema';

writeFileSync(join(ROOT, 'schemas', 'pipeline.schema.json'), pipelineSchemaText());
