import type { JsonObject } from '../../text/value';

export const sampleContacts: readonly JsonObject[] = [
  {
    id_contact: 1,
    email: 'lea.roux@example.com',
    id_customer: 'C-1',
    first_name: 'Léa',
    last_name: 'Roux',
  },
  {
    id_contact: 2,
    email: 'sami.bey@example.com',
    id_customer: 'C-2',
    first_name: 'Sami',
    last_name: 'Bey',
  },
  {
    id_contact: 3,
    email: 'ines.faure@example.com',
    id_customer: 'C-3',
    first_name: 'Inès',
    last_name: 'Faure',
  },
];
