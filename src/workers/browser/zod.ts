/** Stands for zod in the page. It would otherwise try `eval`, which the page forbids, and Firefox reports as an error. */
import { config } from 'zod/v4';

config({ jitless: true });

export { z } from 'zod/v4';
