// The browser build puts this in the place of the HDF5 library, which is fetched when a file first needs it.
import type instantiate from '*/hdf5_util.js';
import { loadAsset } from './scope';

let library: Promise<typeof instantiate> | undefined;

/** The same CommonJS file serves Node. */
async function load(): Promise<typeof instantiate> {
  const module = {} as { exports: { default: typeof instantiate } };
  new Function('module', new TextDecoder().decode(await loadAsset('hdf5.js'))).call(undefined, module);
  return module.exports.default;
}

export default async function (options: Parameters<typeof instantiate>[0]): ReturnType<typeof instantiate> {
  return (await (library ??= load()))(options);
}
