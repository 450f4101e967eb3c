// Invented rows, in the forms that shops export.
import { workbook } from './workbook';

export const shopifyCustomers = `Customer ID,First Name,Last Name,Email,Accepts Email Marketing,Default Address Company,Default Address City,Default Address Country Code,Default Address Zip,Phone,Accepts SMS Marketing,Total Spent,Total Orders,Note,Tax Exempt,Tags
'7001,Päivi,Niemi,paivi@example.com,yes,,Oulu,FI,'90100,'+358401234567,no,120.50,3,,no,"vip, club"
'7002,Leo,Berg,leo@example.com,no,Berg AB,Lund,SE,'22100,,no,0.00,0,"Rang twice,
no answer",no,vip
'7003,Ada,Moor,ada@example.com,yes,,Leeds,GB,LS1 4AP,,yes,48.00,1,,no,
'7004,Noé,Roux,noe@example.com,yes,,Nice,FR,'06000,,no,310.90,7,,no,vip
`;

export const wooProducts = `\ufeffID,Type,SKU,Name,Published,"Is featured?","Short description",Description,"In stock?",Stock,"Weight (kg)","Sale price","Regular price",Categories,Tags,Images,Parent
41,simple,mug-blue,"Blue mug",1,0,"For tea.","Holds 3 dl, and keeps it warm.",1,12,.4,,19.90,"Kitchen, Gifts",,https://shop.example/mug.jpg,
42,simple,hat,"Wool hat",1,1,,"One size.",0,0,0.1,39.5,45,Clothing > Hats,winter,https://shop.example/hat.jpg,
43,simple,pin,Pin,0,0,,,1,,,,1.15,Gifts,,,
`;

export const frenchContacts =
  'Prénom;Nom;E-mail\nLéa;Roux;lea@example.com\nSami;Bey;sami@example.com\n';

export const frenchPrices = workbook({
  'Tarifs 2027': [
    ['Tarifs négociés'],
    [],
    ['E-mail client', 'Référence', 'Prix net (€)', 'Valable dès', 'Promo'],
    ['lea@example.com', 'CROQ-12', 61.5, new Date('2027-01-01'), false],
    ['lea@example.com', '00731', 8, new Date('2027-01-01'), true],
    ['sami@example.com', 'CROQ-12', 19.900000000000002, new Date('2027-02-01'), false],
  ],
  Notes: [['À relire']],
});
