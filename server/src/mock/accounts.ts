// One account on each platform. Each starts from the project's files, and then lives in memory.
import type { Instance } from '../platforms/mautic/instance';
import { seedActOn, type ActOnAccount } from './acton/account';
import { seedCustobar, type CustobarAccount } from './custobar/account';
import { seedMautic } from './mautic';
import { tellErrors, type Seed } from './seed';
import { seedShopiMind, type Shop } from './shopimind/shop';
import type { World } from './world';

export interface Accounts {
  readonly custobar: CustobarAccount;
  readonly shopimind: Shop;
  readonly mautic: Instance;
  readonly acton: ActOnAccount;
}

/** The accounts take over the reader's tables and write to them, so it must have no other user. */
export async function seedAccounts(seed: Seed, world: World): Promise<Accounts> {
  await tellErrors(seed);
  return {
    custobar: await seedCustobar(seed, world),
    shopimind: await seedShopiMind(seed),
    mautic: await seedMautic(seed, world),
    acton: await seedActOn(seed),
  };
}
