// An Act-On schema and a Mautic custom object.
export const visits = {
  name: 'Visit',
  dataType: 'behavior',
  eventTimestampField: 'day',
  primaryEmailField: 'email',
  requiredFields: ['email', 'day'],
  uniqueFieldSet: ['code'],
  fields: [
    { name: 'email', type: 'email' },
    { name: 'code', type: 'string' },
    { name: 'day', type: 'date' },
  ],
};

const options = [
  { label: 'Red', value: 'r' },
  { label: 'Blue', value: 'b' },
];

export const bikes = {
  id: 7,
  alias: 'bikes',
  nameSingular: 'Bike',
  namePlural: 'Bikes',
  customFields: [
    { label: 'Gears', alias: 'gears', type: 'int' },
    { label: 'Colour', alias: 'colour', type: 'select', options, defaultValue: 'r' },
    { label: 'Trims', alias: 'trims', type: 'multiselect', options },
  ],
};
