import { Engine } from '../../server/src/engine/engine';
import { vendors } from '../../server/src/engine/vendors';

export const engine = new Engine(vendors);
