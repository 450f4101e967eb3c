import type { Action } from '../../../../protocol/preview';

export const exportAction: Action = { title: 'Export…', command: 'rulelens.export' };
