// These share one VS Code, since starting it takes longer than most of them do.
import { workbenchTests } from './harness';
import { CHART_FILES, chartTests } from './pipeline/charts';
import { inspectTests } from './pipeline/inspect';
import { panelTests } from './pipeline/panel';
import { SAFETY_FILES, safetyTests } from './pipeline/safety';
import { volumeTests } from './pipeline/volume';

const test = workbenchTests({ files: { ...CHART_FILES, ...SAFETY_FILES } });

panelTests(test);
chartTests(test);
inspectTests(test);
volumeTests(test);
safetyTests(test);
