// The mock contacts, which all three platforms share. Only ShopiMind gives them rules.
import { reviewContact } from '../../platforms/shopimind/contacts';
import { contactFields, contactsSchema } from '../../platforms/shopimind/system';
import { defineEntity } from '../data/entity';
import { mockTable } from './filling';

/** By project. */
export const contactsTable = mockTable(
  'contacts',
  defineEntity('contact', contactFields, 'contacts'),
  contactsSchema,
  reviewContact,
);
