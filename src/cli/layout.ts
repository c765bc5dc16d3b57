import { LensError } from '../data/errors';
import { UNWATCHED } from '../data/task';
import { printable } from '../data/wording';
import { fortranDocumentOf, READERS } from '../engine/arrays/array-file';
import { encodeText } from '../formats/bytes/text';
import { globFor, layoutsText, withLayoutSaved } from '../formats/fortran/layout/save';
import { settledLayout } from '../formats/fortran/layout/settle';
import { memorySource } from '../platform/byte-source';
import { writeAtomically } from '../platform/node/write-file';
import { onlyPath, UsageError, type Command } from './command';
import { withFile } from './input';
import { LAYOUT_HELP, LAYOUT_OPTION, readingChoices } from './reading-options';

export const layout: Command = {
  name: 'layout',
  usage: 'FILE [--layout SOURCE] [--save] [--files GLOB] [--code LANGUAGE]',
  summary: 'Print or save the layout of a Fortran or raw file, or code that reads it',
  help: `What no layout states is guessed, and written out.

${LAYOUT_HELP}
  --save           put it in vtk-lens.layouts.json: the one that applies, or else one beside FILE
  --files GLOB     the files that it is for; by default FILE and those that differ in its number
  --code LANGUAGE  print python or fortran that reads exactly this file`,
  options: { ...LAYOUT_OPTION, save: { type: 'boolean' }, files: { type: 'string' }, code: { type: 'string' } },
  run(paths, options, output) {
    const [path, { code, save, files }] = [onlyPath(paths), options];
    if (code !== undefined && code !== 'python' && code !== 'fortran')
      throw new UsageError('--code is python or fortran.');
    if (code && save) throw new UsageError('Use either --code or --save.');
    return withFile(
      path,
      async (file) => {
        const document = fortranDocumentOf(file, UNWATCHED);
        const misfit = (await file.problems('cells', UNWATCHED)).find(
          ({ code, severity, repairTitle }) => code.startsWith('layout-') && severity === 'error' && !repairTitle,
        );
        if (misfit) throw new LensError(`${misfit.message} [${misfit.code}]`);
        for (const note of document.choice?.notes ?? []) output.err(`note: ${note}`);
        const glob = String(files ?? document.layout.files ?? globFor(file.name));
        const settled = settledLayout(document.structure, document.layout);
        if (code) output.out(READERS[code](document, path).trimEnd());
        else if (!save) output.out(layoutsText([{ files: glob, ...settled }]).trimEnd());
        else {
          const saved = withLayoutSaved(file.place!, settled, glob);
          writeAtomically(saved.path, memorySource(encodeText(saved.text)));
          output.out(`Wrote the layout for ${printable(glob, 400)} to ${printable(saved.path, 4096)}.`);
        }
        return 0;
      },
      readingChoices(options),
    );
  },
};
