import { LensError } from '../data/errors';

export class FileChanged extends LensError {
  constructor() {
    super('The file changed while it was being read.');
  }
}
