export const vendorId = 'shopimind';
