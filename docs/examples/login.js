import { createClient, withMetaparameters } from 'shaman-ts';
import { site } from './site.js';

const client = createClient();
const login = withMetaparameters(`${site}/login#$formbutton=login&$error-selector=.error`, {
  'form-user': 'ada',
  'form-password': 'hoot-hoot',
});
const account = await client.getHtml(login);
console.log(account.getValue('h1'));
console.log((await client.getString(account.getLinkUrl('.invoice'))).trim());
// Welcome, Ada
// One barn owl: $1,299.00
