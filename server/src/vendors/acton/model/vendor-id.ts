export const vendorId = 'acton';
