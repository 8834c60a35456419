import { inNewProcess, withServer } from './measure.js';

export const resources = () =>
  withServer(async (url) => {
    const { resident } = await inNewProcess('child.js', 'download', url);
    console.log(`A 1 GiB download\n  ${resident} MB resident at most`);
    const { heap, sockets } = await inNewProcess('child.js', 'requests', url);
    console.log(
      `20,000 requests, 64 at a time, after each 4,000\n  memory in use: ${heap.join(', ')} MB\n  open sockets: ${sockets.join(', ')}`,
    );
    const crawling = await inNewProcess('child.js', 'crawlMemory', url);
    console.log(`A crawl of 10,000 pages, after each 2,000\n  memory in use: ${crawling.join(', ')} MB`);
  });
