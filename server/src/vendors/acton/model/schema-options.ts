import type { SchemaOptions } from '../../../model/json/validate';

export const schemaOptions: SchemaOptions = {
  aliases: new Map([
    ['text', 'string'],
    ['int', 'number'],
    ['integer', 'number'],
    ['decimal', 'float'],
    ['json', 'object'],
    ['JSON', 'object'],
    ['array', 'stringarray'],
    ['list', 'stringarray'],
    ['timestamp', 'datetime'],
  ]),
};
