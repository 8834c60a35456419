import { crawl } from '../../src/index.js';
import { crawlSuite } from './suite/index.js';

crawlSuite(() => ({ crawl }), { isStored: false });
