// These share one VS Code, since starting it takes longer than most of them do.
import { workbenchTests } from './harness';
import { panelTests } from './pipeline/panel';

const test = workbenchTests();

panelTests(test);
