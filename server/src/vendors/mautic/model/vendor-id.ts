export const vendorId = 'mautic';
